#pragma once

// Most patterns cannot match most of a notice, for want of some word. Telling so takes no search, and often spares
// compiling them. tests/extract/prefilter_test.cc holds the answers to RE2's on random patterns.

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "exday/extract/text/fingerprint.h"

namespace exday::extract {

/// What a text must hold where a pattern matches: for `new\s?(?:lot|size)`, "newlot" or "newsize".
class Prefilter {
 public:
  /// In RE2's syntax, over bytes.
  explicit Prefilter(std::string_view pattern);

  /// Three bytes that no text has, by which a pattern asks for a meaning of the lexicon.
  static std::string sign_of(std::size_t meaning);

  /// Every match touches one of these blocks.
  Blocks where(const Fingerprint& text) const;
  /// No match has more separators. It is some thousands if there is no limit.
  std::size_t most_separators() const { return most_separators_; }
  /// Whether every match holds a phrase of the lexicon.
  bool needs_a_meaning() const;

 private:
  /// The needs in one row, where they are quick to reach. A choice is the number of its branches that are one mark,
  /// those marks, the number of its other branches, and those. Such a branch is its own length, the number of its
  /// marks, the marks, and then its groups, each a choice.
  std::vector<std::uint32_t> needs_;
  std::size_t most_separators_;
};

}  // namespace exday::extract
