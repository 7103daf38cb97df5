#include "exday/ingest/text.h"

#include <re2/re2.h>

#include <array>
#include <utility>

#include "exday/ingest/labels.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/markup/markdown.h"
#include "exday/ingest/unicode.h"

namespace exday::ingest {
namespace {

constexpr std::size_t kValueIndent = 10;

bool is_indented(std::string_view line) {
  return line.starts_with('\t') || line.find_first_not_of(' ') >= kValueIndent;
}

/// Text that was saved from a terminal may keep its colour codes, whose digits would join the figures.
std::string plain_line(std::string_view line) {
  if (line.find('\x1B') == std::string_view::npos) return plain_characters(line);
  static const RE2 colour(R"(\x1B\[[\d;]*m)");
  std::string plain(line);
  RE2::GlobalReplace(&plain, colour, "");
  return plain_characters(plain);
}

// What a byte is to a line.
constexpr unsigned kGap = 1;
constexpr unsigned kMatter = 2;
constexpr unsigned kNeedsCleaning = 4;
constexpr unsigned kLineEnd = 8;

constexpr std::array<unsigned char, 256> kByteKinds = [] {
  std::array<unsigned char, 256> kinds{};
  for (std::size_t byte = 0; byte < kinds.size(); ++byte)
    kinds.at(byte) = byte > ' ' && byte < 0x7F ? kMatter : kNeedsCleaning;
  const auto set = [&kinds](std::string_view bytes, unsigned char kind) {
    for (const char byte : bytes) kinds.at(static_cast<unsigned char>(byte)) = kind;
  };
  set("-=:", 0);
  set(" \t", kGap);
  set("`", kNeedsCleaning);
  set(kMarkdownSigns, kNeedsCleaning);
  set("\n\r\f", kLineEnd);
  return kinds;
}();

struct RawLine {
  std::string_view text;
  /// Most lines are, which the search for their end can tell on its way.
  bool is_clean;
};

RawLine first_line(std::string_view text) {
  unsigned seen = 0;
  unsigned last = kGap;
  unsigned in_pairs = 0;
  std::size_t size = 0;
  for (; size < text.size(); ++size) {
    const unsigned kind = kByteKinds[static_cast<unsigned char>(text[size])];
    if (kind == kLineEnd) break;
    seen |= kind;
    in_pairs |= kind & std::exchange(last, kind);
  }
  return {text.substr(0, size), (seen & ~kGap) == kMatter && ((in_pairs | last) & kGap) == 0};
}

}  // namespace

Document read_text(std::string_view utf8) {
  kTextSize.enforce(utf8.size());
  Document document;
  constexpr std::size_t kUsualLines = 128;
  document.lines.reserve(kUsualLines);
  int page = 1;
  int number = 1;
  bool after_gap = true;
  for (std::size_t start = 0; start < utf8.size();) {
    const auto [raw, is_clean] = first_line(utf8.substr(start));
    kLineLength.enforce(raw.size());
    const std::size_t end = start + raw.size();
    std::string text = is_clean || raw.empty() ? std::string(raw) : tidy_spacing(strip_markdown(plain_line(raw)));
    const bool blank = text.empty();
    if (!blank) document.lines.push_back({std::move(text), page, number, after_gap, is_indented(raw)});
    kLines.enforce(document.lines.size());
    after_gap = blank;
    if (utf8.substr(end, 1) == "\f") {
      ++page;
    } else {
      ++number;
    }
    start = end + (utf8.substr(end, 2) == "\r\n" ? 2 : 1);
  }
  pair_labels(document.lines);
  return document;
}

}  // namespace exday::ingest
