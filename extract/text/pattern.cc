#include "exday/extract/text/pattern.h"

#include <re2/re2.h>

#include <algorithm>
#include <bit>
#include <map>
#include <memory>
#include <stdexcept>
#include <utility>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

/// A phrase is searched as its meaning's capital and then this one, to its length. The text itself has no capitals.
constexpr char kFiller = 'Z';

Span clipped(Span within, std::string_view text) {
  const std::size_t end = std::min(within.end, text.size());
  return {std::min(within.begin, end), end};
}

/// The pattern in RE2's own syntax. `spell` gives what stands for the names between a pair of braces.
template <typename Spell>
std::string expand(std::string_view source, Spell spell) {
  constexpr std::string_view kNumber = "{NUM}";
  std::string expanded;
  bool in_brackets = false;
  for (std::size_t at = 0; at < source.size(); ++at) {
    const char c = source[at];
    if (c == '\\') {
      expanded += source.substr(at++, 2);
    } else if (in_brackets || c == '[') {
      expanded += c;
      in_brackets = c != ']';
    } else if (source.substr(at).starts_with(kNumber)) {
      expanded += R"((?:\d+(?:[.,']\d+)*))";
      at += kNumber.size() - 1;
    } else if (c == '{' && is_lower(source.at(at + 1))) {
      const std::string_view names = source.substr(at + 1, source.find('}', at) - at - 1);
      expanded += spell(names);
      at += names.size() + 1;
    } else if (c == ' ') {
      expanded += R"(\s?)";
    } else if (c == '_') {
      expanded += R"(\s)";
    } else if (c == ':' && !source.substr(0, at).ends_with("(?")) {
      expanded += R"((?:\s?:(?:[ \t]?:)?))";
    } else if (c == '~') {
      expanded += R"((?:\s?-)?\s?)";
    } else {
      expanded += c;
    }
  }
  return expanded;
}

std::vector<Meaning> meanings_in(std::string_view names) {
  std::vector<Meaning> all;
  for (const std::string_view name : split(names, "|")) {
    const std::vector<Meaning> named = Meaning::all_named(name);
    if (named.empty()) throw std::logic_error("no such meaning: " + std::string(name));
    all.insert(all.end(), named.begin(), named.end());
  }
  return all;
}

std::uint32_t next_pattern_number() {
  static std::atomic<std::uint32_t> count = 0;
  return ++count;
}

/// The span, grown at each end until it has passed more than so many separators, but not back past `earliest`.
Span widened(Span span, std::size_t separators, std::string_view text, std::size_t earliest) {
  for (std::size_t passed = 0; span.begin > earliest && passed <= separators;)
    passed += static_cast<std::size_t>(is_space(text[--span.begin]));
  for (std::size_t passed = 0; span.end < text.size() && passed <= separators;)
    passed += static_cast<std::size_t>(is_space(text[span.end++]));
  return span;
}

}  // namespace

struct Pattern::Expansion {
  explicit Expansion(std::string_view source)
      : is_only_meanings(source.starts_with('{') && is_lower(source[1]) && source.find('}') + 1 == source.size()) {
    // Meanings that stand in the same braces throughout share a letter.
    std::map<std::size_t, std::string> places;
    char place = 0;
    for_prefilter = expand(source, [&](std::string_view names) {
      std::vector<std::string> signs;
      for (const Meaning meaning : meanings_in(names)) {
        places[meaning.index()] += place;
        signs.push_back(Prefilter::sign_of(meaning.index()));
      }
      ++place;
      return "(?:" + join(signs, "|") + ")";
    });
    std::map<std::string, char> by_places;
    if (!places.empty()) letters.resize(Meaning::count());
    for (const auto& [meaning, its_places] : places) {
      meanings.push_back(static_cast<std::uint16_t>(meaning));
      letters[meaning] = by_places.try_emplace(its_places, static_cast<char>('A' + by_places.size())).first->second;
    }
    if ('A' + by_places.size() > kFiller) throw std::logic_error("too many meanings: " + std::string(source));
    for_re2 = places.empty() ? for_prefilter : expand(source, [this](std::string_view names) {
      std::string choice = "(?:[";
      for (const Meaning meaning : meanings_in(names)) choice += letters[meaning.index()];
      return choice + "]" + kFiller + "*)";
    });
  }

