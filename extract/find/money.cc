#include "exday/extract/find/money.h"

#include <algorithm>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

std::string currency_code(const Prose& prose, const Mention& sign, std::string_view dollar) {
  if (sign.span.of(prose.text()) == "GBp") return "GBX";
  if (sign.meaning.name() == "euro_cent") return "EUR";
  return std::string(is_one_of(sign.meaning.name(), "dollar cent") ? dollar : sign.meaning.value());
}

/// The figure that belongs to a currency sign: the one after it, unless the one before is the closer fit.
Span figure_beside(const Prose& prose, Span sign, std::size_t earliest) {
  static const Pattern after(R"(^:? (\d{1,3}(?:\x20\d{3})+(?:[.,]\d+)?\b|{NUM})( {large_number|percent})?)");
  static const Pattern before(R"(\b(\d{1,3}(?:\x20\d{3})+[.,]\d+|{NUM}) $)");
  const std::string_view word = sign.of(prose.lower());
  static const Pattern is_total("^_{large_number}");
  if (prose.has(is_total, prose.after(sign.end, 12))) return {};
  const bool only_follows = contains(word, "cent");
  // An empty span, since GCC takes a conditional nullopt here for an unset value.
  const auto right = prose.find(after, prose.after(sign.end, only_follows ? 0 : 48));
  const bool right_on_same_line = right && prose.line_at(sign.begin).holds((*right)[1].begin);
  if (!right_on_same_line && !word.ends_with('$') && !word.ends_with('.')) {
    const auto left = prose.find(before, {std::max(earliest, Prose::before(sign.begin, 40).begin), sign.begin});
    if (left && (!right || (*left)[1].of(prose.lower()).find_first_of(".,") != std::string_view::npos))
      return (*left)[1];
  }
  // After a short line, the next one's figure is the sign's only if it stands alone.
  const bool is_own =
      right_on_same_line || (right && (prose.wraps(prose.line_index(sign.begin)) ||
                                       prose.line_at((*right)[1].begin).size() <= (*right)[1].size() + 1));
  return is_own && (*right)[2].empty() ? (*right)[1] : Span{};
}

/// One group for each Role, in the order of the enum.
const std::string& term_groups() {
  static const std::string groups =
      "({event=extra_dividend|special_amount})|({event=capital_repayment|repaid_assets})|({event=redemption|redeemed})|"
      "({event=ordinary_dividend|ordinary_amount}|{ordinary} $)|({subscription_price|offer_price|at_a_price})|"
      "({other_price|fee|par_value|method=fair_value|cum_price|ex_price|distributed_price|vwap|strike}|shares? of $)|"
      "({dividend|distribution})|({cash})";
  return groups;
}

Role role_of(const Match& term) {
  for (std::size_t group = 1; group <= Match::kMostGroups; ++group) {
    if (!term[group].empty()) return static_cast<Role>(group);
  }
  return Role::kNone;
}

/// The last term before the amount. A vague word does not displace a precise one: "a redemption for cash of".
std::optional<Match> term_before(const Prose& prose, Span window) {
  static const Pattern term(term_groups());
  static const Pattern new_subject("=|{in_addition|and|plus}");
  std::optional<Match> best;
  for (const Match& match : prose.find_all(term, window)) {
    const bool vague = role_of(match) >= Role::kDividend;
    if (!best || !vague || prose.has(new_subject, {best->end, match.begin})) best = match;
  }
  const bool in_formula =
      best && contains(Span{best->end, window.end}.of(prose.lower()), "=") && window.end - best->end > 3;
  // In "a special dividend of TBA (last year EUR 2)", the term has had its value.
  static const Pattern is_blank(
      R"(^ (?:{of|is|at}|:) (?:{currency=*|dollar} )?(?:{to_come|in_addition|and|per}|to be |[,;(]))");
  return in_formula || (best && prose.has(is_blank, {best->end, window.end})) ? std::nullopt : best;
}

