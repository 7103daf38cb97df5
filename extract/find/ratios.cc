#include "exday/extract/find/ratios.h"

#include <algorithm>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

struct Token {
  std::string_view word;
  Span span;
  /// Its name in the lexicon, if it has one.
  std::string_view meaning;
  std::optional<Decimal> count;
  bool is_taken = false;
};

std::optional<Decimal> spelt_count(const Prose& prose, Span word) {
  if (const std::size_t hyphen = word.of(prose.lower()).find('-'); hyphen != std::string_view::npos) {
    const auto tens = spelt_count(prose, {word.begin, word.begin + hyphen});
    const auto units = word.size() < 16 ? spelt_count(prose, {word.begin + hyphen + 1, word.end}) : std::nullopt;
    return tens && units && *tens >= Decimal(20) ? std::optional(*tens + *units) : std::nullopt;
  }
  constexpr std::string_view kCount = "count=";
  const std::string_view meaning = prose.meaning_of(word);
  return meaning.starts_with(kCount) ? Decimal::parse(meaning.substr(kCount.size())) : std::nullopt;
}

/// One sentence as words and counts. "one (1)" and "one hundred" are one count each.
class Sentence {
 public:
  Sentence(const Prose& prose, Span span, NumberStyle style, const std::function<bool(std::size_t)>& is_taken)
      : prose_(prose) {
    const std::vector<std::string_view> pieces = split(span.of(prose.lower()), " \t\r\n()");
    tokens_.reserve(pieces.size());
    for (const std::string_view piece : pieces) {
      // Italian numbers its shares: "n. 5 azioni".
      const std::string_view word = trim(piece.substr(piece.starts_with("n.") ? 2 : 0), ".,;:\"'");
      if (word.empty()) continue;
      const auto begin = static_cast<std::size_t>(word.data() - prose.lower().data());
      const Span place{begin, begin + word.size()};
      Token token{word, place, prose.meaning_of(place), {}, is_taken(begin)};
      if (!token.is_taken) token.count = is_digit(word.front()) ? read_number(word, style) : spelt_count(prose, place);
      // In "0.36 New Nine shares", Nine is a name.
      const bool follows_count =
          tokens_.size() > 1 && tokens_.back().word == "new" && tokens_[tokens_.size() - 2].count;
      if (token.count && (token.count->is_zero() || (follows_count && !is_digit(word.front())))) token.count.reset();
      if (!absorb(token)) tokens_.push_back(token);
    }
  }

  void find(std::vector<Ratio>& ratios) const {
    for (std::size_t at = 0; at < tokens_.size(); ++at) {
      if (tokens_[at].meaning.empty()) continue;
      auto ratio = granted_at(at);
      if (!ratio) ratio = replaced_at(at);
      if (ratio) ratios.push_back(*ratio);
    }
  }

 private:
  static constexpr std::size_t kReach = 16;
  static constexpr std::size_t kLongestName = 8;

  bool absorb(const Token& token) {
    if (tokens_.empty() || !tokens_.back().count) return false;
    Token& last = tokens_.back();
    if (is_one_of(token.meaning, "multiple=100 multiple=1000") && *last.count < Decimal(1000)) {
      last.count = *last.count * Decimal(token.meaning == "multiple=100" ? 100 : 1000);
    } else if (token.count != last.count || is_digit(token.word.front()) == is_digit(last.word.front())) {
      return false;
    }
    last.span.end = token.span.end;
    return true;
  }

  bool is(std::size_t at, std::string_view meanings) const {
    return at < tokens_.size() && is_one_of(tokens_[at].meaning, meanings);
  }

  /// Whether a word for shares follows before any other count does.
  bool shares_follow(std::size_t at) const {
    static const Pattern shares("{share}");
    for (std::size_t next = at + 1; next < std::min(tokens_.size(), at + 1 + kLongestName); ++next) {
      if (is(next, "new old existing held") || prose_.has(shares, tokens_[next].span)) return true;
      if (tokens_[next].count || is(next, "for per percent")) return false;
    }
    return false;
  }

