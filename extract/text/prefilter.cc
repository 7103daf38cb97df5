#include "exday/extract/text/prefilter.h"

#include <algorithm>
#include <bit>
#include <functional>

#include "exday/extract/lexicon/phrases.h"
#include "exday/extract/text/pattern_syntax.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Mark = Fingerprint::Mark;

constexpr char kSign = '\x01';

void add_marks(std::string_view literal, std::vector<Mark>& marks) {
  const std::size_t length = literal.size() >= Fingerprint::kLongRun    ? Fingerprint::kLongRun
                             : literal.size() >= Fingerprint::kShortRun ? Fingerprint::kShortRun
                                                                        : 1;
  std::uint64_t latest = 0;
  for (std::size_t at = 0; at < literal.size(); ++at) {
    latest = latest << 8U | static_cast<unsigned char>(literal[at]);
    // Neighbouring runs mostly come together, so every other one is enough.
    if (at + 1 >= length && (length == 1 || at + 1 == length || (literal.size() - at) % 2 == 1))
      marks.push_back(length == 1 ? static_cast<Mark>(latest & 0xFFU) : Fingerprint::mark_of_run(latest, length));
  }
}

/// Alternatives, of which a match needs one.
struct Needs {
  /// The marks and the groups of one alternative, of which all are needed.
  struct Branch {
    std::vector<Mark> marks;
    std::vector<Needs> groups;
    std::size_t separators = 0;

    void add_atom(const Atom& atom, Repeats repeats);
  };

  /// Takes the pattern up to and with its closing bracket. `lead` is the literal that stands right before it.
  /// Returns whether it can match anything but gaps.
  bool parse(std::string_view& rest, const std::string& lead);
  void write(std::vector<std::uint32_t>& row);
  std::size_t most_separators() const {
    return std::min(std::ranges::max_element(branches, {}, &Branch::separators)->separators, Repeats::kEndless);
  }
  bool is_always_met() const {
    return std::ranges::any_of(branches, [](const Branch& each) { return each.marks.empty() && each.groups.empty(); });
  }

  std::vector<Branch> branches;
};

/// An anchor counts as a gap, since a literal goes on across it.
bool is_only_gaps(const Atom& atom) {
  static const ByteSet others = ~set_of(" \t\r\n-");
  return atom.byte != 0 ? is_gap(atom.byte) : (atom.bytes & others).none();
}

/// All but the bytes of literals.
void Needs::Branch::add_atom(const Atom& atom, Repeats repeats) {
  // Of classes, only those of digits and rare signs tell much.
  constexpr std::string_view kSigns = "\t\r\n\"$%'()*+,-./:;=>|";
  static const ByteSet digits = set_of("0123456789");
  static const ByteSet untold = ~(set_of(kSigns) | digits);
  static const ByteSet spaces = set_of(" \t\r\n");
  if (is_space(atom.byte) || (atom.byte == 0 && (atom.bytes & spaces).any())) separators += repeats.most;
  if (repeats.least == 0) return;
  if (is_gap(atom.byte) && atom.byte != ' ') marks.push_back(static_cast<Mark>(atom.byte));
  if (atom.byte != 0 || atom.bytes.none() || (atom.bytes & untold).any()) return;
  if ((atom.bytes & ~digits).none()) return marks.push_back(Fingerprint::kAnyDigit);
  std::vector<Branch>& members = groups.emplace_back().branches;
  if ((atom.bytes & digits).any()) members.push_back({{Fingerprint::kAnyDigit}});
  for (const char sign : kSigns) {
    if (atom.bytes[static_cast<unsigned char>(sign)]) members.push_back({{static_cast<Mark>(sign)}});
  }
}

