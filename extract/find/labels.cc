#include "exday/extract/find/labels.h"

#include <algorithm>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

constexpr std::size_t kLongestRun = 12;

const std::string& to_come_words() {
  // "to be announced", but not "will be determined by the closing price of 5 May"
  static const std::string words =
      R"({to_come}|(?:to|will|shall) be (?:\w+_)?{announced|determined|made_known|dateline}(?:$|\s*[^\s\w]|[\r\n]|_{later|in|after}))";
  return words;
}

bool has_digit(std::string_view text) { return std::any_of(text.begin(), text.end(), is_digit); }

bool asks_for_figure(const Prose& prose, Span label) {
  static const Pattern noun(
      R"({date|day|price|factor|quantity|multiplier|ratio|vwap|ex_date|record_date|stated_factor|cum_price}\*?:?$)");
  return prose.has(noun, label);
}

/// A line or a cell that is a label and nothing more. A heading over a section is none.
bool is_label(const Prose& prose, Span span) {
  static const Pattern noun("{identity|company|underlying_word|contracts}$|(?:security|conditions|:)$");
  static const Pattern heading("{section|options|futures}:$");
  constexpr std::size_t kLongestLabel = 45;
  return !span.empty() && span.size() <= kLongestLabel && !has_digit(span.of(prose.text())) &&
         (prose.has(noun, span) || asks_for_figure(prose, span)) && !prose.has(heading, span);
}

std::vector<Span> cells_of(const Prose& prose, Span line) {
  std::vector<Span> cells;
  for (const std::string_view cell : split(line.of(prose.text()), "\t")) {
    const auto begin = static_cast<std::size_t>(cell.data() - prose.text().data());
    cells.push_back({begin, begin + cell.size()});
  }
  return cells;
}

Span first_cell(const Prose& prose, Span span) {
  // A currency may have a cell to itself.
  static const Pattern currency(R"(^(?:[a-z]{3}|€|£|\$|rs\.?):?\t\d)");
  const auto lead = prose.find(currency, span);
  return {span.begin, span.begin + std::min(span.size(), span.of(prose.text()).find('\t', lead ? lead->size() : 0))};
}

std::vector<Span> values_in_column(const Prose& prose, Span label) {
  const std::size_t index = prose.line_index(label.begin);
  if (!contains(prose.lines()[index].of(prose.text()), "\t")) return {};
  const std::vector<Span> heads = cells_of(prose, prose.lines()[index]);
  const auto own = std::find_if(heads.begin(), heads.end(), [label](Span head) { return head.holds(label.begin); });
  // "New contract size from 5 May 2008" heads a column too, beside a plain label.
  static const Pattern of_size(R"(^{new_contract_size}_[^\d:])");
  const auto is_heading = [&](Span head) { return is_label(prose, head) || prose.has(of_size, head); };
  if (own == heads.end() || !std::all_of(heads.begin() + 1, heads.end(), is_heading) || !is_label(prose, heads.front()))
    return {};
  std::vector<Span> values;
  for (std::size_t row = index + 1; row < prose.lines().size(); ++row) {
    const std::vector<Span> cells = cells_of(prose, prose.lines()[row]);
    if (cells.size() != heads.size() || (is_label(prose, cells.front()) && cells.size() == 2)) break;
    values.push_back(cells[static_cast<std::size_t>(own - heads.begin())]);
  }
  return values;
}

/// "Symbol / Ratio / Ex-date / : ABC / : 5:1 / : May 6": the colons went with the values.
std::optional<Span> value_among_colons(const Prose& prose, std::size_t index) {
  const std::vector<Span>& lines = prose.lines();
  const auto has_colon = [&](std::size_t at) { return at < lines.size() && prose.text()[lines[at].begin] == ':'; };
  std::size_t first = index + 1;
  while (first < std::min(lines.size(), index + kLongestRun) && !has_colon(first) && lines[first].size() < 45 &&
         !contains(lines[first].of(prose.text()), ":"))
    ++first;
  std::size_t end = first;
  while (has_colon(end)) ++end;
  if (end - first < first - index) return std::nullopt;
  return prose.trimmed(lines[end - (first - index)], ": \t");
}

