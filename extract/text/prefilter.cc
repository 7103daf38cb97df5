#include "exday/extract/text/prefilter.h"

#include <algorithm>
#include <array>
#include <atomic>
#include <cstdint>
#include <string>

#include "exday/extract/lexicon/phrases.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Mark = Fingerprint::Mark;

constexpr char kSign = '\x01';
constexpr Mark kFirstMeaning = 256;
constexpr std::size_t kShortRun = 3;
constexpr std::size_t kLongRun = 5;

/// `latest` has the text's latest byte lowest.
Mark mark_of_run(std::uint64_t latest, std::size_t length) {
  return Fingerprint::kFirstRun +
         static_cast<Mark>((latest & ((std::uint64_t{1} << 8 * length) - 1)) * 0x9E3779B97F4A7C15U >>
                           (64 - Fingerprint::kHashBits));
}

void add_marks(std::string_view literal, std::vector<Mark>& marks) {
  const std::size_t length = literal.size() >= kLongRun ? kLongRun : literal.size() >= kShortRun ? kShortRun : 1;
  std::uint64_t latest = 0;
  for (std::size_t at = 0; at < literal.size(); ++at) {
    latest = latest << 8U | static_cast<unsigned char>(literal[at]);
    if (at + 1 >= length)
      marks.push_back(length == 1 ? static_cast<Mark>(latest & 0xFFU) : mark_of_run(latest, length));
  }
}

char take(std::string_view& rest) {
  const char c = rest.empty() ? '\0' : rest.front();
  rest.remove_prefix(rest.empty() ? 0 : 1);
  return c;
}

std::string_view take_through(std::string_view& rest, char end) {
  const std::string_view before = rest;
  for (char c = take(rest); c != end && !rest.empty(); c = take(rest)) {
    if (c == '\\') take(rest);
  }
  return before.substr(0, before.size() - rest.size());
}

/// What stands between the brackets, and the closing one.
bool is_class_of_gaps(std::string_view set) {
  while (set != "]" && set != "-]") {
    constexpr std::array<std::string_view, 6> kSpellings{" ", "\\s", "\\t", "\\r", "\\n", "\\x20"};
    const auto* gap = std::ranges::find_if(kSpellings, [set](std::string_view each) { return set.starts_with(each); });
    if (gap == kSpellings.end()) return false;
    set.remove_prefix(gap->size());
  }
  return true;
}

/// Anything but a group.
struct Atom {
  /// An anchor counts as a gap, since a literal goes on across it.
  bool is_gap = false;
  /// The byte that it stands for, or 0 if it is not just one.
  char byte = 0;
};

Atom take_atom(char first, std::string_view& rest) {
  if (first == '[') return {is_class_of_gaps(take_through(rest, ']'))};
  if (first == '.' || first == '^' || first == '$') return {first != '.'};
  const char c = first == '\\' ? take(rest) : first;
  if (first != '\\' || (!is_letter(c) && !is_digit(c))) return {is_gap(c), c};
  if (c != 'x') return {contains("bstrn", {&c, 1}), c == 't' ? '\t' : '\0'};
  const bool is_blank = rest.starts_with("20");
  rest.remove_prefix(std::min<std::size_t>(2, rest.size()));
  return {is_blank};
}

enum class Count { kOnce, kAtLeastOnce, kMaybeNever };

Count take_count(std::string_view& rest) {
  const bool is_range = rest.size() > 1 && rest.front() == '{' && is_digit(rest[1]);
  if (!is_range && (rest.empty() || !contains("?*+", rest.substr(0, 1)))) return Count::kOnce;
  const bool is_needed = rest.starts_with('+') || (is_range && rest[1] != '0');
  if (take(rest) == '{') take_through(rest, '}');
  if (rest.starts_with('?')) take(rest);
  return is_needed ? Count::kAtLeastOnce : Count::kMaybeNever;
}

}  // namespace

Fingerprint::Fingerprint(std::string_view text) {
  static std::atomic<std::uint64_t> count = 0;
  serial_ = ++count;
  std::array<bool, kFirstMeaning> bytes{};
  for (const char c : text) bytes[static_cast<unsigned char>(c)] = true;
  for (std::size_t byte = 0; byte < bytes.size(); ++byte) marks_[byte] = bytes[byte];
  std::uint64_t latest = 0;
  for (const char c : without_gaps(text)) {
    latest = latest << 8U | static_cast<unsigned char>(c);
    marks_[mark_of_run(latest, kShortRun)] = true;
    marks_[mark_of_run(latest, kLongRun)] = true;
  }
}

