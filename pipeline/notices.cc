#include "exday/pipeline/notices.h"

#include "exday/ingest/file.h"
#include "exday/ingest/unicode.h"
#include "exday/model/digest.h"
#include "exday/verify/verify.h"

namespace exday::pipeline {

Notice unreadable_notice(const std::string& source, const std::string& cause) {
  Notice notice;
  notice.kind = Kind::kUnreadable;
  notice.source = ingest::valid_utf8(source);
  notice.error = ingest::valid_utf8(cause);
  return notice;
}

std::vector<ReadNotice> read_piece(const ingest::Piece& piece, const ingest::Heartbeat& heartbeat,
                                   const extract::ReadingAids& aids) {
  if (!piece.error.empty()) return {{unreadable_notice(piece.source, piece.error), {}, 0, piece.is_machines_fault}};
  std::vector<ReadNotice> results;
  try {
    std::vector<ingest::Document> documents;
    bool reads_pictures = true;
    const auto may_matter = [&](const ingest::Document& typed) {
      return reads_pictures = extract::may_be_or_show_a_notice(typed, aids);
    };
    for (ingest::Document& whole : ingest::read_documents(piece, heartbeat, may_matter)) {
      for (ingest::Document& entry : extract::split_entries(std::move(whole))) documents.push_back(std::move(entry));
    }
    for (const ingest::Document& document : documents) {
      extract::Extracted found = extract::read_notice(document, aids);
      ReadNotice& read = results.emplace_back(
          ReadNotice{std::move(found.notice), document.text(), results.size(), false, std::move(found.users_rows)});
      read.notice.source =
          ingest::valid_utf8(piece.source) + (documents.size() > 1 ? "#" + std::to_string(results.size()) : "");
      verify::verify_notice(read.notice);
      // A note around the picture of a notice may have words that nobody foresaw.
      if (!reads_pictures)
        read.notice.checks.push_back(
            {"coverage", Result::kWarn, "its pictures were not read; if one shows a notice, give --venue", {}});
    }
  } catch (const std::runtime_error& error) {
    results = {{unreadable_notice(piece.source, error.what()),
                {},
                0,
                dynamic_cast<const ingest::MachineError*>(&error) != nullptr}};
  }
  std::erase_if(results, [&piece](const ReadNotice& read) {
    const Notice& notice = read.notice;
    const bool warns = std::any_of(notice.checks.begin(), notice.checks.end(),
                                   [](const Check& check) { return check.result >= Result::kWarn; });
    return piece.is_incidental && notice.adjustments.empty() && !notice.table && !warns && notice.cites.empty() &&
           !read.is_machines_fault;
  });
  const std::string hash = piece.sha256.empty() ? sha256(piece.bytes) : piece.sha256;
  for (ReadNotice& read : results) read.notice.sha256 = hash;
  return results;
}

std::vector<Notice> read_notices(const std::string& path) {
  std::vector<Notice> notices;
  try {
    ingest::for_each_piece(path, ingest::read_whole_file(path).bytes, [&notices](const ingest::Piece& piece) {
      for (ReadNotice& read : read_piece(piece)) notices.push_back(std::move(read.notice));
    });
  } catch (const ingest::ReadError& error) {
    notices.push_back(unreadable_notice(path, error.what()));
  }
  return notices;
}

}  // namespace exday::pipeline
