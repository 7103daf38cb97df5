#pragma once

#include <string>

#include "exday/verify/formula/fraction.h"

namespace exday::verify {

/// A piece of arithmetic that computes its value and writes itself out, in words and in figures. The sum that an
/// auditor is shown is thereby the very sum that was done.
struct Term {
  enum class Binding { kSum, kProduct, kAtom };

  Fraction value;
  /// Either is empty where it is not wanted, and then in all that is made from it too.
  std::string words;
  std::string figures;
  Binding binding = Binding::kAtom;
  /// False after a division by zero.
  bool defined = true;

  static Term constant(int number) { return {number, std::to_string(number), std::to_string(number)}; }
};

Term operator+(const Term& left, const Term& right);
Term operator-(const Term& left, const Term& right);
Term operator*(const Term& left, const Term& right);
Term operator/(const Term& left, const Term& right);
/// Rounds half up, and shows as `round4(...)`.
Term round_to(int decimals, const Term& term);

}  // namespace exday::verify
