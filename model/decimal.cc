#include "exday/model/decimal.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <stdexcept>

namespace exday {
namespace {

__extension__ using Wide = __int128;

constexpr std::int64_t kUnitsLimit = 1'000'000'000'000'000'000;

Wide units_at(Decimal value, int scale) {
  Wide units = value.units();
  for (int digit = value.scale(); digit < scale; ++digit) units *= 10;
  return units;
}

void require_fit(Wide units, int scale) {
  if (units >= kUnitsLimit || units <= -kUnitsLimit || scale < 0 || scale > Decimal::kMaxDigits) {
    throw std::overflow_error("a figure has more than 18 digits");
  }
}

Decimal narrow(Wide units, int scale) {
  require_fit(units, scale);
  return Decimal(static_cast<std::int64_t>(units), scale);
}

}  // namespace

Decimal::Decimal(std::int64_t units, int scale) : units_(units), scale_(scale) { require_fit(units, scale); }

std::optional<Decimal> Decimal::parse(std::string_view text) {
  const bool negative = text.starts_with('-');
  if (negative) text.remove_prefix(1);
  if (text.empty() || text.front() == '.' || text.back() == '.') return std::nullopt;
  std::int64_t units = 0;
  std::size_t scale = 0;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] == '.' && scale == 0) {
      scale = text.size() - at - 1;
    } else if (text[at] < '0' || text[at] > '9' || units >= kUnitsLimit / 10) {
      return std::nullopt;
    } else {
      units = units * 10 + (text[at] - '0');
    }
  }
  if (scale > kMaxDigits) return std::nullopt;
  return Decimal(negative ? -units : units, static_cast<int>(scale));
}

std::string Decimal::str() const {
  // The digits, a zero before them, the point and the sign.
  std::array<char, kMaxDigits + 3> text{};
  auto* first = text.end();
  std::int64_t rest = std::abs(units_);
  for (int place = 0; rest > 0 || place <= scale_; ++place, rest /= 10) {
    if (place == scale_ && place > 0) *--first = '.';
    *--first = static_cast<char>('0' + rest % 10);
  }
  if (units_ < 0) *--first = '-';
  return {first, text.end()};
}

Decimal Decimal::rounded(int decimals) const {
  std::int64_t unit = 1;
  for (int place = decimals; place < scale_; ++place) unit *= 10;
  return Decimal((units_ + (units_ < 0 ? -unit : unit) / 2) / unit, std::min(decimals, scale_));
}

Decimal Decimal::trimmed() const {
  Decimal result = *this;
  while (result.scale_ > 0 && result.units_ % 10 == 0) {
    result.units_ /= 10;
    --result.scale_;
  }
  return result;
}

Decimal operator+(Decimal left, Decimal right) {
  const int scale = std::max(left.scale_, right.scale_);
  return narrow(units_at(left, scale) + units_at(right, scale), scale);
}

Decimal operator-(Decimal left, Decimal right) { return left + Decimal(-right.units_, right.scale_); }

Decimal operator*(Decimal left, Decimal right) {
  return narrow(Wide{left.units_} * right.units_, left.scale_ + right.scale_);
}

std::strong_ordering operator<=>(Decimal left, Decimal right) {
  const int scale = std::max(left.scale_, right.scale_);
  return units_at(left, scale) <=> units_at(right, scale);
}

}  // namespace exday