  bool is_only_meanings;
  std::string for_re2;
  std::string for_prefilter;
  std::vector<std::uint16_t> meanings;
  std::vector<char> letters;
};

Pattern::Pattern(std::string_view source) : Pattern(Expansion(source)) {}

Pattern::Pattern(Expansion expansion)
    : number_(next_pattern_number()),
      is_only_meanings_(expansion.is_only_meanings),
      prefilter_(expansion.for_prefilter),
      meanings_(std::move(expansion.meanings)),
      letters_(std::move(expansion.letters)),
      expanded_(std::move(expansion.for_re2)) {
  needs_a_meaning_ = prefilter_.needs_a_meaning();
#ifndef NDEBUG
  compiled();
#endif
}

Pattern::~Pattern() { delete compiled_.load(); }

const RE2& Pattern::compiled() const {
  const RE2* known = compiled_.load();
  if (known != nullptr) return *known;
  auto fresh = std::make_unique<const RE2>(expanded_, RE2::Latin1);
  if (!fresh->ok() || fresh->NumberOfCapturingGroups() > static_cast<int>(Match::kMostGroups))
    throw std::logic_error("bad pattern: " + expanded_);
  // Another thread may have been quicker.
  return compiled_.compare_exchange_strong(known, fresh.get()) ? *fresh.release() : *known;
}

Fingerprint::Note Pattern::survey(const Fingerprint& text) const {
  const Blocks matches = is_only_meanings_ ? kAllBlocks : prefilter_.where(text);
  if (matches == 0) return {0, kAllBlocks};
  Blocks phrases = 0;
  for (const std::uint16_t meaning : meanings_) phrases |= text.where(Fingerprint::kFirstMeaning + meaning);
  return {is_only_meanings_ ? phrases : matches, phrases};
}

template <typename Visit>
void Pattern::each_mention(const Scanned& text, Span within, Visit visit) const {
  Span starts = meanings_.empty() ? Span{} : within;
  if (const Fingerprint* fingerprint = text.fingerprint) {
    const Span likely = fingerprint->span_of(note_on(*fingerprint).phrases & fingerprint->blocks_of(within));
    starts = {std::max(starts.begin, likely.begin), std::min(starts.end, likely.end)};
  }
  if (starts.empty()) return;
  auto each = std::partition_point(text.mentions.begin(), text.mentions.end(),
                                   [&starts](const Mention& mention) { return mention.span.begin < starts.begin; });
  for (; each != text.mentions.end() && each->span.begin < starts.end; ++each) {
    if (letters_[each->meaning.index()] == 0 || each->span.begin < within.begin || each->span.end > within.end)
      continue;
    if (!visit(*each)) return;
    within.begin = each->span.end;
  }
}

std::vector<Mention> Pattern::mentions(const Scanned& text, Span within) const {
  std::vector<Mention> found;
  each_mention(text, within, [&found](const Mention& mention) {
    found.push_back(mention);
    return true;
  });
  return found;
}

