#pragma once

#include <array>
#include <atomic>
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

/// A text in lower case, with the phrases that the lexicon found in it. A plain string has none. With a fingerprint,
/// only the stretches that can match are searched.
struct Scanned {
  Scanned(std::string_view plain) : text(plain) {}
  Scanned(const std::string& plain) : text(plain) {}
  Scanned(std::string_view lower, std::span<const Mention> its_mentions, const Fingerprint* its_fingerprint = nullptr)
      : text(lower), mentions(its_mentions), fingerprint(its_fingerprint) {}

  std::string_view text;
  std::span<const Mention> mentions;
  const Fingerprint* fingerprint = nullptr;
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

  bool in(const Scanned& text, Span within = kEverywhere) const {
    return may_match(text, within) && occurs(text, within);
  }
  std::optional<Match> find(const Scanned& text, Span within = kEverywhere) const {
    return may_match(text, within) ? first(text, within) : std::nullopt;
  }
  std::vector<Match> find_all(const Scanned& text, Span within = kEverywhere) const;
  /// The phrases that it sees.
  std::vector<Mention> mentions(const Scanned& text, Span within = kEverywhere) const;

 private:
  struct Expansion;

  explicit Pattern(Expansion expansion);
  Fingerprint::Note note_on(const Fingerprint& text) const {
    return text.note(number_, [&] { return survey(text); });
  }
  Fingerprint::Note survey(const Fingerprint& text) const;
  bool may_match(const Scanned& text, Span within) const {
    return text.fingerprint == nullptr ||
           (note_on(*text.fingerprint).matches & text.fingerprint->blocks_of(within)) != 0;
  }
  bool occurs(const Scanned& text, Span within) const;
  std::optional<Match> first(const Scanned& text, Span within) const;
  /// Stops once `visit` returns false.
  template <typename Visit>
  void each_mention(const Scanned& text, Span within, Visit visit) const;
  /// Gives `visit` the span's bytes as RE2 is to see them, and in turn each stretch of those that may hold matches.
  /// Stops once it returns false.
  template <typename Visit>
  void each_stretch(const Scanned& text, Span within, Visit visit) const;
  std::optional<Match> match_in(std::string_view searched, Span stretch, std::size_t offset) const;
  const re2::RE2& compiled() const;

  std::uint32_t number_;
  bool is_only_meanings_;
  bool needs_a_meaning_;
  /// Null until it is needed.
  mutable std::atomic<const re2::RE2*> compiled_ = nullptr;
  Prefilter prefilter_;
  /// The indices of the meanings that it names.
  std::vector<std::uint16_t> meanings_;
  /// For each meaning, the capital that stands for its phrases, or 0. Empty if the pattern names none.
  std::vector<char> letters_;
  std::string expanded_;
};

}  // namespace exday::extract