/// The label stands in a run of labels, and as many values follow.
std::optional<Span> value_after_run(const Prose& prose, std::size_t index) {
  const std::vector<Span>& lines = prose.lines();
  std::size_t first = index;
  std::size_t end = index + 1;
  while (first > 0 && end - first < kLongestRun && is_label(prose, lines[first - 1])) --first;
  while (end < lines.size() && end - first < kLongestRun && is_label(prose, lines[end])) ++end;
  const std::size_t count = end - first;
  if (count < 2 || end + count > lines.size()) return std::nullopt;
  for (std::size_t at = 0; at < count; ++at) {
    const Span value = lines[end + at];
    const std::string_view text = value.of(prose.text());
    const bool fits = has_digit(text) || says_to_come(prose, value) || !asks_for_figure(prose, lines[first + at]);
    if (!fits || is_label(prose, value) || contains(text, ": ") || contains(text, ">") || text.size() > 60)
      return std::nullopt;
  }
  return lines[end + index - first];
}

Span value_below(const Prose& prose, std::size_t index) {
  static const Pattern has_own_label(R"(^[^\d:\t]{2,45}[:\t])");
  if (const auto value = value_among_colons(prose, index)) return *value;
  if (const auto value = value_after_run(prose, index)) return *value;
  if (index + 1 == prose.lines().size()) return {};
  const Span next = prose.lines()[index + 1];
  return is_label(prose, next) || prose.has(has_own_label, next) ? Span{} : next;
}

Span field_value(const Prose& prose, Span rest, const Pattern& any_label) {
  constexpr std::size_t kLongestValue = 700;
  Span value{rest.begin, std::min(rest.end, prose.after(rest.begin, kLongestValue).end)};
  if (const auto next = prose.find(any_label, value)) value.end = next->begin;
  return prose.trimmed(value, " \t\r\n:|");
}

/// What may be the label's own: the rest of its sentence, up to any other key's label.
Span own_stretch(const Prose& prose, Span label) {
  static const Pattern next_label("{stated_factor|new_contract_size|old_contract_size|adjusted}");
  constexpr std::size_t kLongestSum = 220;
  static const Pattern full_stop(R"((?:[^\s.]{4}|[\d)])(\.)_)");
  Span rest = prose.after(label.end, kLongestSum);
  if (const auto next = prose.find(next_label, rest)) rest.end = next->begin;
  if (const auto stop = prose.find(full_stop, rest)) rest.end = (*stop)[1].end;
  return rest;
}

/// The figure in which a sum ends, whatever words are in it. Empty if `rest` opens no sum.
Span result_of_sum(const Prose& prose, Span rest) {
  static const Pattern step(R"(^(?:[^=\d]{0,30}=)?[^=]*(?:[/*+]|_x_|×|\)[\r\n])[^=]*= )");
  static const Pattern goes_on(R"(^(?:_[a-z]+){0,2} (?:[/*+]|x_|×|-_))");
  for (auto match = prose.find(step, rest); match; match = prose.find(step, rest)) {
    rest.begin = match->end;
    const Span figure = figure_in(prose, rest);
    if (!figure.empty() && !prose.has(goes_on, {figure.end, rest.end})) return figure;
  }
  return {};
}

Span figure_in_sentence(const Prose& prose, Span label, Reach reach) {
  static const Pattern linked(R"(^(?: \([^()]{1,30}\))?['"]?_{is|of|at}_)");
  static const Pattern far_linked(R"(^(?:[^.\d=;]|(?:ltd|co)\.){0,70}(?:(?:{is|of|at|as|therefore}|\bbe)_|: ))");
  const Span rest = own_stretch(prose, label);
  const auto link = prose.find(reach == Reach::kLinked ? linked : far_linked, rest);
  return link ? figure_in(prose, {link->end, rest.end}) : Span{};
}

}  // namespace

