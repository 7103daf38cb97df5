#include "exday/model/isin.h"

#include "exday/model/strings.h"

namespace exday {

std::optional<char> isin_check_digit(std::string_view isin) {
  if (isin.size() != 12 || !is_upper(isin[0]) || !is_upper(isin[1])) return std::nullopt;
  // Luhn's sum from the right, a letter counting as the two digits of 10 to 35.
  int sum = 0;
  bool doubled = true;
  const auto add = [&](int digit) {
    sum += doubled ? digit * 2 - (digit > 4 ? 9 : 0) : digit;
    doubled = !doubled;
  };
  for (std::size_t at = 11; at-- > 0;) {
    if (is_digit(isin[at])) {
      add(isin[at] - '0');
    } else if (is_upper(isin[at])) {
      add((isin[at] - 'A' + 10) % 10);
      add((isin[at] - 'A' + 10) / 10);
    } else {
      return std::nullopt;
    }
  }
  return static_cast<char>('0' + (10 - sum % 10) % 10);
}

std::optional<char> cusip_check_digit(std::string_view cusip) {
  if (cusip.size() != 9) return std::nullopt;
  int sum = 0;
  for (std::size_t at = 0; at < 8; ++at) {
    if (!is_digit(cusip[at]) && !is_upper(cusip[at])) return std::nullopt;
    const int value = (is_digit(cusip[at]) ? cusip[at] - '0' : cusip[at] - 'A' + 10) * (at % 2 == 1 ? 2 : 1);
    sum += value / 10 + value % 10;
  }
  return static_cast<char>('0' + (10 - sum % 10) % 10);
}

}  // namespace exday
