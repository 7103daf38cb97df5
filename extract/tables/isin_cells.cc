#include "exday/extract/tables/isin_cells.h"

#include <algorithm>

#include "exday/model/isin.h"
#include "exday/model/series_name.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

constexpr std::size_t kIsinLength = 12;

/// An ISIN's two letters are followed by digits, or in some countries by a zero or two and then letters.
bool is_isin_like(std::string_view word) {
  if (word.size() < kIsinLength - 2 || word.size() > kIsinLength + 2 || contains(word, ".") || !is_upper(word[0]))
    return false;
  const auto digits = std::count_if(word.begin(), word.end(), [](char c) { return is_digit(c) || c == 'O'; });
  return digits >= 8 || (word.size() == kIsinLength && is_upper(word[1]) && word[2] == '0' && is_digit(word.back()));
}

Cell::Shape shape_of(std::string_view word) {
  const auto all_digits = [](std::string_view text) { return std::all_of(text.begin(), text.end(), is_digit); };
  if (word.size() > 2 && word.size() <= kIsinLength && is_upper(word[0]) && is_upper(word[1]) &&
      all_digits(word.substr(2)))
    return word.size() == kIsinLength ? Cell::Shape::kIsin : Cell::Shape::kIsinStart;
  if (all_digits(word)) return Cell::Shape::kDigits;
  if (is_series_name(word) && !(word.size() == kIsinLength && is_digit(word[2]) && is_valid_isin(word)))
    return Cell::Shape::kSeries;
  if (is_isin_like(word)) return Cell::Shape::kIsin;
  return is_valid_isin(word) && is_digit(word[2]) ? Cell::Shape::kIsin : Cell::Shape::kOther;
}

bool is_whole_isin(std::string_view text) { return is_valid_isin(text) && is_digit(text[2]) && is_digit(text[3]); }

void add_word(std::string_view word, std::vector<Cell>& cells) {
  constexpr std::size_t kShortestSeries = 4;
  constexpr std::size_t kLongestRow = 120;
  if (word.size() >= kIsinLength + kShortestSeries && word.size() <= kLongestRow) {
    for (std::size_t at = 0; at + kIsinLength <= word.size(); ++at) {
      if (!is_whole_isin(word.substr(at, kIsinLength))) continue;
      if (at > 0) cells.push_back({shape_of(word.substr(0, at)), std::string(word.substr(0, at))});
      cells.push_back({Cell::Shape::kIsin, std::string(word.substr(at, kIsinLength))});
      if (at + kIsinLength < word.size()) add_word(word.substr(at + kIsinLength), cells);
      return;
    }
  }
  cells.push_back({shape_of(word), std::string(word)});
}

}  // namespace

void read_isin_cells(std::string_view line, std::vector<Cell>& cells) {
  static constexpr ByteTable kIsBetweenCells(" \t;");
  const std::string upper = std::ranges::count_if(line, is_lower) > 0 ? to_upper(line) : std::string();
  thread_local std::vector<std::string_view> words;
  words.clear();
  for_each_piece_of(upper.empty() ? line : upper, kIsBetweenCells,
                    [](std::string_view word) { words.push_back(word); });
  cells.clear();
  for (std::size_t at = 0; at < words.size(); ++at) {
    std::size_t last = at;
    std::size_t length = words[at].size();
    while (length < kIsinLength && last + 1 < words.size()) length += words[++last].size();
    std::string joined;
    for (std::size_t part = at; last > at && length == kIsinLength && part <= last; ++part) joined += words[part];
    if (!joined.empty() && is_whole_isin(joined)) {
      cells.push_back({Cell::Shape::kIsin, joined});
      at = last;
    } else if (const std::string_view word =
                   is_upper(words[at].front()) && words[at].back() != ',' ? words[at] : trim(words[at], ",\"'");
               !word.empty()) {
      add_word(word, cells);
    }
  }
}

}  // namespace exday::extract
