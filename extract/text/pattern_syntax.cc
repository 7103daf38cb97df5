#include "exday/extract/text/pattern_syntax.h"

#include <charconv>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

ByteSet range_of(char first, char last) {
  const auto count = std::size_t{static_cast<unsigned char>(last)} - static_cast<unsigned char>(first) + 1;
  return ~ByteSet() >> (256 - count) << static_cast<unsigned char>(first);
}

std::size_t take_number(std::string_view& rest, std::size_t most_digits, int base) {
  std::size_t number = 0;
  const char* end = std::from_chars(rest.data(), rest.data() + std::min(most_digits, rest.size()), number, base).ptr;
  rest.remove_prefix(static_cast<std::size_t>(end - rest.data()));
  return number;
}

Atom take_escape(std::string_view& rest) {
  static const ByteSet digits = range_of('0', '9');
  static const ByteSet of_words = digits | range_of('a', 'z') | range_of('A', 'Z') | set_of("_");
  static const ByteSet spaces = set_of(" \t\r\n");
  switch (const char c = take_byte(rest)) {
    case 'b':
    case 'B': return {};
    case 'd': return {0, digits};
    case 'D': return {0, ~digits};
    case 'w': return {0, of_words};
    case 'W': return {0, ~of_words};
    case 's': return {0, spaces};
    case 'S': return {0, ~spaces};
    case 't': return {'\t'};
    case 'r': return {'\r'};
    case 'n': return {'\n'};
    case 'x': return {static_cast<char>(take_number(rest, 2, 16))};
    default: return is_letter(c) || is_digit(c) ? Atom{0, ~ByteSet()} : Atom{c};
  }
}

ByteSet take_class(std::string_view& rest) {
  const auto take_member = [&rest] {
    const char c = take_byte(rest);
    return c == '\\' ? take_escape(rest) : Atom{c};
  };
  const bool is_negated = rest.starts_with('^');
  if (is_negated) take_byte(rest);
  ByteSet bytes;
  while (!rest.empty() && !rest.starts_with(']')) {
    const Atom first = take_member();
    if (first.byte == 0) {
      bytes |= first.bytes;
    } else if (rest.starts_with('-') && !rest.starts_with("-]")) {
      take_byte(rest);
      bytes |= range_of(first.byte, take_member().byte);
    } else {
      bytes.set(static_cast<unsigned char>(first.byte));
    }
  }
  take_byte(rest);
  return is_negated ? ~bytes : bytes;
}

}  // namespace

ByteSet set_of(std::string_view bytes) {
  ByteSet set;
  for (const char byte : bytes) set.set(static_cast<unsigned char>(byte));
  return set;
}

Atom take_atom(char first, std::string_view& rest) {
  switch (first) {
    case '[': return {0, take_class(rest)};
    case '\\': return take_escape(rest);
    case '.': return {0, ~ByteSet()};
    case '^':
    case '$': return {};
    default: return {first};
  }
}

Repeats take_repeats(std::string_view& rest) {
  constexpr std::size_t kMostDigits = 4;
  const char sign = rest.empty() ? '\0' : rest.front();
  const bool is_range = sign == '{' && rest.size() > 1 && is_digit(rest[1]);
  if (!is_range && sign != '?' && sign != '*' && sign != '+') return {};
  take_byte(rest);
  Repeats repeats{sign == '+' ? 1U : 0U, sign == '?' ? 1 : Repeats::kEndless};
  if (is_range) {
    repeats.least = repeats.most = take_number(rest, kMostDigits, 10);
    if (take_byte(rest) == ',') {
      repeats.most = rest.starts_with('}') ? Repeats::kEndless : take_number(rest, kMostDigits, 10);
      take_byte(rest);
    }
  }
  if (rest.starts_with('?')) take_byte(rest);
  return repeats;
}

}  // namespace exday::extract
