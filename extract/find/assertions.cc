#include "exday/extract/find/assertions.h"

namespace exday::extract {

std::optional<Span> find_asserted(const Prose& prose, const Pattern& cue, Span within) {
  // The lexicon has "may" for a month.
  static const Pattern hedge(R"((?:{hedge}|\bmay)_\D|{if|whether}|^{should})");
  static const Pattern condition_follows("^[^.;]{0,80}{if}");
  const auto is_asserted = [&prose](Span words) {
    const Span sentence = prose.sentence_at(words.begin);
    return !prose.has(hedge, {sentence.begin, words.end}) && !prose.has(condition_follows, {words.end, sentence.end});
  };
  const auto words_of = [&prose](Span match) { return prose.trimmed(match, " \t\r\n.:"); };
  // The first mostly is, and the rest of the text need then not be searched.
  const auto first = within.empty() ? std::nullopt : prose.find(cue, within);
  if (!first) return std::nullopt;
  if (is_asserted(words_of(*first))) return words_of(*first);
  for (const Match& match : prose.find_all(cue, within)) {
    if (is_asserted(words_of(match))) return words_of(match);
  }
  return std::nullopt;
}

std::optional<Span> find_prospect(const Prose& prose, Span within) {
  static const Pattern prospect(
      R"({will|would|should|if|expected|anticipated|planned|prospect|provided|indicative|announced}|\bmay\b)");
  const auto match = prose.find(prospect, within);
  return match ? std::optional<Span>(*match) : std::nullopt;
}

}  // namespace exday::extract
