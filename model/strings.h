#pragma once

// Small string helpers that do not depend on the locale.

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace exday {

constexpr bool is_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_upper(char c) { return c >= 'A' && c <= 'Z'; }
constexpr bool is_lower(char c) { return c >= 'a' && c <= 'z'; }
constexpr bool is_letter(char c) { return is_upper(c) || is_lower(c); }
constexpr bool is_ascii(char c) { return static_cast<unsigned char>(c) < 0x80; }

/// A set of bytes that answers in one step.
class ByteTable {
 public:
  constexpr explicit ByteTable(std::string_view bytes) {
    for (const char byte : bytes) holds_[static_cast<unsigned char>(byte)] = true;
  }
  constexpr explicit ByteTable(bool (*test)(char)) {
    for (std::size_t byte = 0; byte < holds_.size(); ++byte) holds_.at(byte) = test(static_cast<char>(byte));
  }
  constexpr bool operator()(char byte) const { return holds_[static_cast<unsigned char>(byte)]; }

 private:
  std::array<bool, 256> holds_{};
};

inline constexpr ByteTable is_space(" \t\r\n");

/// Lowers ASCII and Latin-1 letters (Å, Ä, Ö, Ü) in UTF-8. The length is kept, so offsets stay valid.
std::string to_lower(std::string_view text);
/// Raises ASCII letters.
std::string to_upper(std::string_view text);
std::string_view trim(std::string_view text, std::string_view unwanted = " \t\r\n");
/// Visits the non-empty pieces between the separators.
template <typename IsSeparator, typename Visit>
void for_each_piece_of(std::string_view text, const IsSeparator& is_separator, Visit visit) {
  const char* const end = text.data() + text.size();
  for (const char* at = text.data(); at != end;) {
    const char* const begin = at;
    while (at != end && !is_separator(*at)) ++at;
    if (at != begin) visit(std::string_view(begin, at));
    if (at != end) ++at;
  }
}
/// The non-empty pieces between any of the separators. They point into `text`.
std::vector<std::string_view> split(std::string_view text, std::string_view separators);
std::string join(const std::vector<std::string>& parts, std::string_view separator);
/// The whole text as a number without a sign.
std::optional<int> to_int(std::string_view text);

inline bool contains(std::string_view text, std::string_view part) { return text.find(part) != std::string_view::npos; }
/// Whether `word` is one of the space-separated `words`.
bool is_one_of(std::string_view word, std::string_view words);

/// In lower case, and nothing else: "Nasdaq-Nordic" gives "nasdaqnordic".
inline std::string letters_of(std::string_view text) {
  std::string letters = to_lower(text);
  std::erase_if(letters, [](char c) { return !is_letter(c); });
  return letters;
}

}  // namespace exday
