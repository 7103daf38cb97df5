#include "exday/verify/coverage/accounts.h"

#include <algorithm>
#include <array>
#include <set>

#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/verify/conventions.h"
#include "exday/verify/formula/fraction.h"

namespace exday::verify {
namespace {

/// Whether a printed figure is the value, rounded or cut. One with few digits must be the value itself.
bool prints(Decimal printed, const Fraction& value) {
  constexpr int kFewestUnits = 100;
  // The gap in units of the last digit, times the denominator. It is asked too often to make fractions for it.
  thread_local mpz_class gap;
  gap = value.get_num();
  for (int digit = 0; digit < printed.scale(); ++digit) gap *= 10;
  gap -= value.get_den() * printed.units();
  gap = abs(gap);
  return gap == 0 || (printed.units() >= kFewestUnits && gap < value.get_den());
}

struct Entry {
  Unread item;
  std::optional<Decimal> figure;
  bool is_accounted = false;

  bool is_open() const { return figure && !is_accounted && !is_wanted; }
  /// It is the value of a null key.
  bool is_wanted = false;
};

class Ledger {
 public:
  Ledger(const Heading& heading, const Adjustment& adjustment, std::vector<Entry>& entries)
      : conventions_(conventions_of(heading.venue.value())),
        adjustment_(with_supplied_values(adjustment)),
        entries_(entries) {
    note_values();
  }

  void account() {
    if (std::ranges::any_of(entries_, &Entry::is_open)) note_what_follows();
    for (Entry& each : entries_) want(each);
    want_pair_of_sizes();
    for (Entry& each : entries_) each.is_accounted = each.is_accounted || (!each.is_wanted && repeats(each));
    account_for_parts();
    account_for_examples();
    // A sum may use the result of one below it.
    if (account_for_sums()) account_for_sums();
  }

 private:
  void note(const std::optional<Decimal>& figure) {
    if (figure) values_.insert(exact(*figure));
  }

  void note_values() {
    const Adjustment& known = adjustment_;
    for (const Field& field : stated_fields()) {
      if (field.is_figure()) note(Decimal::parse(field.get(known)));
    }
    for (const DeliverablePart& part : known.deliverable) note(part.quantity);
    for (const Repeat& each : known.repeats) note(Decimal::parse(each.value));
    terms_.assign(values_.begin(), values_.end());
    for (const auto* changes : {&known.contract_sizes, &known.settlement_prices}) {
      for (const FigureChange& change : *changes) {
        note(change.before);
        note(change.after);
      }
    }
    if (known.old_contract_size || conventions_.standard_size != 0)
      size_ = known.old_contract_size ? exact(*known.old_contract_size) : Fraction(conventions_.standard_size);
    const auto factor = known.price_factor ? known.price_factor : Decimal::parse(inferred_value(known, "price_factor"));
    if (factor > Decimal()) {
      price_factor_ = exact(*factor);
    } else if (known.shares_before > Decimal() && known.shares_after > Decimal() && !known.special_amount &&
               known.event != Event::kRightsIssue) {
      price_factor_ = exact(*known.shares_before) / exact(*known.shares_after);
    }
  }

