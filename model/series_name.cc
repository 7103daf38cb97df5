#include "exday/model/series_name.h"

#include <algorithm>
#include <string>

#include "exday/model/strings.h"

namespace exday {
namespace {

constexpr std::size_t kLongestName = 40;

/// The next place after `start` where a year digit and a month letter stand; the name's length if there is none.
std::size_t next_year(std::string_view name, std::size_t start) {
  for (std::size_t year = start + 1; year + 1 < name.size(); ++year) {
    if (is_digit(name[year]) && name[year + 1] >= 'A' && name[year + 1] <= 'X') return year;
  }
  return name.size();
}

/// The name's parts if its year digit stands at `year`.
std::optional<SeriesName> split_at(std::string_view name, std::size_t year) {
  SeriesName parts;
  parts.code = name.substr(0, year);
  if (!std::all_of(parts.code.begin(), parts.code.end(), [](char c) { return is_upper(c) || is_digit(c); })) {
    return std::nullopt;
  }
  std::string_view rest = name.substr(year + 2);
  const bool weekly = rest.size() > 3 && is_digit(rest[0]) && is_digit(rest[1]) && rest[2] == 'Y' && is_digit(rest[3]);
  parts.expiry = name.substr(year, weekly ? 5 : 2);
  if (weekly) rest.remove_prefix(3);
  if (!rest.empty() && is_upper(rest.back())) {
    parts.mark = rest.substr(rest.size() - 1);
    rest.remove_suffix(1);
  }
  if (rest.empty()) return parts;
  if (!is_digit(rest.front())) return std::nullopt;
  parts.strike = Decimal::parse(rest);
  if (const std::size_t comma = parts.strike ? std::string_view::npos : rest.find(',');
      comma != std::string_view::npos) {
    parts.strike = Decimal::parse(std::string(rest).replace(comma, 1, 1, '.'));
  }
  if (!parts.strike) return std::nullopt;
  return parts;
}

}  // namespace

std::optional<SeriesRenaming> parse_renaming(std::string_view old_name, std::string_view new_name) {
  if (old_name.size() > kLongestName || new_name.size() > kLongestName) return std::nullopt;
  std::optional<SeriesRenaming> best;
  int best_score = -1;
  for (std::size_t old_year = next_year(old_name, 0); old_year < old_name.size();
       old_year = next_year(old_name, old_year)) {
    const auto before = split_at(old_name, old_year);
    for (std::size_t new_year = next_year(new_name, 0); before && new_year < new_name.size();
         new_year = next_year(new_name, new_year)) {
      if (new_name[new_year + 1] != old_name[old_year + 1]) continue;
      const auto after = split_at(new_name, new_year);
      if (!after || after->expiry != before->expiry || after->strike.has_value() != before->strike.has_value()) {
        continue;
      }
      const int score = (after->code == before->code ? 2 : 0) + (after->mark.empty() ? 0 : 1);
      if (score >= best_score) {
        best = SeriesRenaming{*before, *after};
        best_score = score;
      }
    }
  }
  return best;
}

bool is_series_name(std::string_view text) {
  if (text.size() > kLongestName) return false;
  for (std::size_t year = next_year(text, 0); year < text.size(); year = next_year(text, year)) {
    if (split_at(text, year)) return true;
  }
  return false;
}

}  // namespace exday