void Fingerprint::add_meaning(std::size_t meaning) { marks_.set(kFirstMeaning + meaning); }

std::string Prefilter::sign_of(std::size_t meaning) {
  return {kSign, static_cast<char>(0x80U | meaning >> 7U), static_cast<char>(0x80U | meaning)};
}

struct Prefilter::Choice {
  /// The marks of the literals, and the groups, of one alternative, of which all are needed.
  struct Branch {
    std::vector<Mark> marks;
    std::vector<Choice> groups;
  };

  /// Takes the pattern up to and with its closing bracket. `lead` is the literal that stands right before it.
  /// Returns whether it can match anything but gaps.
  bool parse(std::string_view& rest, const std::string& lead);

  std::vector<Branch> branches;
};

Prefilter::Prefilter(std::string_view pattern) {
  // Flags change what a literal matches, and the rest is syntax that no pattern of ours needs.
  for (const std::string_view rare : {"(?i", "(?s", "(?m", "(?P", "[]", "[^]", "[[:", "\\p", "\\P", "\\Q", "\\x{"}) {
    if (contains(pattern, rare)) pattern = {};
  }
  Choice whole;
  whole.parse(pattern, {});
  first_ = compile(whole, 1, 0);
}

bool Prefilter::Choice::parse(std::string_view& rest, const std::string& lead) {
  branches.emplace_back();
  std::string literal = lead;
  bool has_matter = false;
  const auto end_literal = [&] {
    if (literal != lead || has_matter) add_marks(literal, branches.back().marks);
    literal.clear();
  };
  for (char c = take(rest); c != '\0' && c != ')'; c = take(rest)) {
    if (c == '|') {
      end_literal();
      branches.emplace_back();
      literal = lead;
    } else if (c == kSign) {
      end_literal();
      const Mark high = static_cast<Mark>(take(rest)) & 0x7FU;
      branches.back().marks.push_back(kFirstMeaning + (high << 7U | (static_cast<Mark>(take(rest)) & 0x7FU)));
      has_matter = true;
    } else if (c == '(') {
      if (rest.starts_with("?:")) rest.remove_prefix(2);
      Choice group;
      const bool is_matter = group.parse(rest, literal.substr(literal.size() - std::min(literal.size(), kLongRun - 1)));
      if (take_count(rest) != Count::kMaybeNever) branches.back().groups.push_back(std::move(group));
      if (is_matter) end_literal();
      has_matter |= is_matter;
    } else {
      const Atom atom = take_atom(c, rest);
      const Count count = take_count(rest);
      const bool is_needed = atom.byte != 0 && count != Count::kMaybeNever;
      if (is_needed && atom.is_gap) branches.back().marks.push_back(static_cast<Mark>(atom.byte));
      if (atom.is_gap) continue;
      has_matter = true;
      if (is_needed) literal += atom.byte;
      if (!is_needed || count != Count::kOnce) end_literal();
    }
  }
  end_literal();
  return has_matter;
}

std::uint16_t Prefilter::compile(const Choice& choice, std::uint16_t met, std::uint16_t failed) {
  for (const Choice::Branch& branch : choice.branches) {
    std::uint16_t next = met;
    for (const Choice& group : branch.groups) next = compile(group, next, failed);
    for (const Mark mark : branch.marks) {
      steps_.push_back({mark, next, failed});
      next = static_cast<std::uint16_t>(steps_.size() - 1);
    }
    failed = next;
  }
  return failed;
}

template <typename Has>
bool Prefilter::holds(Has has) const {
  std::uint16_t at = first_;
  while (at > 1) at = has(steps_[at].mark) ? steps_[at].if_present : steps_[at].if_absent;
  return at == 1;
}

bool Prefilter::may_match(const Fingerprint& text) const {
  return holds([&text](Mark mark) { return text.has(mark); });
}

bool Prefilter::needs_a_meaning() const {
  return !holds([](Mark mark) { return mark < kFirstMeaning || mark >= Fingerprint::kFirstRun; });
}

}  // namespace exday::extract
