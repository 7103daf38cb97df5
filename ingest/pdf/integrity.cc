#include "exday/ingest/pdf/integrity.h"

#include <algorithm>
#include <charconv>
#include <cstdint>
#include <cstring>
#include <optional>

#include "exday/ingest/containers/checksums.h"
#include "exday/ingest/document.h"
#include "exday/ingest/limits.h"

namespace exday::ingest {
namespace {

constexpr std::string_view kBlank{" \t\r\n\f\0", 6};
constexpr std::size_t kNowhere = std::string_view::npos;

std::string_view from_first_word(std::string_view text) {
  return text.substr(std::min(text.find_first_not_of(kBlank), text.size()));
}

std::size_t find(std::string_view text, std::string_view part, std::size_t from = 0) {
  const void* found =
      from >= text.size() ? nullptr : memmem(text.data() + from, text.size() - from, part.data(), part.size());
  return found == nullptr ? kNowhere : static_cast<std::size_t>(static_cast<const char*>(found) - text.data());
}

/// What follows a key in a dictionary.
std::string_view value_of(std::string_view dictionary, std::string_view key) {
  for (std::size_t at = find(dictionary, key); at != kNowhere; at = find(dictionary, key, at + 1)) {
    const std::string_view rest = dictionary.substr(at + key.size());
    if (!rest.empty() && std::isalnum(static_cast<unsigned char>(rest.front())) == 0) return from_first_word(rest);
  }
  return {};
}

/// Nothing for a reference to another object.
std::optional<std::size_t> count_of(std::string_view dictionary, std::string_view key) {
  const std::string_view value = value_of(dictionary, key);
  std::size_t count = 0;
  const auto [end, error] = std::from_chars(value.data(), value.data() + value.size(), count);
  const std::string_view rest = from_first_word(value.substr(static_cast<std::size_t>(end - value.data())));
  return error == std::errc() && (rest.starts_with('/') || rest.starts_with('>')) ? std::optional(count) : std::nullopt;
}

bool is_picture(std::string_view dictionary) { return value_of(dictionary, "/Subtype").starts_with("/Image"); }

/// Calls `visit` with each stream's dictionary and data.
template <typename Visit>
void for_each_stream(std::string_view bytes, Visit visit) {
  constexpr std::string_view kStart = "stream";
  constexpr std::string_view kEnd = "endstream";
  for (std::size_t done = 0, at = find(bytes, kStart); at != kNowhere; at = find(bytes, kStart, done)) {
    const std::string_view before = bytes.substr(done, at - done);
    done = at + kStart.size();
    if (!before.substr(0, before.find_last_not_of(kBlank) + 1).ends_with(">>")) continue;
    const std::string_view dictionary = before.substr(before.rfind("obj") + 1);
    const std::size_t start = std::min(done + (bytes.substr(done, 2) == "\r\n" ? 2 : 1), bytes.size());
    const std::size_t length = std::min(count_of(dictionary, "/Length").value_or(0), bytes.size() - start);
    const bool is_length_right = from_first_word(bytes.substr(start + length, 20)).starts_with(kEnd);
    const std::size_t end = is_length_right ? start + length : find(bytes, kEnd, start);
    if (end == kNowhere) return;
    visit(dictionary, bytes.substr(start, end - start));
    done = find(bytes, kEnd, end) + kEnd.size();
  }
}

std::string from_ascii85(std::string_view text) {
  std::string bytes;
  std::uint32_t group = 0;
  int count = 0;
  const auto flush = [&](int size) {
    for (int byte = 0; byte < size; ++byte) bytes += static_cast<char>(group >> (24 - 8 * byte));
    group = 0;
    count = 0;
  };
  for (const char c : text.substr(0, text.find('~'))) {
    if (c == 'z') flush(4);
    if (c < '!' || c > 'u') continue;
    group = group * 85 + static_cast<std::uint32_t>(c - '!');
    if (++count == 5) flush(4);
  }
  const int left = count;
  for (; left > 0 && count < 5; ++count) group = group * 85 + 84;
  flush(left - 1);
  return bytes;
}

}  // namespace

bool is_pdf(std::string_view bytes) {
  const std::size_t start = bytes.substr(0, 1024).find("%PDF-");
  return start == 0 || (start != std::string_view::npos && bytes.find("endobj") != std::string_view::npos);
}

bool may_have_attachments(std::string_view bytes) {
  return find(bytes, "/EmbeddedFile") != kNowhere || find(bytes, "/Filespec") != kNowhere;
}

void require_whole_pdf(std::string_view bytes) {
  const std::size_t end = bytes.rfind("%%EOF");
  std::string_view rest = end == kNowhere ? "" : bytes.substr(end);
  while (rest.starts_with('%')) rest = from_first_word(rest.substr(std::min(rest.find_first_of("\r\n"), rest.size())));
  // Servers and mail programs leave other things behind the end.
  const bool starts_revision = (!rest.empty() && std::string_view("123456789").find(rest.front()) != kNowhere) ||
                               rest.starts_with("xref") || find(rest, " obj") != kNowhere;
  if (end == kNowhere || starts_revision) throw ReadError("damaged PDF: the file is cut off before its end");
}

InflatedStreams require_sound_streams(std::string_view bytes, Streams which) {
  InflatedStreams kept;
  std::size_t room = which == Streams::kOfText ? 8 * kMebibyte : 0;
  for_each_stream(bytes, [&](std::string_view dictionary, std::string_view data) {
    const bool is_font = !value_of(dictionary, "/Length1").empty() || find(dictionary, "Type1C") != kNowhere ||
                         find(dictionary, "CIDFontType0C") != kNowhere;
    const bool is_colour_profile = !value_of(dictionary, "/N").empty() && value_of(dictionary, "/First").empty();
    if (is_font || is_colour_profile || is_picture(dictionary) != (which == Streams::kOfPictures)) return;
    std::string_view filters = value_of(dictionary, "/Filter");
    if (filters.starts_with('[')) filters = from_first_word(filters.substr(1));
    std::string decoded;
    if (constexpr std::string_view kAscii85 = "/ASCII85Decode"; filters.starts_with(kAscii85)) {
      data = decoded = from_ascii85(data);
      filters = from_first_word(filters.substr(kAscii85.size()));
    }
    if (!filters.starts_with("/FlateDecode")) return;
    const auto content = inflate_small(data);
    if (!content && is_damaged_zlib(data)) throw ReadError("damaged PDF: a part of it fails its checksum");
    if (!content || !decoded.empty() || content->size() >= room) return;
    room -= content->size();
    kept.emplace(data.data(), *content);
  });
  return kept;
}

bool has_large_picture(std::string_view bytes) {
  // A scanner may cut a page into strips.
  constexpr std::size_t kFewestPixels = 40'000;
  constexpr std::size_t kNarrowest = 500;
  bool found = false;
  if (find(bytes, "/Image") == kNowhere) return false;
  for_each_stream(bytes, [&](std::string_view dictionary, std::string_view /*data*/) {
    const std::size_t width = count_of(dictionary, "/Width").value_or(kNarrowest);
    const std::size_t height = count_of(dictionary, "/Height").value_or(kNarrowest);
    found |= is_picture(dictionary) && std::max(width, height) >= kNarrowest && width * height >= kFewestPixels;
  });
  return found;
}

}  // namespace exday::ingest