  void note_what_follows() {
    const Adjustment& known = adjustment_;
    const auto of = [](const std::optional<Decimal>& figure) { return exact(figure.value_or(Decimal())); };
    const Fraction paid = of(known.special_amount) + of(known.ordinary_amount);
    std::vector<Fraction> per_share{of(known.special_amount), of(known.ordinary_amount),    paid,
                                    of(known.offer_price),    of(known.subscription_price), of(known.deduction)};
    if (known.shares_before > Decimal() && known.shares_after > Decimal()) {
      const Fraction ratio = of(known.shares_after) / of(known.shares_before);
      per_share.insert(per_share.end(), {ratio, 1 / ratio, ratio - 1});
      follows_.emplace_back(of(known.shares_after) - of(known.shares_before));
    }
    if (known.distributed_per > Decimal())
      per_share.emplace_back(of(known.distributed_shares) / of(known.distributed_per));
    // In cents, for a contract, as a percentage, or converted.
    follows_.reserve(8 * per_share.size());
    for (const Fraction& each : per_share) {
      if (each == 0) continue;
      follows_.insert(follows_.end(), {each, each * 100, each / 100});
      if (size_)
        follows_.insert(follows_.end(), {each * *size_, each * *size_ - rounded(each * *size_, 0, Rounding::kDown)});
      if (known.fx_rate > Decimal())
        follows_.insert(follows_.end(), {each * of(known.fx_rate), each / of(known.fx_rate)});
    }
    // While the terms lack a ratio, 100 may as well be a number of shares in it.
    const bool lacks_ratio = !known.shares_after && !known.distributed_shares && paid == 0 && !known.offer_price;
    if (size_ && (!lacks_ratio || price_factor_ || !known.deliverable.empty())) follows_.push_back(*size_);
    if (known.multiplier) follows_.emplace_back(1);
    if (price_factor_) follows_.insert(follows_.end(), {*price_factor_, 1 / *price_factor_});
    if (size_ && price_factor_) follows_.emplace_back(*size_ / *price_factor_);
    if (known.cum_price && price_factor_) {
      const Fraction ex_price = of(known.cum_price) * *price_factor_;
      follows_.insert(follows_.end(), {ex_price, of(known.cum_price) - ex_price});
    }
    if (known.cum_price)
      follows_.insert(follows_.end(), {of(known.cum_price) - paid, of(known.cum_price) - of(known.ordinary_amount)});
  }

