#include "exday/extract/parts/passages.h"

#include <algorithm>
#include <utility>

#include "exday/extract/find/words.h"
#include "exday/extract/recognition.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

Passage::Shape shape_of(const Prose& prose, Span span) {
  constexpr int kMostBareWords = 4;
  const std::string_view text = span.of(prose.text());
  int words = 1;
  int digits = 0;
  int letters = 0;
  for (const char c : text) {
    words += static_cast<int>(is_ascii(c) && c <= ' ');
    digits += static_cast<int>(is_digit(c));
    letters += static_cast<int>(is_lower(static_cast<char>(c | ' ')));
  }
  if (text.ends_with("。")) return Passage::Shape::kSentence;
  if (digits > 0 && (digits >= letters || (words == 1 && prose.is_in_capitals(span)))) return Passage::Shape::kRow;
  if (words > kMostBareWords && (text.ends_with('.') || text.ends_with(':') || words > 22))
    return Passage::Shape::kSentence;
  return words <= kMostBareWords && digits == 0 && !contains(text, ":") ? Passage::Shape::kBare
                                                                        : Passage::Shape::kHeadline;
}

}  // namespace

std::vector<Passage> split_passages(const Prose& prose) {
  constexpr std::size_t kFullLine = 60;
  std::vector<Passage> passages;
  const auto add = [&](Span span) {
    span = prose.trimmed(span);
    if (!span.empty()) passages.push_back({span, shape_of(prose, span), std::nullopt});
  };
  const std::vector<Span>& lines = prose.lines();
  std::size_t line = 0;
  for (const Span sentence : prose.sentences()) {
    const bool is_whole = sentence.of(prose.text()).ends_with('.');
    std::size_t start = sentence.begin;
    for (; line < lines.size() && lines[line].end < sentence.end; ++line) {
      if (lines[line].end <= start) continue;
      const bool is_full = lines[line].size() >= kFullLine && prose.text()[lines[line].end] == '\r';
      if (prose.wraps(line) || (is_whole && is_full)) continue;
      add({start, lines[line].end});
      start = lines[line].end;
    }
    add({start, sentence.end});
  }
  return passages;
}

std::vector<std::string_view> proper_names(const Prose& prose, Span span) {
  constexpr std::size_t kShortestName = 3;
  const std::vector<std::string_view> words = split(span.of(prose.lower()), " \t\r\n()[],;:/\"");
  const auto is_capitalised = [&prose](std::string_view word) {
    const auto at = static_cast<std::size_t>(word.data() - prose.lower().data());
    return prose.text().substr(at, word.size()) != word;
  };
  std::vector<std::string_view> names;
  bool is_next_capitalised = !words.empty() && is_capitalised(words.front());
  for (std::size_t at = 0; at < words.size(); ++at) {
    const bool has_capital = std::exchange(is_next_capitalised, at + 1 < words.size() && is_capitalised(words[at + 1]));
    // "dormakaba Holding AG"
    const bool has_legal_form = is_next_capitalised && (is_legal_form(words[at + 1]) || words[at + 1] == "holding");
    if (!has_capital && !has_legal_form) continue;
    std::string_view word = trim(words[at], ".'-*!?");
    if (word.ends_with("'s")) word.remove_suffix(2);
    const bool has_digit = std::any_of(word.begin(), word.end(), is_digit);
    if (word.size() < kShortestName || has_digit || !(is_capitalised(word) || has_legal_form) || is_common_word(word))
      continue;
    const std::string_view stem = word.substr(0, word.find('-'));
    if (is_venue_word(stem) || (stem != word && (stem.size() < kShortestName || is_common_word(stem)))) continue;
    // Any word may open a sentence, but an adverb or a participle is not followed by a verb.
    if (at == 0 && words.size() > 1 && !is_next_capitalised && (word.ends_with("ly") || word.ends_with("ing")))
      continue;
    names.push_back(word);
  }
  return names;
}

bool names_a_company(const Prose& prose, Span span) {
  static const Pattern opens(R"(^(?:[^:]{0,40}: |[^a-z]*|the company_|the_|\d[^a-z]*(?:[a-z]{3,9}[\s.,\d]+)?[-\s]*)$)");
  static const Pattern acts(
      R"(^(?:_[^\s]+){0,2}?(?:_(?:has|is|will|to|may|set|hat|wird|har|(?:[a-z]{2,}(?:[^s']s|ed|iert|igt))|plant|zahlt)_|:|_-_))");
  static const Pattern is_company(
      "^(?:_(?:[a-z&]+_)?(?:ab|ag|asa|a/s|corp|corporation|group|holdings?|inc|limited|ltd|"
      R"(n\.?v|oyj|plc|s\.?a|se|s\.?p\.?a)\b|,_inc|'s_))");
  static const Pattern is_object(
      "(?:{dividend|event=split|issue|offer|event=merger|options|futures|forwards|adjustment|adjust|acquires}|buys?)_"
      "(?:{in|on|for|at|of}_|with_)?$");
  const std::vector<std::string_view> names = proper_names(prose, span);
  return std::any_of(names.begin(), names.end(), [&](std::string_view name) {
    const auto begin = static_cast<std::size_t>(name.data() - prose.lower().data());
    const Span before{std::max(span.begin, Prose::before(begin, 60).begin), begin};
    const Span after{begin + name.size(), std::min(span.end, begin + name.size() + 60)};
    const bool is_first = before.begin == span.begin && prose.has(opens, before);
    const bool is_headline = !span.of(prose.text()).ends_with('.');
    // A word in capitals may be a product's code.
    if (prose.has_mixed_case() && prose.is_in_capitals({begin, after.begin})) return prose.has(is_company, after);
    return prose.has(is_company, after) || (is_first && (is_headline || prose.has(acts, after))) ||
           prose.has(is_object, before);
  });
}

}  // namespace exday::extract