  bool counts_shares(std::size_t at) const { return tokens_[at].count && shares_follow(at); }

  /// With `each_is_one`, "each share" counts as one.
  const Token* count_before(std::size_t pivot, bool each_is_one) const {
    for (std::size_t at = pivot; at-- > pivot - std::min(pivot, kReach);) {
      if (counts_shares(at) || (each_is_one && is(at, "every for_every") && shares_follow(at))) return &tokens_[at];
    }
    return nullptr;
  }

  const Token* count_after(std::size_t pivot, std::size_t reach) const {
    for (std::size_t at = pivot + 1; at < std::min(tokens_.size(), pivot + 1 + reach); ++at) {
      if (counts_shares(at)) return &tokens_[at];
    }
    return nullptr;
  }

  Ratio make(Ratio::Form form, const Token& received, const Token& held) const {
    const auto at = static_cast<std::size_t>(&received - tokens_.data());
    constexpr std::string_view kOnTop = "additional bonus";
    return {form,
            *received.count,
            held.count.value_or(Decimal(1)),
            is(at + 1, kOnTop) || is(at + 2, kOnTop),
            {std::min(received.span.begin, held.span.begin), std::max(received.span.end, held.span.end)}};
  }

  std::optional<Ratio> granted_at(std::size_t at) const {
    const bool each = is(at, "for to on upon of per") && is(at + 1, "every for_every");
    const std::size_t pivot = each ? at + 1 : at;
    const bool counted = pivot + 1 < tokens_.size() && tokens_[pivot + 1].count;
    if (!each && !is(at, "per for_every") && !(counted && is(at, "for upon"))) return std::nullopt;
    // "EUR 2.14 per new share" is a price.
    if (!counted && (!shares_follow(pivot) || (at > 0 && tokens_[at - 1].is_taken && is(at, "per"))))
      return std::nullopt;
    const std::size_t held = counted ? pivot + 1 : pivot;
    const Token* received = count_before(at, false);
    // "For 5 old shares, holders get 2 new ones."
    const bool follows_amount = at > 0 && tokens_[at - 1].is_taken;
    if (received == nullptr && ((each && !follows_amount) || (counted && is(held + 1, "old existing"))))
      received = count_after(held, kReach);
    if (received == nullptr) return std::nullopt;
    return make(Ratio::Form::kGranted, *received, tokens_[held]);
  }

  std::optional<Ratio> replaced_at(std::size_t at) const {
    const bool entitles = is(at, "entitles");
    if (!entitles && !is(at, "becomes")) return std::nullopt;
    const Token* received = count_after(at, 6);
    const Token* held = count_before(at, true);
    if (received == nullptr || held == nullptr) return std::nullopt;
    // "into 1 A share and 4 B shares" is a basket, not a ratio.
    const auto index = static_cast<std::size_t>(received - tokens_.data());
    for (std::size_t next = index + 1; next + 1 < std::min(tokens_.size(), index + kLongestName); ++next) {
      if (is(next, "and") && counts_shares(next + 1)) return std::nullopt;
      // "gives 4 new shares for every 5" names its own holding.
      if (entitles && is(next, "for per") && (is(next + 1, "every for_every") || tokens_[next + 1].count))
        return std::nullopt;
    }
    return make(entitles ? Ratio::Form::kGranted : Ratio::Form::kReplaced, *received, *held);
  }

  const Prose& prose_;
  std::vector<Token> tokens_;
};

}  // namespace