std::vector<LabelledFigure> find_figures(const Prose& prose, const Pattern& label, Span within, Reach reach) {
  // A fraction may have lost its bar.
  static const Pattern opens_sum(R"(^(?:_[^\s\d]+){0,2} (?:[/*+]|x_|×) [\d($]|^_{share}[\r\n]\d)");
  static const Pattern next_label(R"(:\s*[\r\n][^\r\n=]+:)");
  std::vector<LabelledFigure> found;
  for (const Match& match : prose.find_all(label, within)) {
    const Span words = prose.trimmed(match);
    for (const Labelled& each : values_of_label(prose, words)) {
      LabelledFigure one{words, figure_in(prose, each.value), true, each.is_marked};
      if (one.figure.empty() && reach != Reach::kValue && !each.is_to_come)
        one = {words, figure_in_sentence(prose, words, reach)};
      const bool is_first_of_sum = !one.figure.empty() && prose.has(opens_sum, prose.after(one.figure.end, 30));
      if (is_first_of_sum || (reach == Reach::kSentence && one.figure.empty() && !each.is_to_come))
        one.figure = result_of_sum(prose, own_stretch(prose, words));
      const bool is_blank = each.is_marked && each.value.empty() && !one.figure.empty();
      if (!one.figure.empty() && !(is_blank && prose.has(next_label, {words.end, one.figure.begin})))
        found.push_back(one);
    }
  }
  return found;
}

bool says_to_come(const Prose& prose, Span span) {
  static const Pattern pattern(to_come_words());
  return prose.has(pattern, span);
}

std::vector<Labelled> values_of_label(const Prose& prose, Span label) {
  // A note in brackets or a footnote's mark, and then any separators.
  static const Pattern lead(
      R"(^(?:\x20?\([^()\r\n]{1,30}\)|['"*#]|\x20\d\t)*(?:\x20?(?:[-=]+\x20?>|→|-(?:\x20|$))|[\x20\t:=|]|\.\.+)*)");
  static const Pattern only_to_come(R"(^(?:-+$|(?:\w+_){0,2}(?:)" + to_come_words() + "))");
  const auto make = [&](Span value, bool is_marked) {
    const bool is_to_come = !value.empty() && prose.has(only_to_come, value);
    return Labelled{label, is_to_come ? Span{} : value, is_marked, is_to_come};
  };
  std::vector<Labelled> found;
  for (const Span value : values_in_column(prose, label)) found.push_back(make(value, true));
  if (!found.empty()) return found;

  const std::size_t index = prose.line_index(label.end - 1);
  const Span line = prose.lines()[index];
  const Match gap = prose.find(lead, {label.end, line.end}).value();
  const bool has_separator = gap.of(prose.text()).find_first_of(":=\t.|>\xE2") != std::string_view::npos;
  if (gap.end < line.end) return {make(first_cell(prose, {gap.end, line.end}), has_separator)};
  const bool is_marked = has_separator || (line.size() < 45 && !(index > 0 && prose.wraps(index - 1)));
  return {make(value_below(prose, index), is_marked)};
}

std::vector<Labelled> find_labelled(const Prose& prose, const Pattern& label, Span within) {
  std::vector<Labelled> found;
  for (const Match& match : prose.find_all(label, within)) {
    for (const Labelled& each : values_of_label(prose, prose.trimmed(match))) found.push_back(each);
  }
  return found;
}

std::vector<Labelled> find_fields(const Prose& prose, const Pattern& label, const Pattern& any_label, Span within) {
  std::vector<Labelled> found;
  for (const Match& match : prose.find_all(label, within))
    found.push_back({prose.trimmed(match), field_value(prose, {match.end, within.end}, any_label), true});
  return found;
}

Span first_field(const Prose& prose, const Pattern& label, const Pattern& any_label, Span within) {
  const auto match = prose.find(label, within);
  return match ? field_value(prose, {match->end, within.end}, any_label) : Span{};
}

Span figure_in(const Prose& prose, Span value) {
  // "0.98", "EUR 12.50 per share", "(1+3)/3 = 1.3333"
  static const Pattern figure(
      R"(^(?:[\d\s.,()+*/x-]+= )*(?:(?:{currency=*|dollar}|[a-z]{3}|[a-z]{2}{dollar}):? )?(\d{1,3}(?:\x20\d{3})+[.,]\d+|{NUM}))"
      R"((?:/-)?(?:$|[\r\n\t]|[.,;)](?:$|_)|\x20?(?:[a-z(*#|\xe3-\xe9]|{currency=*})))");
  static const Pattern is_more(R"(^\x20?(?:%|[*x] \d|(?:st|nd|rd|th)\b|\.? {month=*}))");
  static const Pattern month_first("^{month=*}");
  const auto match = prose.find(figure, value);
  if (!match || prose.has(is_more, {(*match)[1].end, value.end}) || prose.has(month_first, value)) return {};
  return (*match)[1];
}

}  // namespace exday::extract
