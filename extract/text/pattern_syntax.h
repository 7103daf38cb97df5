#pragma once

// The least parts of a pattern in RE2's syntax, over bytes. Each function takes its part off the front of `rest`.

#include <bitset>
#include <string_view>

namespace exday::extract {

using ByteSet = std::bitset<256>;

/// 0 at the end.
inline char take_byte(std::string_view& rest) {
  const char c = rest.empty() ? '\0' : rest.front();
  rest.remove_prefix(rest.empty() ? 0 : 1);
  return c;
}

ByteSet set_of(std::string_view bytes);

/// Anything but a group.
struct Atom {
  /// The byte that it stands for, or 0 if it is not just one.
  char byte = 0;
  /// Otherwise all that it can match, which for an anchor is none.
  ByteSet bytes;
};

/// `first` has been taken already.
Atom take_atom(char first, std::string_view& rest);

struct Repeats {
  static constexpr std::size_t kEndless = 4096;

  std::size_t least = 1;
  std::size_t most = 1;
};

/// What follows an atom or a group.
Repeats take_repeats(std::string_view& rest);

}  // namespace exday::extract
