#include "exday/extract/text/pattern.h"

#include <re2/re2.h>

#include <algorithm>
#include <map>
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
    for (const auto& [meaning, its_places] : places)
      letters[meaning] = by_places.try_emplace(its_places, static_cast<char>('A' + by_places.size())).first->second;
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
  std::vector<char> letters;
};

Pattern::Pattern(std::string_view source) : Pattern(Expansion(source)) {}

Pattern::Pattern(Expansion expansion)
    : expanded_(std::move(expansion.for_re2)),
      letters_(std::move(expansion.letters)),
      is_only_meanings_(expansion.is_only_meanings),
      prefilter_(expansion.for_prefilter),
      needs_a_meaning_(prefilter_.needs_a_meaning()) {
#ifndef NDEBUG
  compiled();
#endif
}

Pattern::~Pattern() = default;

const RE2& Pattern::compiled() const {
  std::call_once(once_, [this] { compiled_ = std::make_unique<RE2>(expanded_, RE2::Latin1); });
  if (!compiled_->ok() || compiled_->NumberOfCapturingGroups() > static_cast<int>(Match::kMostGroups))
    throw std::logic_error("bad pattern: " + expanded_);
  return *compiled_;
}

bool Pattern::may_match(const Fingerprint& text) const {
  std::uint64_t answer = last_answer_.load(std::memory_order_relaxed);
  if (answer / 2 != text.serial())
    last_answer_.store(answer = text.serial() * 2 + (prefilter_.may_match(text) ? 1 : 0), std::memory_order_relaxed);
  return answer % 2 == 1;
}

template <typename Visit>
void Pattern::each_mention(Scanned text, Span within, Visit visit) const {
  if (letters_.empty()) return;
  auto each = std::partition_point(text.mentions.begin(), text.mentions.end(),
                                   [&within](const Mention& mention) { return mention.span.begin < within.begin; });
  for (; each != text.mentions.end() && each->span.begin < within.end; ++each) {
    if (letters_[each->meaning.index()] == 0 || each->span.begin < within.begin || each->span.end > within.end)
      continue;
    if (!visit(*each)) return;
    within.begin = each->span.end;
  }
}

std::vector<Mention> Pattern::mentions(Scanned text, Span within) const {
  std::vector<Mention> found;
  each_mention(text, within, [&found](const Mention& mention) {
    found.push_back(mention);
    return true;
  });
  return found;
}

std::optional<std::string_view> Pattern::searched(Scanned text, Span within) const {
  thread_local std::string marked;
  const std::string_view plain = text.text.substr(within.begin, within.size());
  bool is_marked = false;
  each_mention(text, within, [&](const Mention& mention) {
    if (!std::exchange(is_marked, true)) marked = plain;
    char* first = marked.data() + (mention.span.begin - within.begin);
    std::fill_n(first, mention.span.size(), kFiller);
    *first = letters_[mention.meaning.index()];
    return true;
  });
  if (is_marked) return marked;
  return needs_a_meaning_ ? std::nullopt : std::optional(plain);
}

bool Pattern::in(Scanned text, Span within) const {
  if (is_only_meanings_) return find(text, within).has_value();
  const auto bytes = searched(text, clipped(within, text.text));
  return bytes && compiled().Match({bytes->data(), bytes->size()}, 0, bytes->size(), RE2::UNANCHORED, nullptr, 0);
}

std::optional<Match> Pattern::find(Scanned text, Span within) const {
  within = clipped(within, text.text);
  if (!is_only_meanings_) {
    const auto bytes = searched(text, within);
    return bytes ? match_in(*bytes, within.begin, 0) : std::nullopt;
  }
  std::optional<Match> first;
  each_mention(text, within, [&first](const Mention& mention) {
    first = {mention.span, {mention.span}};
    return false;
  });
  return first;
}

std::optional<Match> Pattern::match_in(std::string_view searched, std::size_t offset, std::size_t start) const {
  std::array<re2::StringPiece, Match::kMostGroups + 1> groups;
  const int count = compiled().NumberOfCapturingGroups() + 1;
  if (start > searched.size() || !compiled_->Match({searched.data(), searched.size()}, start, searched.size(),
                                                   RE2::UNANCHORED, groups.data(), count))
    return std::nullopt;
  Match match;
  for (std::size_t group = 0; group < groups.size(); ++group) {
    if (groups[group].data() == nullptr) continue;
    const std::size_t begin = offset + static_cast<std::size_t>(groups[group].data() - searched.data());
    match.groups[group] = {begin, begin + groups[group].size()};
  }
  static_cast<Span&>(match) = match.groups[0];
  return match;
}

std::vector<Match> Pattern::find_all(Scanned text, Span within) const {
  std::vector<Match> matches;
  within = clipped(within, text.text);
  if (is_only_meanings_) {
    for (const Mention& mention : mentions(text, within)) matches.push_back({mention.span, {mention.span}});
  } else if (const auto bytes = searched(text, within); bytes && !within.empty()) {
    std::size_t start = 0;
    while (const auto match = match_in(*bytes, within.begin, start)) {
      matches.push_back(*match);
      start = std::max(match->end, match->begin + 1) - within.begin;
    }
  }
  return matches;
}

}  // namespace exday::extract
