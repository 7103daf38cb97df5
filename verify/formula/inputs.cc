#include "exday/verify/formula/inputs.h"

#include <algorithm>
#include <utility>

#include "exday/model/fields.h"

namespace exday::verify {
namespace {

std::string_view major_unit(std::string_view currency) { return currency == "GBX" ? "GBP" : currency; }

const std::optional<Decimal>& stated(const Adjustment& adjustment, std::string_view key) {
  return adjustment.*std::get<std::optional<Decimal> Adjustment::*>(find_field(key)->member);
}

void note(std::vector<std::string_view>& keys, std::string_view key) {
  if (std::find(keys.begin(), keys.end(), key) == keys.end()) keys.push_back(key);
}

void assume(Interpretation& interpretation, std::string_view assumption) {
  interpretation.assumption.append(interpretation.assumption.empty() ? "" : "; ").append(assumption);
}

/// Appends to the list a changed copy of each entry.
template <typename Change>
void add_variants(std::vector<Interpretation>& list, Change change) {
  const std::size_t count = list.size();
  for (std::size_t index = 0; index < count; ++index) {
    Interpretation variant = list[index];
    change(variant);
    list.push_back(std::move(variant));
  }
}

void add_ratio_readings(std::vector<Interpretation>& list, Event event, Decimal before, Decimal after) {
  const std::vector<Interpretation> plain = std::exchange(list, {});
  const auto add = [&](std::string_view words, std::pair<Decimal, Decimal> shares) {
    for (Interpretation each : plain) {
      each.shares = shares;
      assume(each, words);
      list.push_back(std::move(each));
    }
  };
  const Decimal issued = after - before;
  add("the ratio is new:held", {before, after});
  add("the ratio is held:new", event == Event::kMerger ? std::pair(after, before) : std::pair(issued, after));
  if (event == Event::kBonusIssue) add("the ratio is of the shares before and after", std::minmax(before, issued));
}

}  // namespace

std::vector<Interpretation> interpretations(const Conventions& conventions, const Adjustment& adjustment) {
  const std::string& to = adjustment.price_currency;
  const bool foreign_shares = !adjustment.distributed_currency.empty() && adjustment.distributed_currency != to;
  const std::string& from = foreign_shares ? adjustment.distributed_currency : adjustment.currency;
  const bool differ = !to.empty() && !from.empty() && major_unit(from) != major_unit(to);
  const int pence = to.empty() || from.empty() ? 0 : static_cast<int>(to == "GBX") - static_cast<int>(from == "GBX");

  std::vector<Interpretation> list;
  if (!differ && (!adjustment.fx_rate || !to.empty())) list.push_back({from, std::nullopt, pence, std::nullopt, {}});
  if (differ || adjustment.fx_rate) {
    if (conventions.rate_use == RateUse::kUnstated) {
      list.push_back({from, RateUse::kMultiplies, pence, std::nullopt, "amounts are multiplied by the exchange rate"});
      list.push_back({from, RateUse::kDivides, pence, std::nullopt, "amounts are divided by the exchange rate"});
    } else {
      list.push_back({from, conventions.rate_use, pence, std::nullopt, {}});
    }
  }
  if (to == "GBP" || (to.empty() && from == "GBP")) {
    add_variants(list, [](Interpretation& variant) {
      ++variant.pence;
      assume(variant, "the price is in pence");
    });
  }
  if (from == "GBP" && to == "GBX") {
    add_variants(list, [](Interpretation& variant) {
      variant.pence = 0;
      assume(variant, "amounts marked GBP are in pence");
    });
  }
  if (adjustment.has(Remark::kRatioWithoutDirection) && adjustment.shares_before && adjustment.shares_after)
    add_ratio_readings(list, adjustment.event, *adjustment.shares_before, *adjustment.shares_after);
  return list;
}

bool Inputs::has(std::string_view key) const {
  return (trial_ != nullptr && trial_->key == key) || stated(adjustment_, key);
}

Term Inputs::figure(std::string_view key, std::string_view name) {
  note(used_, key);
  if (is_probe()) name = {};
  if (trial_ != nullptr && trial_->key == key) return {trial_->value, std::string(name), trial_->text};
  if (const auto& value = stated(adjustment_, key))
    return {exact(*value), std::string(name), is_probe() ? "" : value->str()};
  note(missing_, key);
  return {1, std::string(name), std::string(name)};
}

Term Inputs::cash(std::string_view key, std::string_view name) {
  Term amount = figure(key, name);
  const std::string& currency = key == "distributed_price" ? adjustment_.distributed_currency : adjustment_.currency;
  if (currency != interpretation_.currency && !currency.empty()) return amount;
  if (interpretation_.rate) {
    const Term rate = figure("fx_rate", "rate");
    amount = interpretation_.rate == RateUse::kDivides ? amount / rate : amount * rate;
  }
  if (interpretation_.pence == 0) return amount;
  return interpretation_.pence > 0 ? amount * Term::constant(100) : amount / Term::constant(100);
}

Term Inputs::less_ordinary(const Term& price) {
  assumed_no_ordinary_ = !has("ordinary_amount");
  return assumed_no_ordinary_ ? price : price - cash("ordinary_amount", "ordinary");
}

Term Inputs::cost_of_new_share() {
  const Term price = cash("subscription_price", "S");
  return has("ordinary_amount") ? price + cash("ordinary_amount", "forgone") : price;
}

Term Inputs::floored(const Term& factor) {
  if (!has("factor_floor") || is_probe() || !missing_.empty()) return factor;
  const Term floor = figure("factor_floor", "floor");
  return {std::max(factor.value, floor.value), "max(" + factor.words + ", floor)",
          "max(" + factor.figures + ", " + floor.figures + ")", Term::Binding::kAtom, factor.defined};
}

Term Inputs::shares(bool before) {
  const std::string name = before ? "before" : "after";
  if (!interpretation_.shares) return figure(before ? "shares_before" : "shares_after", name);
  const Decimal count = before ? interpretation_.shares->first : interpretation_.shares->second;
  return {exact(count), name, count.str()};
}

Term Inputs::venue_rounding(int decimals, const Term& term) const {
  return is_probe() ? term : round_to(decimals, term);
}

}  // namespace exday::verify
