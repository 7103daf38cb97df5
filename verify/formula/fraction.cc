#include "exday/verify/formula/fraction.h"

#include <algorithm>
#include <numeric>
#include <stdexcept>

namespace exday::verify {
namespace {

/// For the scale of a Decimal.
long small_power_of_ten(int exponent) {
  long power = 1;
  for (; exponent > 0; --exponent) power *= 10;
  return power;
}

void shift_left(mpz_class& number, int digits) {
  for (; digits > 0; digits -= Decimal::kMaxDigits) number *= small_power_of_ten(std::min(digits, Decimal::kMaxDigits));
}

/// The value times 10^decimals as a whole number, which holds until the next call. Both modes are symmetric about zero.
const mpz_class& units_of(const Fraction& value, int decimals, Rounding mode) {
  thread_local mpz_class units;
  units = abs(value.get_num());
  shift_left(units, decimals);
  units *= 2;
  if (mode == Rounding::kHalfUp) units += value.get_den();
  units /= value.get_den();
  units /= 2;
  if (sgn(value) < 0) units = -units;
  return units;
}

}  // namespace

Fraction exact(Decimal value) {
  const long power = small_power_of_ten(value.scale());
  const long common = std::gcd(value.units(), power);
  Fraction result;
  mpq_set_si(result.get_mpq_t(), value.units() / common, static_cast<unsigned long>(power / common));
  return result;
}

Fraction rounded(const Fraction& value, int decimals, Rounding mode) {
  Fraction result(units_of(value, decimals, mode));
  shift_left(result.get_den(), decimals);
  result.canonicalize();
  return result;
}

bool product_rounds_to(Decimal value, const Fraction& factor, Decimal result) {
  thread_local mpz_class numerator;
  thread_local mpz_class denominator;
  numerator = factor.get_num() * value.units();
  denominator = factor.get_den();
  shift_left(result.scale() > value.scale() ? numerator : denominator, std::abs(result.scale() - value.scale()));
  numerator *= 2;
  numerator += denominator;
  denominator *= 2;
  numerator /= denominator;
  return numerator == result.units();
}

std::string fixed(const Fraction& value, int decimals, Rounding mode) {
  const mpz_class& units = units_of(value, decimals, mode);
  std::string text = units.get_str().substr(units < 0 ? 1 : 0);
  const auto places = static_cast<std::size_t>(decimals);
  if (text.size() <= places) text.insert(0, places + 1 - text.size(), '0');
  if (places > 0) text.insert(text.size() - places, 1, '.');
  return units < 0 ? '-' + text : text;
}

Decimal to_decimal(const Fraction& value, int decimals, Rounding mode) {
  const mpz_class& units = units_of(value, decimals, mode);
  if (mpz_cmpabs_ui(units.get_mpz_t(), static_cast<unsigned long>(small_power_of_ten(Decimal::kMaxDigits))) >= 0)
    throw std::overflow_error("a figure has too many digits");
  return Decimal(units.get_si(), decimals);
}

Fraction half_unit(int decimals) {
  Fraction half(1, 2);
  shift_left(half.get_den(), decimals);
  return half;
}

}  // namespace exday::verify
