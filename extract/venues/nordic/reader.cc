// Nasdaq Nordic under all its names: the full notice with its table of terms, and the wire summary.

#include "exday/extract/find/labels.h"
#include "exday/extract/tables/isin_table.h"
#include "exday/extract/terms/deliverable.h"
#include "exday/extract/terms/labelled_values.h"
#include "exday/extract/terms/terms.h"
#include "exday/extract/venue_reader.h"
#include "exday/extract/venues/nordic/heading.h"
#include "exday/extract/venues/nordic/terms_table.h"
#include "exday/extract/venues/nordic/underlyings.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using nordic::Outline;

/// Simulations, and adjustments of indices and warrants, use the same words as real ones.
bool is_look_alike(const Prose& prose, const Outline& outline) {
  static const Pattern simulation(R"(eqd test|\bsimulat(?:e|ion)|test (?:system|environment))");
  static const Pattern index_notice(
      R"(^(?:nasdaq omx nordic: )?(?:index|equities|fixed income):|global index group|index client services)");
  static const Pattern other_product(
      R"(\bind(?:ex|ices)\b|warrant|certificate|^(?:nasdaq omx nordic: )?(?:equities|fixed income))");
  static const Pattern stock_derivatives("options|forwards|terminskontrakt");
  if (prose.has(simulation, {outline.title.begin, prose.after(outline.body.begin, 400).end})) return true;
  const bool adjusts_both = prose.has(stock_derivatives, outline.body) &&
                            prose.has(nordic::contracts_in(), outline.body) &&
                            !contains(outline.title.of(prose.lower()), "warrant");
  return (prose.has(other_product, outline.title) || (outline.title.empty() && prose.has(index_notice))) &&
         !adjusts_both;
}

bool is_about_an_adjustment(const Prose& prose, const Outline& outline) {
  static const Pattern in_title(
      "{adjustment|recalculation|offer|event=merger|event=name_change}|new (?:exercise|isin)|expiration day");
  static const Pattern in_body("{adjustment|recalculation|adjust|adjusted|recalculated|method=fair_value}|ticker code");
  return outline.title.empty() ? prose.has(in_body) : prose.has(in_title, outline.title);
}

