#include "exday/model/strings.h"

#include <algorithm>
#include <charconv>

namespace exday {

std::string to_lower(std::string_view text) {
  std::string lower(text);
  for (char& c : lower) c = is_upper(c) ? static_cast<char>(c + 32) : c;
  for (std::size_t at = lower.find('\xC3'); at < lower.size() - 1; at = lower.find('\xC3', at + 1)) {
    const auto next = static_cast<unsigned char>(lower[at + 1]);
    if (next >= 0x80 && next <= 0x9E && next != 0x97) lower[at + 1] = static_cast<char>(next + 32);
  }
  return lower;
}

std::string to_upper(std::string_view text) {
  std::string upper(text);
  for (char& c : upper) c = is_lower(c) ? static_cast<char>(c - 32) : c;
  return upper;
}

std::string_view trim(std::string_view text, std::string_view unwanted) {
  const std::size_t first = text.find_first_not_of(unwanted);
  if (first == std::string_view::npos) return text.substr(text.size());
  return text.substr(first, text.find_last_not_of(unwanted) - first + 1);
}

std::vector<std::string_view> split(std::string_view text, std::string_view separators) {
  constexpr std::size_t kMostReserved = 64;
  std::vector<std::string_view> pieces;
  pieces.reserve(std::min(text.size() / 4 + 2, kMostReserved));
  for_each_piece_of(text, ByteTable(separators), [&pieces](std::string_view piece) { pieces.push_back(piece); });
  return pieces;
}

std::string join(const std::vector<std::string>& parts, std::string_view separator) {
  std::size_t size = 0;
  for (const std::string& part : parts) size += part.size() + separator.size();
  std::string joined;
  joined.reserve(size);
  for (const std::string& part : parts) {
    if (&part != parts.data()) joined += separator;
    joined += part;
  }
  return joined;
}

std::optional<int> to_int(std::string_view text) {
  if (text.empty() || !is_digit(text.front())) return std::nullopt;
  int value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

bool is_one_of(std::string_view word, std::string_view words) {
  if (word.empty()) return false;
  for (std::size_t at = words.find(word); at != std::string_view::npos; at = words.find(word, at + 1)) {
    const std::size_t end = at + word.size();
    if ((at == 0 || words[at - 1] == ' ') && (end == words.size() || words[end] == ' ')) return true;
  }
  return false;
}

}  // namespace exday