bool Needs::parse(std::string_view& rest, const std::string& lead) {
  branches.emplace_back();
  std::string literal = lead;
  bool has_matter = false;
  const auto end_literal = [&] {
    if (literal != lead || has_matter) add_marks(literal, branches.back().marks);
    literal.clear();
  };
  for (char c = take_byte(rest); c != '\0' && c != ')'; c = take_byte(rest)) {
    if (c == '|') {
      end_literal();
      branches.emplace_back();
      literal = lead;
    } else if (c == kSign) {
      end_literal();
      const Mark high = static_cast<Mark>(take_byte(rest)) & 0x7FU;
      const Mark low = static_cast<Mark>(take_byte(rest)) & 0x7FU;
      branches.back().marks.push_back(Fingerprint::kFirstMeaning + (high << 7U | low));
      has_matter = true;
    } else if (c == '(') {
      if (rest.starts_with("?:")) rest.remove_prefix(2);
      Needs group;
      const bool is_matter =
          group.parse(rest, literal.substr(literal.size() - std::min(literal.size(), Fingerprint::kLongRun - 1)));
      const Repeats repeats = take_repeats(rest);
      branches.back().separators += group.most_separators() * repeats.most;
      if (repeats.least > 0 && !group.is_always_met()) branches.back().groups.push_back(std::move(group));
      if (is_matter) end_literal();
      has_matter |= is_matter;
    } else {
      const Atom atom = take_atom(c, rest);
      const Repeats repeats = take_repeats(rest);
      branches.back().add_atom(atom, repeats);
      if (is_only_gaps(atom)) continue;
      has_matter = true;
      const bool is_needed = atom.byte != 0 && repeats.least > 0;
      if (is_needed) literal += atom.byte;
      if (!is_needed || repeats.most > 1) end_literal();
    }
  }
  end_literal();
  return has_matter;
}

void Needs::write(std::vector<std::uint32_t>& row) {
  const auto is_one_mark = [](const Branch& each) { return each.marks.size() == 1 && each.groups.empty(); };
  row.push_back(static_cast<std::uint32_t>(std::ranges::count_if(branches, is_one_mark)));
  for (const Branch& branch : branches) {
    if (is_one_mark(branch)) row.push_back(branch.marks.front());
  }
  std::erase_if(branches, is_one_mark);
  row.push_back(static_cast<std::uint32_t>(branches.size()));
  for (Branch& branch : branches) {
    // Runs and meanings come before bytes, as they are more often missing.
    std::ranges::sort(branch.marks, std::greater());
    branch.marks.erase(std::unique(branch.marks.begin(), branch.marks.end()), branch.marks.end());
    const std::size_t start = row.size();
    row.insert(row.end(), {0, static_cast<std::uint32_t>(branch.marks.size())});
    row.insert(row.end(), branch.marks.begin(), branch.marks.end());
    for (Needs& group : branch.groups) group.write(row);
    row[start] = static_cast<std::uint32_t>(row.size() - start);
  }
}

struct AllButMeanings {
  static bool has(Mark mark) { return mark < Fingerprint::kFirstMeaning || mark >= Fingerprint::kFirstRun; }
  static Blocks where(Mark mark) { return has(mark) ? kAllBlocks : 0; }
};

/// A match of a branch touches the blocks of each of its needs, so those of the rarest will do. Moves `at` past the
/// choice.
template <typename Text>
Blocks blocks_of_choice(const std::uint32_t*& at, const Text& text) {
  Blocks of_any = 0;
  for (std::uint32_t marks = *at++; marks > 0; --marks) of_any |= text.where(*at++);
  for (std::uint32_t branches = *at++; branches > 0; --branches) {
    const std::uint32_t* const end = at + at[0];
    const std::uint32_t* const groups = at + 2 + at[1];
    // Most branches lack a mark, and need no counting.
    const std::uint32_t* missing = at + 2;
    while (missing < groups && text.has(*missing)) ++missing;
    Blocks rarest = missing < groups ? 0 : kAllBlocks;
    for (at += 2; at < end && rarest != 0;) {
      const Blocks blocks = at < groups ? text.where(*at++) : blocks_of_choice(at, text);
      if (rarest == kAllBlocks || blocks == 0 || (blocks != rarest && std::popcount(blocks) < std::popcount(rarest)))
        rarest = blocks;
    }
    of_any |= rarest;
    at = end;
  }
  return of_any;
}

}  // namespace

Prefilter::Prefilter(std::string_view pattern) {
  // Flags change what a literal matches, and the rest is syntax that no pattern of ours needs.
  for (const std::string_view rare : {"(?i", "(?s", "(?m", "(?P", "[]", "[^]", "[[:", "\\p", "\\P", "\\Q", "\\x{"}) {
    if (contains(pattern, rare)) pattern = ".*";
  }
  Needs whole;
  whole.parse(pattern, {});
  most_separators_ = whole.most_separators();
  whole.write(needs_);
}

std::string Prefilter::sign_of(std::size_t meaning) {
  return {kSign, static_cast<char>(0x80U | meaning >> 7U), static_cast<char>(0x80U | meaning)};
}

Blocks Prefilter::where(const Fingerprint& text) const {
  const std::uint32_t* first = needs_.data();
  return blocks_of_choice(first, text);
}

bool Prefilter::needs_a_meaning() const {
  const std::uint32_t* first = needs_.data();
  return blocks_of_choice(first, AllButMeanings()) == 0;
}

}  // namespace exday::extract