void read_contract_changes(Draft& draft, Span body) {
  static const Pattern factor("{stated_factor}");
  static const Pattern price(R"((?:\({vwap}\)|{cum_price})[^.\d=]{0,30}{is|of|to} $)");
  // "shares per contract has increased from 100 to 101"
  static const Pattern size(
      R"({contract_size}(?:_[^\s\d.,]+){0,4}?_(?:{from}_({NUM})_)?(?:{to|at|remains}|is|be)_({NUM})\b)");
  static const Pattern rounded_down("{rounded_down}");
  static const Pattern rounded("{rounded_to_nearest}");
  static const Pattern marked("in the series (?:designation|name)");
  static const Pattern quoted_letter(R"(\b([a-z])["'](?:[^a-z]|$))");
  const Reading& reading = draft.reading();
  const Prose& prose = reading.prose;
  if (!draft.stated_factor) {
    read_labelled_figures(draft, "stated_factor", factor, body, Reach::kLinked);
    draft.drop_if_contradicted("stated_factor");
  }
  for (const Money& money : reading.money) {
    if (!draft.cum_price && money.role == Role::kOtherPrice && prose.has(price, Prose::before(money.span.begin, 50))) {
      draft.set_money("cum_price", money, "price_currency");
    }
  }
  static const Pattern size_label(R"((?:^|[\r\n]){new_contract_size})");
  read_labelled_figures(draft, "new_contract_size", size_label, body);
  for (const Match& match : prose.find_all(size, body)) {
    if (!match[1].empty()) draft.set_figure("old_contract_size", match[1]);
    draft.set_figure("new_contract_size", match[2], match);
    if (prose.has(rounded_down, prose.sentence_at(match.begin))) draft.remark(Remark::kSizeRoundedDown);
    if (prose.has(rounded, prose.sentence_at(match.begin))) draft.remark(Remark::kSizeRoundedToNearest);
  }
  if (const auto match = prose.find(marked, body)) {
    const std::vector<Match> quoted =
        prose.find_all(quoted_letter, {prose.sentence_at(match->begin).begin, match->begin});
    std::string letters;
    for (const Match& letter : quoted) letters += to_upper(letter[1].of(prose.text()));
    if (!quoted.empty()) draft.set("series_marks", letters, {quoted.front().begin, quoted.back()[1].end});
  }
}

void read_method(Draft& draft, Span body) {
  static const Pattern basket("{method=basket}");
  static const Pattern basket_ticker(R"(basket[^.]{0,60}ticker|ticker[^.]{0,20}basket)");
  static const Pattern code(R"(\b([A-Z][A-Z0-9]{2,7})\b(?:[^.]{0,30}\b([A-Z]{2}\d[0-9A-Z]{8}\d)\b)?)");
  // "BASKET = 1 * LastA + 0.2 * LastB"
  static const Pattern basket_parts(R"(\b[a-z0-9]{3,8} = ([^\r\n=]*last[^\r\n=]*\+[^\r\n=]*))");
  static const Pattern part(R"(({NUM})? \*? (last[a-z0-9]*))");
  static const Pattern regular_too("{options}|regular {and}");
  static const Pattern fair_value("{method=fair_value}");
  static const Pattern new_code(
      R"(ticker(?: code)? (?:becomes|(?:will be |has been |is )?changed? (?:from \w+ )?to)_([a-z0-9]{2,8})\b|)"
      R"(old symbol new symbol_\w+_(\w+))");
  const Prose& prose = draft.reading().prose;
  if (prose.has(basket, body)) {
    draft.method = Method::kBasket;
    const auto ticker = prose.find(basket_ticker, body);
    if (const auto match =
            ticker ? code.find(prose.text(), {ticker->end, prose.sentence_at(ticker->end).end}) : std::nullopt) {
      draft.set_code("new_underlying_code", (*match)[1]);
      draft.set_code("new_underlying_isin", (*match)[2]);
    }
    const auto parts = prose.find(basket_parts, body);
    for (const Match& match : prose.find_all(part, parts ? (*parts)[1] : Span{})) {
      draft.deliverable.push_back(
          {match[1].empty() ? Decimal(1) : draft.reading().number(match[1]), prose.words(match[2]), PartKind::kShares});
    }
    read_basket(draft, body);
  } else if (prose.has(fair_value, body)) {
    draft.method = Method::kFairValue;
  } else if (draft.event == Event::kOrdinaryDividend && !draft.stated_factor &&
             contains(body.of(prose.lower()), "gross") && !prose.has(regular_too, body)) {
    draft.method = Method::kSubtraction;
  }
  if (const auto match = prose.find(new_code, body))
    draft.set_code("new_underlying_code", (*match)[1].empty() ? (*match)[2] : (*match)[1]);
}

/// A table that serves several underlyings is shared out by the code that each series name starts with.
void share_out_series(const Prose& prose, std::vector<Draft>& drafts) {
  Adjustment table;
  read_isin_table(prose, table);
  drafts.front().unread_rows = std::move(table.unread_rows);
  if (drafts.size() == 1) {
    drafts.front().series = std::move(table.series);
    return;
  }
  for (SeriesRow& row : table.series) {
    Draft* owner = nullptr;
    for (Draft& draft : drafts) {
      const bool fits = contains(row.old_series, draft.underlying_code);
      if (fits && (owner == nullptr || draft.underlying_code.size() > owner->underlying_code.size())) owner = &draft;
    }
    if (owner != nullptr) {
      owner->series.push_back(std::move(row));
    } else {
      drafts.front().unread_rows.push_back("line " + std::to_string(row.place.line) + ": " + row.old_series +
                                           " is of no underlying named");
    }
  }
}

void read_nordic(Reading& reading) {
  constexpr std::size_t kMostUnderlyings = 200;
  const Prose& prose = reading.prose;
  const Outline outline = nordic::read_heading(reading);
  // A news portal has its quotes above the title and below the release.
  reading.claimed.insert(reading.claimed.end(), {{0, outline.title.begin}, {outline.body.end, prose.text().size()}});
  reading.notice.is_look_alike = is_look_alike(prose, outline);
  if (reading.notice.is_look_alike || !is_about_an_adjustment(prose, outline)) return;

  std::vector<Draft> drafts = nordic::read_listed_underlyings(reading, outline);
  if (drafts.size() > kMostUnderlyings) throw ingest::ReadError("over the limit of 200 underlyings in a notice");
  if (drafts.empty()) {
    drafts = nordic::read_named_underlyings(reading, outline);
    // A correction or a cancellation may name nothing but the notice that it amends.
    const bool amends = reading.notice.stage == Stage::kCorrection || reading.notice.stage == Stage::kCancellation;
    if (drafts.front().underlying.empty() && !(amends && !reading.notice.cites.empty())) return;
    for (Draft& draft : drafts) {
      read_event(draft, outline.title, outline.body);
      nordic::read_terms_table(draft, outline.body);
      read_cash(draft, outline.body);
      read_shares(draft, outline.body);
    }
  }
  share_out_series(prose, drafts);
  for (Draft& draft : drafts) {
    read_dates(draft, outline.body);
    read_contract_changes(draft, outline.body);
    read_labelled_values(reading, draft, outline.body);
    read_method(draft, outline.body);
    read_conditions(draft, outline.body);
    reading.add(std::move(draft));
  }
}

}  // namespace

template <>
VenueReader make_reader<Venue::kNasdaqNordic>() {
  return {R"((?:nasdaq omx|nasdaq|\bomx) derivatives? markets?|nasdaq omx (?:nordic|stockholm)|omx nordic exchange|)"
          R"(stockholm stock exchange|stockholmsbörsen|futop clearing)",
          "nasdaq omx nordic stockholm stockholmsbörsen futop globenewswire",
          {{kJargon, R"((?:nasdaq omx|nasdaq|\bomx) derivatives? markets?|stockholmsbörsen|futop clearing)",
            "OMX Derivatives Markets"},
           {kJargon, R"(exchange notice(?:_\d+/\d\d|[\r\n])|börsmeddelande|omxgroup\.com|vwapcum)",
            "Exchange Notice 28/08"},
           {kJargon, R"(eqd test|gross return f)", "gross return forwards"},
           {kForm,
            R"((?:derivatives|derivat|stock products|nasdaq omx nordic):[^\n]{5,160}[( ]\d+/\d\d\b|)"
            R"((?:finnish|swedish|danish|norwegian|icelandic) stock products)",
            "Derivatives: Adjustment in Alvik (8/21)"},
           {kJargon,
            R"((?:re~calculation|re~calculated)[^.]{0,40}(?:options|forwards|futures)|omx nordic all|norex exchanges|)"
            R"((?:omx (?:stockholm|helsinki|copenhagen)|vinx) benchmark|nasdaq nordic)",
            "a re-calculation of options"}},
          {.date_order = DateOrder::kDayFirst,
           .numbers = NumberHabit::kMixed,
           .dollar = "USD",
           .factor_decimals = 7,
           .code_marks_line = true},
          read_nordic};
}

}  // namespace exday::extract