std::vector<Ratio> find_ratios(const Prose& prose, Span within, NumberStyle style,
                               const std::function<bool(std::size_t)>& is_taken) {
  static const Pattern has_pivot(R"({every|per|for_every|becomes|entitles}|{for|upon}_(?:\d|{count=*}))");
  // "4:1", "1 (old) : 4", "two-for-one"
  static const Pattern bare(
      R"(\b({NUM}|{count=*})(?: \({old|new}\))?( : |[\s-]{for|to}[\s-]|-{for})({NUM}|{count=*})\b)");
  static const Pattern ratio_before("{ratio}(?:_{of|is}|:)?_$");
  static const Pattern old_first(R"(\({old}(?:\)| [:/] {new})|{subscription_ratio}[^.\d]{0,25}\d)");
  static const Pattern new_first(R"(\({new}(?:\) :| [:/] {old|held|existing}))");
  static const Pattern about_shares(
      "{ratio|event=split|event=reverse_split|consolidated|bonus|rights|issue|offer|event=merger|event=spin_off|distribution}");
  static const Pattern spelt("{count=*}");
  const auto has_count = [&](Span span) {
    return std::ranges::any_of(span.of(prose.text()), is_digit) || prose.has(spelt, span);
  };
  std::vector<Ratio> ratios;
  for (const Span sentence : prose.sentences()) {
    if (sentence.end <= within.begin || sentence.begin >= within.end) continue;
    const Span span{std::max(sentence.begin, within.begin), std::min(sentence.end, within.end)};
    if (prose.has(has_pivot, span) && has_count(span)) Sentence(prose, span, style, is_taken).find(ratios);
  }
  if (!prose.has(about_shares)) return ratios;
  const auto count = [&](Span span) -> std::optional<Decimal> {
    const std::string_view word = span.of(prose.lower());
    // A leading zero marks the minutes of a time.
    if (is_taken(span.begin) || (word.starts_with('0') && word.find_first_of(".,") != 1)) return std::nullopt;
    const auto value = is_digit(word.front()) ? read_number(word, style) : spelt_count(prose, span);
    return value && value->is_zero() ? std::nullopt : value;
  };
  for (const Match& match : prose.find_all(bare, within)) {
    const auto received = count(match[1]);
    const auto held = count(match[3]);
    const Span near{Prose::before(match.begin, 90).begin, prose.after(match.end, 30).end};
    const std::string_view link = prose.meaning_of(prose.trimmed(match[2], " \t\r\n-"));
    const bool is_version = contains(Prose::before(match.begin, 12).of(prose.lower()), "version");
    const bool is_range =
        link == "to" && prose.text()[match[2].begin] != '-' && !prose.has(ratio_before, Prose::before(match.begin, 28));
    if (!received || !held || is_version || is_range || !prose.has(about_shares, near)) continue;
    const Span noted{Prose::before(match.begin, 45).begin, prose.after(match.end, 16).end};
    const bool is_new_first = link == "for" || prose.has(new_first, noted);
    const bool is_old_first = !is_new_first && prose.has(old_first, noted);
    ratios.push_back({Ratio::Form::kBare, is_old_first ? *held : *received, is_old_first ? *received : *held, false,
                      match, is_new_first || is_old_first});
  }
  return ratios;
}

const Ratio* first_of(const std::vector<Ratio>& ratios, Ratio::Form form, bool only_additional) {
  const auto found = std::find_if(ratios.begin(), ratios.end(), [&](const Ratio& ratio) {
    return ratio.form == form && (ratio.additional || !only_additional);
  });
  return found == ratios.end() ? nullptr : &*found;
}

const Ratio* second_tranche(const Prose& prose, const std::vector<Ratio>& ratios) {
  static const Pattern joint("{and|plus|together_with}");
  static const Pattern of_something_else(R"(warrant|bond|debenture|convertible|\bor\b)");
  const Ratio* first = first_of(ratios, Ratio::Form::kGranted);
  const Ratio* next = first == nullptr || first == &ratios.back() ? nullptr : first + 1;
  const bool is_tranche = next != nullptr && next->form == Ratio::Form::kGranted && next->held == first->held &&
                          next->received != first->received &&
                          prose.sentence_at(first->span.begin).holds(next->span.begin) &&
                          prose.has(joint, {first->span.end, next->span.begin}) &&
                          !prose.has(of_something_else, {first->span.begin, next->span.end});
  return is_tranche ? next : nullptr;
}

}  // namespace exday::extract
