#include "exday/verify/formula/solve.h"

#include <array>

namespace exday::verify {

std::string Interval::roundest() const {
  constexpr int kMostDecimals = 12;
  const Fraction middle = (low + high) / 2;
  int decimals = 2;
  while (decimals < kMostDecimals && (rounded(middle, decimals) < low || rounded(middle, decimals) > high)) ++decimals;
  return fixed(middle, decimals);
}

// A function (ax + b) / (cx + d) keeps cross-ratios, so three points fix its inverse and no formula needs a solved
// form of its own. The points are sevenths, which no printed price equals, so none makes a denominator zero.
std::optional<Interval> solve(const Sum& sum, std::string_view key, const Fraction& factor, int decimals) {
  static const std::array<Fraction, 3> x{Fraction(1, 7), Fraction(2, 7), Fraction(4, 7)};
  std::array<Fraction, 3> y;
  for (std::size_t at = 0; at < x.size(); ++at) {
    const Trial probe{key, x.at(at), {}};
    const Term term = sum.evaluate(&probe);
    if (!term.defined) return std::nullopt;
    y.at(at) = term.value;
  }
  if (y[0] == y[1]) return std::nullopt;
  const Fraction half = half_unit(decimals);
  const Fraction p_scale = (y[1] - y[2]) * (x[1] - x[0]);
  const Fraction q_scale = (y[1] - y[0]) * (x[1] - x[2]);
  std::array<Fraction, 2> ends{factor - half, factor + half};
  std::array<int, 2> sides{};
  for (std::size_t at = 0; at < ends.size(); ++at) {
    const Fraction p = (ends.at(at) - y[0]) * p_scale;
    const Fraction q = (ends.at(at) - y[2]) * q_scale;
    const Fraction gap = q - p;
    sides.at(at) = sgn(gap);
    if (sides.at(at) == 0) return std::nullopt;
    ends.at(at) = (q * x[0] - p * x[2]) / gap;
  }
  // Between ends on two sides of the pole, the input is unbounded.
  if (sides[0] != sides[1]) return std::nullopt;
  return ends[0] < ends[1] ? Interval{ends[0], ends[1]} : Interval{ends[1], ends[0]};
}

}  // namespace exday::verify
