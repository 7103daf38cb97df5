#include "exday/events/rules/other_venues.h"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <tuple>

#include "exday/events/rules/identity.h"
#include "exday/model/company.h"
#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/verify/formula/formulas.h"

namespace exday::events {
namespace {

using verify::exact;
using verify::Fraction;

// In days. Beyond a week, only equal terms show one event.
constexpr int kSurelyOneEvent = 7;
constexpr int kFarthestApart = 45;

struct Terms {
  bool are_compared = false;
  std::vector<std::string> differences;

  void note(bool agree, const std::string& difference) {
    are_compared = true;
    if (!agree) differences.push_back(difference);
  }
};

/// In the digits of the coarser, with pence as pounds.
void compare_amounts(const Side& own, const Side& other, Terms& terms) {
  const auto major = [](const Side& side) { return side.currency == "GBX" ? "GBP" : side.currency; };
  if (!own.currency.empty() && !other.currency.empty() && major(own) != major(other)) return;
  for (const auto& [what, member] : {std::pair{"special amount", &Side::special_amount},
                                     {"ordinary dividend", &Side::ordinary_amount},
                                     {"subscription price", &Side::subscription_price}}) {
    if (!(own.*member) || !(other.*member)) continue;
    const auto in_major = [&, amount = member](const Side& side) {
      const bool is_in_pence = side.currency == "GBX" && !own.currency.empty() && !other.currency.empty();
      return *(side.*amount) * (is_in_pence ? Decimal(1, 2) : Decimal(1));
    };
    // Amounts are exact to the cent; only a converted one is rounded.
    const int decimals = std::max(std::min(in_major(own).scale(), in_major(other).scale()), 3);
    terms.note(verify::rounded(exact(in_major(own)), decimals) == verify::rounded(exact(in_major(other)), decimals),
               fmt::format("its {} is {}, not {}", what, (other.*member)->str(), (own.*member)->str()));
  }
}

Terms compare_terms(const Side& own, const Side& other) {
  Terms terms;
  compare_amounts(own, other, terms);
  for (const auto& [held, received] :
       {std::pair{&Side::shares_before, &Side::shares_after}, {&Side::distributed_per, &Side::distributed_shares}}) {
    if (!(own.*held) || !(own.*received) || !(other.*held) || !(other.*received)) continue;
    const Fraction one = exact(*(own.*received)) * exact(*(other.*held));
    const Fraction two = exact(*(other.*received)) * exact(*(own.*held));
    // A third may be printed as 0.333333.
    const bool is_rounded = std::max((own.*received)->scale(), (other.*received)->scale()) > 3;
    terms.note(one == two || (is_rounded && abs(one - two) * 10'000 < one),
               fmt::format("its ratio of shares is {} for {}, not {} for {}", (other.*received)->str(),
                           (other.*held)->str(), (own.*received)->str(), (own.*held)->str()));
  }
  return terms;
}

/// The price factors that round to what the venue printed.
std::pair<Fraction, Fraction> range_of(const Side& side) {
  const int decimals =
      std::max(side.stated_factor.value().scale(), verify::conventions_of(side.name.venue).least_factor_decimals);
  const Fraction low = exact(*side.stated_factor) - verify::half_unit(decimals);
  const Fraction high = exact(*side.stated_factor) + verify::half_unit(decimals);
  return side.factor_divides_prices ? std::pair<Fraction, Fraction>(1 / high, 1 / low) : std::pair(low, high);
}

std::pair<Result, std::string> compare_factors(const Side& own, const Side& other) {
  if (!own.name.price_factor || !other.name.price_factor) return {Result::kSkipped, {}};
  const auto [own_low, own_high] = range_of(own);
  const auto [other_low, other_high] = range_of(other);
  const std::string theirs = "its price factor " + other.name.price_factor->str();
  if (own_low < other_high && other_low < own_high) return {Result::kPass, theirs + " agrees in the digits printed"};
  const std::string differs = theirs + " differs from " + own.name.price_factor->str();
  if (own.rests_on_terms || other.rests_on_terms) return {Result::kWarn, differs + ", though no price enters it"};
  if (own.verdict == Verdict::kMismatch || other.verdict == Verdict::kMismatch)
    return {Result::kSkipped, differs + ", and one of them does not follow from its own inputs"};
  if (!own.cum_price || !other.cum_price) return {Result::kPass, differs + ", as the venues' prices or formulas may"};
  if (own.cum_price == other.cum_price)
    return {Result::kPass, differs + " at the same price, by the venue's own formula"};
  return {Result::kPass,
          fmt::format("{} because its price is {}, not {}", differs, other.cum_price->str(), own.cum_price->str())};
}

void compare(const Side& own, const Side& other, Comparison& comparison) {
  const Terms terms = compare_terms(own, other);
  auto [result, on_factors] = compare_factors(own, other);
  std::vector<std::string> findings = terms.differences;
  const bool are_dated = own.name.effective_date && other.name.effective_date;
  if (are_dated && own.name.effective_date != other.name.effective_date)
    findings.push_back(
        fmt::format("its day is {}, not {}", text_of(other.name.effective_date), text_of(own.name.effective_date)));
  if (!findings.empty()) {
    result = Result::kWarn;
  } else {
    findings.emplace_back(!are_dated           ? "its terms agree, and one of the two has no day"
                          : terms.are_compared ? "its day and terms agree"
                                               : "its day agrees");
    if (on_factors.empty() && terms.are_compared) result = Result::kPass;
  }
  if (!on_factors.empty() && (terms.differences.empty() || own.rests_on_terms)) findings.push_back(on_factors);
  Counterpart& named = comparison.others.emplace_back(other.name);
  named.has_same_isin = !own.isin.empty() && own.isin == other.isin;
  std::string message = fmt::format("{} {}: {}", name_of(named.venue),
                                    named.number.empty() ? named.notice_id : named.number, join(findings, ", "));
  if (!named.has_same_isin) {
    result = Result::kSkipped;
    message += " (a hint: only the names are alike, and --securities would show whether the share is the same)";
  }
  comparison.check.result = std::max(comparison.check.result, result);
  comparison.check.message += (comparison.check.message.empty() ? "" : "; ") + message;
}

bool may_be_one_event(const Side& a, const Side& b, int days) {
  if (a.name.venue == b.name.venue) return false;
  if (!a.name.effective_date || !b.name.effective_date) {
    const Terms terms = compare_terms(a, b);
    return a.isin == b.isin && event_class(a.event) == event_class(b.event) && terms.are_compared &&
           (terms.differences.empty() || days <= kSurelyOneEvent);
  }
  if (a.isin.empty() || b.isin.empty()) {
    return days == 0 && !a.name_key.empty() && (a.name_key == b.name_key || is_longer_form(a.company, b.company)) &&
           !are_other_classes(a.name.underlying, b.name.underlying);
  }
  if (a.isin != b.isin || days == 0) return a.isin == b.isin;
  const Terms terms = compare_terms(a, b);
  return event_class(a.event) == event_class(b.event) &&
         (days <= kSurelyOneEvent || (terms.are_compared && terms.differences.empty()));
}

/// Two sides that may be of one event, by their places in time.
struct Pairing {
  bool lacks_isin;
  bool is_of_two_kinds;
  bool is_weeks_apart;
  int lack_of_authority;
  int days;
  std::size_t one;
  std::size_t two;

  /// The least is the likeliest.
  auto rank() const { return std::tie(lacks_isin, is_of_two_kinds, is_weeks_apart, lack_of_authority, days, one, two); }
};

}  // namespace

Side::Side(const std::string& notice_id, const Heading& heading, const Adjustment& adjustment)
    : name{heading.venue.value(),  notice_id, heading.number, adjustment.underlying, effective_date(adjustment),
           adjustment.price_factor},
      isin(effective_isin(adjustment)),
      name_key(search_key(adjustment.underlying)),
      company(company_key(adjustment.underlying)),
      event(adjustment.event),
      verdict(adjustment.verdict),
      currency(known_value(adjustment, "currency")),
      factor_divides_prices(verify::conventions_of(name.venue).factor_divides_prices(adjustment)),
      rests_on_terms(verify::only_changes_share_count(adjustment)) {
  const bool is_carried_out = heading.stage > Stage::kAnticipated && !adjustment.has(Remark::kNotYetCarriedOut);
  authority = (is_carried_out ? 2 : 0) + (heading.stage == Stage::kCorrection ? 1 : 0);
  for (const auto& [key, member] : {std::pair{"special_amount", &Side::special_amount},
                                    {"ordinary_amount", &Side::ordinary_amount},
                                    {"subscription_price", &Side::subscription_price},
                                    {"shares_before", &Side::shares_before},
                                    {"shares_after", &Side::shares_after},
                                    {"distributed_shares", &Side::distributed_shares},
                                    {"distributed_per", &Side::distributed_per},
                                    {"cum_price", &Side::cum_price},
                                    {"stated_factor", &Side::stated_factor}}) {
    this->*member = Decimal::parse(known_value(adjustment, key));
  }
  if (!(stated_factor > Decimal())) name.price_factor.reset();
  if (heading.stage == Stage::kCancellation) {
    name.effective_date.reset();
  } else {
    day = name.effective_date || isin.empty() ? name.effective_date : heading.published;
  }
}

void Comparison::add_to(Adjustment& adjustment) const {
  if (others.empty()) return;
  adjustment.other_venues = others;
  adjustment.checks.push_back(check);
}

std::vector<Comparison> compare_venues(const std::vector<Side>& sides) {
  std::vector<const Side*> dated;
  for (const Side& side : sides) {
    if (side.day) dated.push_back(&side);
  }
  const auto place = [](const Side* side) {
    return std::tie(side->day, side->name.venue, side->name.notice_id, side->name.underlying);
  };
  std::sort(dated.begin(), dated.end(), [&place](const Side* a, const Side* b) { return place(a) < place(b); });

  std::vector<Pairing> pairs;
  for (std::size_t one = 0; one < dated.size(); ++one) {
    for (std::size_t two = one + 1; two < dated.size(); ++two) {
      const Side& a = *dated[one];
      const Side& b = *dated[two];
      const int days = days_apart(a.day.value(), b.day.value());
      if (days > (a.isin.empty() ? 0 : kFarthestApart)) break;
      if (may_be_one_event(a, b, days))
        pairs.push_back({a.isin.empty() || b.isin.empty(), event_class(a.event) != event_class(b.event),
                         days > kSurelyOneEvent, -a.authority - b.authority, days, one, two});
    }
  }
  std::sort(pairs.begin(), pairs.end(), [](const Pairing& a, const Pairing& b) { return a.rank() < b.rank(); });

  std::vector<Comparison> comparisons(sides.size());
  std::set<std::pair<const Side*, Venue>> met;
  for (const Pairing& pair : pairs) {
    const Side* a = dated[pair.one];
    const Side* b = dated[pair.two];
    if (met.contains({a, b->name.venue}) || met.contains({b, a->name.venue})) continue;
    for (const auto& [own, other] : {std::pair(a, b), std::pair(b, a)}) {
      met.emplace(own, other->name.venue);
      compare(*own, *other, comparisons[static_cast<std::size_t>(own - sides.data())]);
    }
  }
  return comparisons;
}

}  // namespace exday::events