  /// A size may come from the factor before it was rounded.
  bool fits_as_size(Decimal figure, const Fraction& old_size) const {
    const Fraction due = old_size / price_factor_.value();
    const Fraction slack = figure.scale() == 0 ? Fraction(1) : Fraction(half_unit(figure.scale()) * 2 + due / 10'000);
    return exact(figure) != old_size && abs(due - exact(figure)) < slack;
  }

  bool fits_a_usual_size(Decimal figure) const {
    if (size_ && fits_as_size(figure, *size_)) return true;
    // India's lots are many, but go in steps of 25.
    const Fraction steps = exact(figure) * price_factor_.value() / 25;
    if (conventions_.deducts_cash && !size_ && figure > Decimal(100) && figure < Decimal(100'000) &&
        steps.get_den() == 1)
      return true;
    const bool is_like_a_size = figure.scale() == 4 || (figure.scale() == 0 && figure > Decimal(100));
    constexpr std::array kUsualSizes{10, 50, 100, 200, 500, 1000, 2000, 5000};
    return conventions_.standard_size == 0 && is_like_a_size &&
           std::any_of(kUsualSizes.begin(), kUsualSizes.end(), [&](int each) { return fits_as_size(figure, each); });
  }

  /// The null key of which it would be the value.
  std::string_view key_of(const Entry& entry) const {
    const Adjustment& known = adjustment_;
    const Decimal figure = entry.figure.value();
    const bool pays_cash = conventions_.deducts_cash && !known.stated_factor && known.deliverable.size() < 2 &&
                           known.event != Event::kMerger;
    if (pays_cash && !known.deduction && !entry.item.is_in_sum &&
        (figure == known.special_amount || figure == known.ordinary_amount))
      return "deduction";
    if (figure == known.deduction && !known.special_amount && !known.ordinary_amount)
      return known.event == Event::kOrdinaryDividend ? "ordinary_amount" : "special_amount";
    const auto is_its_cash = [&](const DeliverablePart& part) {
      return part.kind == PartKind::kCash && part.quantity && size_ && exact(*part.quantity) == exact(figure) * *size_;
    };
    if (!known.offer_price && !known.special_amount &&
        std::any_of(known.deliverable.begin(), known.deliverable.end(), is_its_cash))
      return known.event == Event::kMerger ? "offer_price" : "special_amount";
    if (!entry.item.currency.empty() || (!entry.item.key.empty() && entry.item.key != "contract_sizes")) return {};
    const bool is_factor =
        price_factor_ && *price_factor_ != 1 && (prints(figure, *price_factor_) || prints(figure, 1 / *price_factor_));
    if (is_factor && figure != known.shares_after && !known.stated_factor && !known.contracts_after &&
        known.deliverable.empty())
      return "stated_factor";
    // Where a contract's shares are always listed, they may be as many as before.
    if (conventions_.sizes_need_no_factor && known.deliverable.empty() && !known.new_contract_size &&
        exact(figure) == size_ && !entry.item.is_in_sum)
      return "new_contract_size";
    if (!price_factor_ || known.contracts_after > Decimal(1) || !known.deliverable.empty()) return {};
    // Beside a size that was read, another is a further class's.
    const bool is_lacking = !known.new_contract_size || (figure.scale() == 4 && !values_.contains(exact(figure)) &&
                                                         known.new_contract_size->scale() == 4);
    return is_lacking && fits_a_usual_size(figure) ? "new_contract_size" : "";
  }

  void want(Entry& entry) const {
    // A factor that fits the terms was still not read.
    entry.is_wanted |= entry.is_open() && entry.item.key == "stated_factor" && !adjustment_.stated_factor;
    const std::string_view key = entry.is_open() ? key_of(entry) : "";
    if (key.empty()) return;
    entry.item.key = key;
    entry.is_wanted = true;
  }

  /// Where neither size was read, two whole numbers in the factor's proportion are they.
  void want_pair_of_sizes() {
    constexpr int kSmallestLot = 100;
    if (adjustment_.new_contract_size || size_ || !price_factor_) return;
    for (Entry& before : entries_) {
      for (Entry& after : entries_) {
        if (!before.is_open() || !after.is_open() || before.item.shape != FigureShape::kNumber ||
            after.item.shape != FigureShape::kNumber || *before.figure < Decimal(kSmallestLot) ||
            after.item.offset < before.item.offset || !fits_as_size(*after.figure, exact(*before.figure)))
          continue;
        after.item.key = "new_contract_size";
        after.is_wanted = true;
        return;
      }
    }
  }

  bool repeats_ratio(const std::string& ratio) const {
    const std::vector<std::string_view> sides = split(ratio, ":");
    const Fraction one = exact(Decimal::parse(sides.at(0)).value());
    const Fraction other = exact(Decimal::parse(sides.at(1)).value());
    if (one == 0 || other == 0) return false;
    const auto is_near = [](const Fraction& a, const Fraction& b) { return abs(a - b) * 10'000 < b; };
    const auto matches = [&](const Fraction& known) {
      return is_near(one / other, known) || is_near(other / one, known);
    };
    const Adjustment& known = adjustment_;
    if (known.distributed_shares && known.distributed_per > Decimal() &&
        matches(exact(*known.distributed_shares) / exact(*known.distributed_per)))
      return true;
    if (!known.shares_after || known.shares_before <= Decimal()) return false;
    const Fraction change = exact(*known.shares_after) / exact(*known.shares_before);
    return matches(change) || matches(change - 1);
  }

  bool repeats(const Entry& entry) const {
    const Unread& item = entry.item;
    if (item.value.empty() || item.key == "underlying") return false;
    if (item.shape == FigureShape::kRatio) return repeats_ratio(item.value);
    if (!entry.figure) {
      return std::any_of(stated_fields().begin(), stated_fields().end(),
                         [&](const Field& field) { return field.get(adjustment_) == item.value; });
    }
    // A price that happens to equal a number of shares is still the price.
    const bool lacks_price =
        adjustment_.event == Event::kRightsIssue
            ? !adjustment_.subscription_price && adjustment_.deliverable.empty()
            : is_special_payment(adjustment_.event) && !adjustment_.special_amount && !adjustment_.distributed_shares;
    if (lacks_price && !item.is_in_sum && item.key.empty() &&
        (entry.figure == adjustment_.shares_before || entry.figure == adjustment_.shares_after))
      return false;
    return entry.figure->is_zero() || values_.contains(exact(*entry.figure)) ||
           std::any_of(follows_.begin(), follows_.end(),
                       [&](const Fraction& each) { return prints(*entry.figure, each); });
  }

  /// "EUR 2.00, of which 1.20 and 0.80", "$76.95 ($77.00 less $0.05)"
  void account_for_parts() {
    for (Entry& one : entries_) {
      for (Entry& other : entries_) {
        if (&one == &other || !one.is_open() || !other.figure || one.item.shape != FigureShape::kAmount ||
            other.item.shape != FigureShape::kAmount)
          continue;
        const Fraction sum = exact(*one.figure) + exact(*other.figure);
        const Fraction gap = abs(exact(*one.figure) - exact(*other.figure));
        if (std::ranges::any_of(terms_, [&](const Fraction& term) { return term == sum || term == gap; }))
          one.is_accounted = other.is_accounted = true;
      }
    }
  }

  /// A price, a strike or a position, and what the adjustment makes of it, to a tick of 0.05 at most.
  bool is_example(Decimal before, Decimal after) const {
    const auto is_near = [&](const Fraction& due) {
      return before != after &&
             abs(due - exact(after)) <= (after.scale() == 0 && after > Decimal(200) ? Fraction(1) : Fraction(1, 39)) &&
             abs(due - exact(after)) * 200 < exact(after);
    };
    const auto off = adjustment_.deduction        ? adjustment_.deduction
                     : adjustment_.special_amount ? adjustment_.special_amount
                                                  : adjustment_.ordinary_amount;
    const std::optional<Fraction> multiplier = adjustment_.multiplier ? exact(*adjustment_.multiplier) : size_;
    if (multiplier && before != Decimal(1) && exact(before) * *multiplier == exact(after)) return true;
    if (!price_factor_) return off && conventions_.deducts_cash && is_near(exact(before) - exact(*off));
    return is_near(exact(before) * *price_factor_) || is_near(exact(before) / *price_factor_);
  }

  void account_for_examples() {
    for (Entry& before : entries_) {
      for (Entry& after : entries_) {
        if (!before.figure || !after.figure || before.is_wanted || after.is_wanted ||
            (before.is_accounted && after.is_accounted) || before.item.offset >= after.item.offset ||
            !is_example(*before.figure, *after.figure))
          continue;
        before.is_accounted = after.is_accounted = true;
        terms_.insert(terms_.end(), {exact(*before.figure), exact(*after.figure)});
      }
    }
  }

  static bool is_result_of(Decimal figure, const Fraction& a, const Fraction& b) {
    return prints(figure, a + b) || prints(figure, a - b) || prints(figure, a * b) || (b != 0 && prints(figure, a / b));
  }

  /// Within a printed sum, a figure follows if one step from two known ones gives it. Returns whether any did.
  bool account_for_sums() {
    if (std::ranges::none_of(entries_, [](const Entry& each) { return each.is_open() && each.item.is_in_sum; }))
      return false;
    bool has_found = false;
    constexpr std::size_t kMostOperands = 40;
    std::set<Fraction> known(terms_.begin(), terms_.end());
    known.insert({1, size_.value_or(100)});
    for (const Entry& each : entries_) {
      if (each.is_accounted && each.figure && each.item.is_in_sum) known.insert(exact(*each.figure));
    }
    for (Entry& each : entries_) {
      if (!each.is_open() || !each.item.is_in_sum || known.size() > kMostOperands) continue;
      each.is_accounted = std::any_of(known.begin(), known.end(), [&](const Fraction& a) {
        return prints(*each.figure, a) || std::any_of(known.begin(), known.end(), [&](const Fraction& b) {
                 return is_result_of(*each.figure, a, b);
               });
      });
      if (each.is_accounted) known.insert(exact(*each.figure));
      has_found |= each.is_accounted;
    }
    return has_found;
  }

  const Conventions& conventions_;
  const Adjustment adjustment_;
  std::vector<Entry>& entries_;
  std::set<Fraction> values_;
  /// The values apart from those in lists.
  std::vector<Fraction> terms_;
  std::vector<Fraction> follows_;
  std::optional<Fraction> size_;
  std::optional<Fraction> price_factor_;
};

}  // namespace

bool is_shown_by_arithmetic(const Unread& item) {
  return is_one_of(item.key, "new_contract_size deduction special_amount ordinary_amount offer_price");
}

std::vector<Unread> left_unread(const Heading& heading, std::span<const Adjustment> adjustments) {
  std::vector<Entry> entries;
  for (const Unread& item : heading.unread) {
    const bool is_figure = item.shape == FigureShape::kAmount || item.shape == FigureShape::kNumber ||
                           item.shape == FigureShape::kPercentage;
    entries.push_back({item, is_figure ? Decimal::parse(item.value) : std::nullopt, item.key == "fee"});
    // What was wanted may have been amended since.
    if (is_shown_by_arithmetic(item)) entries.back().item.key.clear();
  }
  for (const Adjustment& each : entries.empty() ? adjustments.first(0) : adjustments)
    Ledger(heading, each, entries).account();
  std::vector<Unread> left;
  for (Entry& each : entries) {
    if (!each.is_accounted) left.push_back(std::move(each.item));
  }
  return left;
}

}  // namespace exday::verify
