// The half of read.h that takes a file apart.

#include <algorithm>
#include <map>

#include "exday/ingest/containers/archive.h"
#include "exday/ingest/containers/checksums.h"
#include "exday/ingest/formats.h"
#include "exday/ingest/mail/mail.h"
#include "exday/ingest/mail/mbox.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/read.h"

namespace exday::ingest {
namespace {

/// What macOS adds to an archive beside each file.
bool is_finder_litter(std::string_view name) {
  const std::string_view file = name.substr(name.rfind('/') + 1);
  return file.starts_with("._") || file == ".DS_Store";
}

/// A portfolio's own page only asks for a newer viewer.
bool is_cover(const Paged& pages) {
  constexpr std::size_t kMostWords = 100;
  if (pages.count() != 1) return false;
  const TypedPage page = pages.typed(0);
  std::size_t words = 0;
  for (const WordRun& run : page.runs) words += run.words.size();
  return words > 0 && words <= kMostWords && page.damage.empty();
}

/// Walks one file and the archives within it, which share one allowance.
class Unpacker {
 public:
  explicit Unpacker(const std::function<void(const Piece&)>& visit) : visit_(visit) {}

  void walk(const std::string& source, std::string_view bytes, std::size_t depth, bool is_incidental = false) {
    try {
      if (!has_pieces(bytes) || office_format(bytes) != nullptr) return visit_({source, bytes, {}, is_incidental});
      kArchiveNesting.enforce(depth + 1);
      if (!is_archive(bytes)) return is_mail(bytes) ? walk_mails(source, bytes, depth) : walk_pdf(source, bytes, depth);
      require_sound_gzip(bytes);
      if (is_zip(bytes)) refuse_by_directory(bytes);
      walk_members(source, bytes, depth);
    } catch (const ReadError& error) {
      if (depth > 0 && is_spent()) throw;
      visit_({source, {}, error.what(), false, dynamic_cast<const MachineError*>(&error) != nullptr});
    }
  }

 private:
  bool is_spent() const { return members_ > kArchiveMembers.most || unpacked_ > kUnpackedSize.most; }

  /// A ZIP file lists its sizes, so one that is too large is refused before anything is unpacked.
  static void refuse_by_directory(std::string_view bytes) {
    Archive archive(bytes);
    std::size_t members = 0;
    std::size_t size = 0;
    while (const auto member = archive.next()) {
      kArchiveMembers.enforce(++members);
      kUnpackedSize.enforce(size += member->size);
    }
  }

  void walk_mails(const std::string& source, std::string_view bytes, std::size_t depth) {
    const std::vector<std::string_view> mails = split_mbox(bytes);
    if (mails.size() == 1) return walk_mail(source, unquoted_mail(bytes), depth);
    for (std::size_t at = 0; at < mails.size(); ++at) {
      kArchiveMembers.enforce(++members_);
      walk(source + '!' + std::to_string(at + 1), mails[at], depth);
    }
  }

  void walk_mail(const std::string& source, std::string_view bytes, std::size_t depth) {
    const Mail mail = read_mail(bytes);
    visit_({source, bytes, {}, has_own_matter(mail.attachments), false, nullptr, &mail});
    walk_attachments(source, mail.attachments, depth);
  }

  void walk_pdf(const std::string& source, std::string_view bytes, std::size_t depth) {
    const std::unique_ptr<Paged> pages = open_pdf(bytes);
    std::vector<Attachment> attachments;
    try {
      attachments = pages->attachments();
    } catch (const ReadError& error) {
      visit_({source + "!attachments", {}, error.what()});
    }
    for (Attachment& each : attachments)
      each.is_incidental = each.name.ends_with(".joboptions") || each.name.ends_with(".xmp");
    visit_({source, bytes, {}, has_own_matter(attachments) && is_cover(*pages), false, pages.get()});
    walk_attachments(source, attachments, depth);
  }

  static bool has_own_matter(const std::vector<Attachment>& attachments) {
    return std::any_of(attachments.begin(), attachments.end(), [](auto& each) { return !each.is_incidental; });
  }

  void walk_attachments(const std::string& source, const std::vector<Attachment>& attachments, std::size_t depth) {
    std::map<std::string, int> uses;
    for (const Attachment& each : attachments) {
      kArchiveMembers.enforce(++members_);
      kUnpackedSize.enforce(unpacked_ += each.bytes.size());
      walk(unique_name(source + '!' + (each.name.empty() ? "part" : each.name), uses), each.bytes, depth + 1,
           each.is_incidental);
    }
  }

  static std::string unique_name(const std::string& name, std::map<std::string, int>& uses) {
    const int use = ++uses[name];
    return use > 1 ? name + " (" + std::to_string(use) + ")" : name;
  }

  void walk_members(const std::string& source, std::string_view bytes, std::size_t depth) {
    Archive archive(bytes);
    std::map<std::string, int> uses;
    while (const auto member = archive.next()) {
      kArchiveMembers.enforce(++members_);
      kUnpackedSize.enforce(unpacked_ += member->size);
      if (is_finder_litter(member->name)) continue;
      const std::string name = unique_name(member->name.empty() ? source : source + '!' + member->name, uses);
      std::string content;
      try {
        if (!member->is_file) throw ReadError("a link or device, not a file");
        kDocumentSize.enforce(member->size);
        std::size_t actual = 0;
        content = archive.read([&](std::size_t size) {
          if ((actual += size) > member->size) kUnpackedSize.enforce(unpacked_ += size);
          kDocumentSize.enforce(actual);
        });
      } catch (const ReadError& error) {
        if (is_spent() || member->name.empty()) throw;
        visit_({name, {}, error.what()});
        continue;
      }
      walk(name, content, depth + 1);
    }
    if (uses.empty()) throw ReadError("the archive holds no files");
  }

  const std::function<void(const Piece&)>& visit_;
  std::size_t members_ = 0;
  std::size_t unpacked_ = 0;
};

}  // namespace

bool has_pieces(std::string_view bytes) {
  return is_archive(bytes) || is_mail(bytes) || (is_pdf(bytes) && may_have_attachments(bytes));
}

void for_each_piece(const std::string& source, std::string_view bytes, const std::function<void(const Piece&)>& visit) {
  Unpacker(visit).walk(source, bytes, 0);
}

}  // namespace exday::ingest