template <typename Visit>
void Pattern::each_stretch(const Scanned& text, Span within, Visit visit) const {
  // Beyond these, finding the stretches takes longer than RE2 takes to pass over the rest.
  constexpr std::size_t kShortestCut = 200;
  constexpr std::size_t kMostSeparators = 32;
  constexpr std::size_t kShortestSkip = 48;

  thread_local std::string marked;
  std::string_view bytes = text.text.substr(within.begin, within.size());
  bool is_marked = false;
  each_mention(text, within, [&](const Mention& mention) {
    if (!std::exchange(is_marked, true)) bytes = marked = bytes;
    char* first = marked.data() + (mention.span.begin - within.begin);
    std::fill_n(first, mention.span.size(), kFiller);
    *first = letters_[mention.meaning.index()];
    return true;
  });
  if (needs_a_meaning_ && !is_marked) return;
  const std::size_t separators = prefilter_.most_separators();
  if (text.fingerprint == nullptr || bytes.size() < kShortestCut || separators > kMostSeparators) {
    visit(bytes, Span{0, bytes.size()});
    return;
  }
  Span stretch;
  Blocks rest = note_on(*text.fingerprint).matches & text.fingerprint->blocks_of(within);
  // A gap of one or two blocks is quicker searched than measured.
  rest |= (rest << 1U | rest << 2U) & (rest >> 1U | rest >> 2U);
  while (rest != 0) {
    const Blocks neighbours = rest & ~(rest + (rest & -rest));
    rest ^= neighbours;
    const Span core = text.fingerprint->span_of(neighbours);
    const Span next =
        widened({std::max(core.begin, within.begin) - within.begin, std::min(core.end, within.end) - within.begin},
                separators, bytes, stretch.end);
    const bool is_apart = !stretch.empty() && next.begin > stretch.end + kShortestSkip;
    if (is_apart && !visit(bytes, stretch)) return;
    stretch = {is_apart || stretch.empty() ? next.begin : stretch.begin, next.end};
  }
  if (!stretch.empty()) visit(bytes, stretch);
}

bool Pattern::occurs(const Scanned& text, Span within) const {
  bool is_found = false;
  if (is_only_meanings_) {
    each_mention(text, within, [&is_found](const Mention& /*mention*/) { return !(is_found = true); });
  } else {
    each_stretch(text, clipped(within, text.text), [&](std::string_view bytes, Span stretch) {
      is_found =
          compiled().Match({bytes.data(), bytes.size()}, stretch.begin, stretch.end, RE2::UNANCHORED, nullptr, 0);
      return !is_found;
    });
  }
  return is_found;
}

std::optional<Match> Pattern::first(const Scanned& text, Span within) const {
  within = clipped(within, text.text);
  std::optional<Match> found;
  if (is_only_meanings_) {
    each_mention(text, within, [&found](const Mention& mention) {
      found = {mention.span, {mention.span}};
      return false;
    });
  } else {
    each_stretch(text, within, [&](std::string_view bytes, Span stretch) {
      found = match_in(bytes, stretch, within.begin);
      return !found;
    });
  }
  return found;
}

std::optional<Match> Pattern::match_in(std::string_view searched, Span stretch, std::size_t offset) const {
  std::array<re2::StringPiece, Match::kMostGroups + 1> groups;
  const RE2& expression = compiled();
  const int count = expression.NumberOfCapturingGroups() + 1;
  if (stretch.begin > stretch.end || !expression.Match({searched.data(), searched.size()}, stretch.begin, stretch.end,
                                                       RE2::UNANCHORED, groups.data(), count))
    return std::nullopt;
  Match match;
  for (std::size_t group = 0; group < static_cast<std::size_t>(count); ++group) {
    if (groups[group].data() == nullptr) continue;
    const std::size_t begin = offset + static_cast<std::size_t>(groups[group].data() - searched.data());
    match.groups[group] = {begin, begin + groups[group].size()};
  }
  static_cast<Span&>(match) = match.groups[0];
  return match;
}

std::vector<Match> Pattern::find_all(const Scanned& text, Span within) const {
  std::vector<Match> matches;
  within = clipped(within, text.text);
  if (within.empty() || !may_match(text, within)) return matches;
  if (is_only_meanings_) {
    each_mention(text, within, [&matches](const Mention& mention) {
      matches.push_back({mention.span, {mention.span}});
      return true;
    });
  } else {
    each_stretch(text, within, [&](std::string_view bytes, Span stretch) {
      while (const auto match = match_in(bytes, stretch, within.begin)) {
        matches.push_back(*match);
        stretch.begin = std::max(match->end, match->begin + 1) - within.begin;
        if (!may_match(text, {within.begin + stretch.begin, within.begin + stretch.end})) break;
      }
      return true;
    });
  }
  return matches;
}

}  // namespace exday::extract
