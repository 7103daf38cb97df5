#pragma once

#include <array>
#include <atomic>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "exday/extract/lexicon/lexicon.h"
#include "exday/extract/text/prefilter.h"

namespace re2 {
class RE2;
}

namespace exday::extract {

/// The whole match, and its groups by number. A group that took no part is empty.
struct Match : Span {
  static constexpr std::size_t kMostGroups = 8;
  std::array<Span, kMostGroups + 1> groups;

  Span operator[](std::size_t group) const { return groups.at(group); }
};

/// A text in lower case, with the phrases that the lexicon found in it. A plain string has none.
struct Scanned {
  Scanned(std::string_view plain) : text(plain) {}
  Scanned(const std::string& plain) : text(plain) {}
  Scanned(std::string_view lower, std::span<const Mention> its_mentions) : text(lower), mentions(its_mentions) {}

  std::string_view text;
  std::span<const Mention> mentions;
};

/// An RE2 pattern for Prose::lower(), compiled when it is first needed, and safe to share. Outside brackets:
///
///     a space   any one separator, or none, as words run together in PDFs     `record date`
///     _         any one separator                                             `(\d+)_(\d+)`
///     ~         a hyphen, a separator, both or neither                        `ex~date`
///     :         a colon, perhaps after a separator, perhaps doubled           `subject:`
///     {NUM}     digits with dots, commas or apostrophes between them
///     {a|b}     any phrase that the lexicon gives one of those meanings       `{cum_price}: {NUM}`
///
/// `{event=*}` stands for every event. A pattern sees each phrase of its meanings as one word, which `\w` matches
/// and no literal does; where they overlap, it sees the first and longest. One that is only `{a|b}` needs no RE2.
///
/// It matches bytes: a letter such as ä cannot stand in brackets or before a quantifier. `^`, `$` and `\b` see only
/// the span that is searched. A bad pattern throws std::logic_error: in a debug build, as soon as it is made.
class Pattern {
 public:
  explicit Pattern(std::string_view source);
  ~Pattern();
  Pattern(const Pattern&) = delete;
  Pattern& operator=(const Pattern&) = delete;

  /// False only if the text lacks something that every match has.
  bool may_match(const Fingerprint& text) const;
  bool in(Scanned text, Span within = kEverywhere) const;
  std::optional<Match> find(Scanned text, Span within = kEverywhere) const;
  std::vector<Match> find_all(Scanned text, Span within = kEverywhere) const;
  bool is_only_meanings() const { return is_only_meanings_; }
  /// The phrases that it sees.
  std::vector<Mention> mentions(Scanned text, Span within = kEverywhere) const;

 private:
  struct Expansion;

  explicit Pattern(Expansion expansion);
  /// Stops once `visit` returns false.
  template <typename Visit>
  void each_mention(Scanned text, Span within, Visit visit) const;
  /// The span's bytes as RE2 is to see them. They last until the thread's next search. Nothing if the span lacks
  /// the phrase that a match needs.
  std::optional<std::string_view> searched(Scanned text, Span within) const;
  std::optional<Match> match_in(std::string_view searched, std::size_t offset, std::size_t start) const;
  const re2::RE2& compiled() const;

  std::string expanded_;
  /// For each meaning, the capital that stands for its phrases, or 0. Empty if the pattern names none.
  std::vector<char> letters_;
  bool is_only_meanings_;
  Prefilter prefilter_;
  bool needs_a_meaning_;
  /// The last text's serial number, times two, plus the answer.
  mutable std::atomic<std::uint64_t> last_answer_ = 0;
  mutable std::once_flag once_;
  mutable std::unique_ptr<re2::RE2> compiled_;
};

}  // namespace exday::extract