void assign_role(const Prose& prose, Money& money, std::size_t earliest) {
  constexpr std::size_t kReach = 130;
  static const Pattern term_after(
      R"(^(?:/-)?(?: \([^()]{1,60}\))?[ \r](?:(?:per|a) share )?(?:(?:fully |un)?franked |net )?(?:)" + term_groups() +
      ")");
  static const Pattern binds_tightly("^ (?:{of|on|is}|total|:|=)? $");
  // "for each Ordinary 5 pence share" gives its par value.
  static const Pattern names_shares("^_{share}");
  money.phrase = money.span;
  if (money.figure.end < money.span.end && prose.has(names_shares, prose.after(money.span.end, 12))) {
    money.role = Role::kOtherPrice;
    return;
  }
  static const Pattern own_label(R"(^[^\d:\t]{2,45}[:\t])");
  // A line with a label of its own borrows no term from the line above.
  const Span line = prose.line_at(money.span.begin);
  const std::size_t index = prose.line_index(line.begin);
  if (index > 0 && !prose.wraps(index - 1) && prose.has(own_label, {line.begin, money.span.begin}))
    earliest = std::max(earliest, line.begin);
  const std::size_t start =
      std::max({earliest, prose.sentence_at(money.span.begin).begin, Prose::before(money.span.begin, kReach).begin});
  const auto before = term_before(prose, {start, money.span.begin});
  const bool settled = before && prose.has(binds_tightly, {before->end, money.span.begin});
  const auto after = settled ? std::nullopt : prose.find(term_after, prose.after(money.span.end, 100));
  if (after && (!before || role_of(*after) < Role::kOtherPrice || role_of(*before) >= Role::kDividend)) {
    money.role = role_of(*after);
    // A bracket may hold amounts of its own.
    if (!contains(after->of(prose.text()), "(")) money.phrase.end = after->end;
  } else if (before) {
    money.role = role_of(*before);
    money.phrase.begin = before->begin;
  }
}

/// "a subscription price of 2.85": right after a term of art, a figure with decimals is an amount without its currency.
void add_bare_amounts(const Prose& prose, NumberStyle style, std::vector<Money>& found) {
  static const Pattern bare(
      "{dividend|distribution|repayment|price|subscription_price|offer_price|special_amount|ordinary_amount|event=extra_dividend|"
      "event=ordinary_dividend|event=capital_repayment}"
      R"((?: amount| per share)?(?:_{of|is}_|[:\t]\x20?| {per_share} )(\d+[.,]\d+)(?:$|[.,;)]?_(?:[^\d%>-]|$)|\.$))");
  static const Pattern counts_something(R"(^_(?:\w+_)?{share|large_number|percent})");
  static const Pattern per_share("^_(?:{per|every|for}|a)_");
  const auto priced = static_cast<std::ptrdiff_t>(found.size());
  for (const Match& match : prose.find_all(bare)) {
    const Span figure = match[1];
    const auto next = std::partition_point(found.begin(), found.begin() + priced,
                                           [figure](const Money& each) { return each.span.end <= figure.begin; });
    const Span rest = prose.after(figure.end, 30);
    if ((next != found.begin() + priced && next->span.holds(figure.begin)) ||
        (prose.has(counts_something, rest) && !prose.has(per_share, rest)))
      continue;
    Money money{figure, figure, figure, {}, read_number(figure.of(prose.lower()), style)};
    assign_role(prose, money, next == found.begin() ? 0 : (next - 1)->span.end);
    if (money.role != Role::kNone && money.role != Role::kOtherPrice) found.push_back(std::move(money));
  }
  std::inplace_merge(found.begin(), found.begin() + priced, found.end(),
                     [](const Money& a, const Money& b) { return a.span.begin < b.span.begin; });
}

}  // namespace

std::vector<Money> find_money(const Prose& prose, NumberStyle style, std::string_view dollar) {
  static const Pattern currency("{currency=*|dollar|cent|euro_cent}");
  static const Pattern unit_after(R"(^\x20?(?:(cents)|(usd?))\b)");
  const std::string_view lower = prose.lower();
  std::vector<Money> found;
  for (const Mention& mention : prose.mentions(currency)) {
    const Span sign = mention.span;
    // "$VWAP"
    const bool inside_word = sign.end < lower.size() && is_letter(lower[sign.end]);
    const std::size_t earliest = found.empty() ? 0 : found.back().phrase.end;
    if (inside_word || sign.begin < earliest) continue;
    Money money;
    money.figure = figure_beside(prose, sign, earliest);
    static const Pattern rest_of_code(R"(^[a-z]\d)");
    // "NOK1V3" is a code.
    if (money.figure.empty() || prose.has(rest_of_code, prose.after(money.figure.end, 2))) continue;
    money.span = {std::min(sign.begin, money.figure.begin), std::max(sign.end, money.figure.end)};
    money.currency = currency_code(prose, mention, dollar);
    money.amount = read_number(money.figure.of(lower), style);
    // "RMB213.66 cents", "$0.40 USD"
    const auto unit =
        sign.end == money.span.end ? std::nullopt : prose.find(unit_after, prose.after(money.span.end, 9));
    const bool names_dollar = unit && !(*unit)[2].empty() && sign.of(lower) == "$";
    const bool is_in_cents = unit && !(*unit)[1].empty();
    if (names_dollar) money.currency = "USD";
    if (names_dollar || is_in_cents) money.span.end = unit->end;
    if (money.amount && (is_in_cents || contains(sign.of(lower), "cent"))) money.amount = *money.amount * Decimal(1, 2);
    assign_role(prose, money, earliest);
    found.push_back(std::move(money));
  }
  add_bare_amounts(prose, style, found);
  return found;
}

}  // namespace exday::extract
