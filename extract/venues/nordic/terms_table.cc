#include "exday/extract/venues/nordic/terms_table.h"

#include "exday/extract/find/labels.h"
#include "exday/extract/terms/terms.h"
#include "exday/model/strings.h"

namespace exday::extract::nordic {
namespace {

constexpr std::size_t kLongestTable = 2000;

/// From the heading or the first label to the notes below the table.
Span find_table(const Prose& prose, Span body) {
  static const Pattern start(
      R"([\r\n](?:re~calculation of [a-z,/ ]{7,50}[\r\n]|({conditions|ex_date}):?[\t\r\n]|({conditions}:? )))");
  static const Pattern notes(
      R"(vwap~cum = (?:the )?volume|following the adjustment|as a result of|members are|have been rounded)");
  const auto first = prose.find(start, body);
  if (!first) return {};
  const std::size_t begin = (*first)[1].empty() && (*first)[2].empty() ? first->end : first->begin + 1;
  const Span reach = prose.after(begin, kLongestTable);
  const auto last = prose.find(notes, reach);
  return {begin, last ? last->begin : reach.end};
}

std::vector<Span> lines_in(const Prose& prose, Span table) {
  std::vector<Span> lines;
  for (const Span line : prose.lines()) {
    if (table.holds(line.begin)) lines.push_back(line);
  }
  return lines;
}

/// The conditions are the first value: what stands before the ex-day's row, less any labels.
Span find_conditions(const Reading& reading, const std::vector<Span>& lines) {
  static const Pattern own_label("^{conditions}:? ");
  static const Pattern other_label(
      "^(?:{ex_date|stated_factor|vwap|fx_rate|record_date}|(?:new|old) (?:exercise|contract)|date of|rules and|to be announced|a =)");
  const Prose& prose = reading.prose;
  Span conditions;
  for (Span line : lines) {
    if (const auto label = prose.find(own_label, line)) line.begin = label->end;
    if (line.empty()) continue;
    if (prose.has(other_label, line) || reading.dates.alone_on(line) != nullptr) {
      if (conditions.empty() && !contains(line.of(prose.text()), "\t")) continue;
      break;
    }
    conditions = {conditions.empty() ? line.begin : conditions.begin, line.end};
  }
  return conditions;
}

void read_table_dates(Draft& draft, Span table, const std::vector<Span>& lines) {
  static const Pattern ex_label(R"((?:^|[\r\n\t]){ex_date})");
  static const Pattern recalculation(R"(after \d\d?[.:]\d\d(?: \(?[a-z]{3,4}\)?)?|{recalculation_date})");
  const Reading& reading = draft.reading();
  const std::vector<DateMention> labelled = reading.dates.named(ex_label, table);
  for (const DateMention& mention : reading.dates.named(recalculation, table))
    draft.set_date("recalculation_date", mention);
  if (!labelled.empty()) {
    draft.set_date("ex_date", labelled.front());
    return;
  }
  // A date without a label is the ex-day only in a table that has lost its labels, or has them all first.
  const std::vector<Labelled> labels = find_labelled(reading.prose, ex_label, table);
  if (!labels.empty() && (labels.front().is_to_come || contains(table.of(reading.prose.text()), "\t"))) return;
  for (const Span line : lines) {
    const DateMention* date = reading.dates.alone_on(line);
    if (date == nullptr) continue;
    if (date->date != draft.recalculation_date) draft.set_date("ex_date", *date);
    return;
  }
}

void read_formula(Draft& draft, Span table) {
  static const Pattern with_ordinary(R"(- d(?:iv)?~ord|v ordinary|ordinary [-)/] )");
  static const Pattern of_prices(R"(= \(?vwap~ex\)? /|vwap~ex[\r\n][^\r\n]*= ?[\d.,]*[\r\n]vwap~cum)");
  static const Pattern one_payment(R"(vwap~cum - (?:[a-z]{1,3}|div special)\b)");
  static const Pattern unknown(R"(\bn - 1\b)");
  const Prose& prose = draft.reading().prose;
  if (prose.has(unknown, table)) {
    draft.remark(Remark::kFormulaUnknown);
  } else if (prose.has(with_ordinary, table)) {
    draft.remark(Remark::kFormulaWithOrdinary);
  } else if (prose.has(of_prices, table)) {
    draft.remark(Remark::kFormulaOfPrices);
  } else if (prose.has(one_payment, table)) {
    draft.remark(Remark::kFormulaWithoutOrdinary);
  }
}

/// A label that opens a line or a cell, and is all of it or is followed by its figure.
std::string row_pattern(const std::string& label) { return R"((?:^|[\r\n\t])(?:)" + label + R"()\b)"; }

void read_row(Draft& draft, Span table, std::string_view key, const Pattern& label,
              std::string_view currency_key = {}) {
  static const Pattern ends_value(R"(^(?:\x20[a-z]{3})?\.?$)");
  const Reading& reading = draft.reading();
  for (const Labelled& row : find_labelled(reading.prose, label, table)) {
    const Span figure = figure_in(reading.prose, row.value);
    if (figure.empty() || !reading.prose.has(ends_value, {figure.end, row.value.end})) continue;
    // The denominator of a formula that is followed by its result looks like a row.
    if (key != "shares_before" && draft.stated_factor && reading.number(figure) == draft.stated_factor) continue;
    draft.set_figure(key, figure, row.whole());
    const Money* money = reading.money_after(figure.begin);
    if (currency_key.empty() || money == nullptr || !money->span.holds(figure.begin) || money->currency.empty()) return;
    if ((currency_key == "currency" ? draft.currency : draft.price_currency).empty())
      draft.set(currency_key, money->currency, money->span);
    return;
  }
}

void read_rows(Draft& draft, Span table) {
  static const Pattern cum_price(row_pattern("{cum_price}|vwap"));
  static const Pattern ex_price(row_pattern("{ex_price}"));
  static const Pattern rate(row_pattern("{fx_rate}(?: [a-z]{3}/[a-z]{3})?"));
  static const Pattern ordinary(row_pattern("{ordinary_amount|event=ordinary_dividend}"));
  static const Pattern special(row_pattern("{special_amount}|(?:extra|special) dividend|redemption (?:price|amount)"));
  static const Pattern subscription(row_pattern("{subscription_price}"));
  static const Pattern before(row_pattern("{shares_before}[a-z ]*"));
  static const Pattern after(row_pattern("{shares_after}[a-z ]*"));
  read_row(draft, table, "cum_price", cum_price, "price_currency");
  read_row(draft, table, "ex_price", ex_price);
  read_row(draft, table, "fx_rate", rate);
  read_row(draft, table, "ordinary_amount", ordinary, "currency");
  read_row(draft, table, "special_amount", special, "currency");
  read_row(draft, table, "subscription_price", subscription, "currency");
  if (draft.reading().prose.has(before, table) && draft.reading().prose.has(after, table)) {
    read_row(draft, table, "shares_before", before);
    read_row(draft, table, "shares_after", after);
  }
}

/// Without labels, the price is the figure with 8 decimals, and a rate follows it if the conditions convert.
void read_unlabelled_prices(Draft& draft, Span table, const std::vector<Span>& lines) {
  static const Pattern lone_price(R"(^\d+[.,]\d{8}$)");
  static const Pattern converts("conver|currency rate");
  const Prose& prose = draft.reading().prose;
  std::vector<Span> figures;
  std::copy_if(lines.begin(), lines.end(), std::back_inserter(figures),
               [&](Span line) { return prose.has(lone_price, line); });
  if (draft.cum_price || draft.has(Remark::kFormulaOfPrices) ||
      figures.size() != (prose.has(converts, table) ? 2U : 1U))
    return;
  draft.set_figure("cum_price", figures.front());
  if (figures.size() == 2) {
    draft.fx_rate.reset();
    draft.set_figure("fx_rate", figures.back());
  }
}

}  // namespace

void read_terms_table(Draft& draft, Span body) {
  // "Old exercise price * 0,9900059", "Old contract size / 0,9900059", "A = 0.9900059", or under its label.
  static const Pattern factor(
      R"((?:prices? [*x]|size /|[*/] a =|(?:[\r\n\t]|factor |{stated_factor} )a =(?:[^=\r\n]{1,120}=|\t=)?|[\r\n\t]=|)"
      R"({stated_factor}(?: \(a\)| a)?(?:\x20\d)?(?::|\t)) )"
      R"((\d+[.,]\d+|\d+(?:[\r\n]|$))(?:[^\d/:]|$))");
  static const Pattern conversion(R"(from [a-z]{3} (?:in)?to (eur|sek|nok|dkk|usd|isk)\b)");
  const Reading& reading = draft.reading();
  const Prose& prose = reading.prose;
  const Span table = find_table(prose, body);
  if (table.empty()) return;
  const std::vector<Span> lines = lines_in(prose, table);
  // A match may end in the line break that starts the next, so each search resumes at the figure's end.
  for (auto match = prose.find(factor, table); match; match = prose.find(factor, {(*match)[1].end - 1, table.end})) {
    Span figure = (*match)[1];
    if (is_space(prose.text()[figure.end - 1])) --figure.end;
    if (!prose.after(figure.end, 2).of(prose.text()).ends_with('/')) draft.set_figure("stated_factor", figure);
  }
  const Span conditions = find_conditions(reading, lines);
  draft.set_words("conditions", conditions);
  read_table_dates(draft, table, lines);
  read_formula(draft, table);
  read_cash(draft, conditions);
  read_rows(draft, table);
  read_unlabelled_prices(draft, table, lines);
  if (const auto match = prose.find(conversion, table)) draft.set_code("price_currency", (*match)[1]);
}

}  // namespace exday::extract::nordic
