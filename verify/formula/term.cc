#include "exday/verify/formula/term.h"

#include <fmt/core.h>

namespace exday::verify {
namespace {

using Binding = Term::Binding;

/// `value` may be an expression, which is then worked out in place.
template <typename Value>
Term combine(const Value& value, const Term& left, char sign, const Term& right, Binding binding) {
  const auto write = [&](const std::string Term::*text) {
    std::string written;
    if ((left.*text).empty() || (right.*text).empty()) return written;
    const auto add = [&](const Term& term, bool brackets) {
      brackets ? written.append("(").append(term.*text).append(")") : written.append(term.*text);
    };
    const bool order_matters = sign == '-' || sign == '/';
    written.reserve((left.*text).size() + (right.*text).size() + sizeof "() x ()");
    add(left, left.binding < binding);
    written.append({' ', sign, ' '});
    add(right, right.binding < binding || (right.binding == binding && order_matters));
    return written;
  };
  return {value, write(&Term::words), write(&Term::figures), binding, left.defined && right.defined};
}

}  // namespace

Term operator+(const Term& left, const Term& right) {
  return combine(left.value + right.value, left, '+', right, Binding::kSum);
}

Term operator-(const Term& left, const Term& right) {
  return combine(left.value - right.value, left, '-', right, Binding::kSum);
}

Term operator*(const Term& left, const Term& right) {
  return combine(left.value * right.value, left, 'x', right, Binding::kProduct);
}

Term operator/(const Term& left, const Term& right) {
  if (right.value != 0) return combine(left.value / right.value, left, '/', right, Binding::kProduct);
  Term result = combine(0, left, '/', right, Binding::kProduct);
  result.defined = false;
  return result;
}

Term round_to(int decimals, const Term& term) {
  return {rounded(term.value, decimals), fmt::format("round{}({})", decimals, term.words),
          fmt::format("round{}({})", decimals, term.figures), Binding::kAtom, term.defined};
}

}  // namespace exday::verify
