#pragma once

// A row's words as the phrases that they stand for. docs/words.md explains the shorthand.

#include <bitset>
#include <string>
#include <string_view>
#include <vector>

#include "exday/model/strings.h"

namespace exday::extract {

struct Phrase {
  static constexpr std::size_t kLongest = 120;
  /// Of one that may end a longer word.
  static constexpr std::size_t kShortestOpen = 4;

  /// In lower case, without spaces and hyphens. Two phrases with one key are the same.
  std::string key;
  /// For each byte of the key but the first, whether a word starts there.
  std::bitset<kLongest + 1> starts_word;
  /// It may end a longer word, or start one.
  bool is_open_before = false;
  bool is_open_after = false;
};

/// What a key leaves out.
inline constexpr ByteTable is_gap(" \t\r\n-");

Phrase literal_phrase(std::string_view words);
/// Throws std::logic_error if the shorthand is malformed.
std::vector<Phrase> expand_shorthand(std::string_view words);

}  // namespace exday::extract
