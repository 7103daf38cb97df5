#include "exday/extract/tables/strike_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

enum class StrikeColumn { kOldStrike, kNewStrike, kOldSize, kNewSize };

struct Figure {
  Decimal value;
  Span span;
};
using Figures = std::vector<Figure>;

/// The figures of a line that holds nothing else but an exercise style or a currency sign.
Figures figures_on(const Reading& reading, Span line) {
  Figures figures;
  for (const std::string_view word : split(line.of(reading.prose.lower()), " \t$")) {
    if (is_one_of(word, "a e c p ce pe american european rs rs.")) continue;
    const auto begin = static_cast<std::size_t>(word.data() - reading.prose.lower().data());
    // "26 5/8"
    if (word.size() == 3 && is_digit(word[0]) && word[1] == '/' && contains("248", word.substr(2)) &&
        word[0] < word[2] && !figures.empty() && figures.back().value.scale() == 0) {
      figures.back().value = figures.back().value + Decimal(1000 * (word[0] - '0') / (word[2] - '0'), 3).trimmed();
      figures.back().span.end = begin + word.size();
      continue;
    }
    const auto value = read_number(word, reading.style);
    if (!value) return {};
    figures.push_back({*value, {begin, begin + word.size()}});
  }
  return figures;
}

/// Rows of old and new strikes fall back at every other figure, columns only once.
bool is_two_rising_columns(Figures::const_iterator first, Figures::const_iterator last) {
  const auto half = (last - first) / 2;
  const auto rising = [](auto from, auto to) {
    return std::is_sorted(from, to, [](const Figure& a, const Figure& b) { return a.value < b.value; });
  };
  return (last - first) % 2 == 0 && half > 2 && rising(first, first + half) && rising(first + half, last) &&
         (first + half)->value < (first + half - 1)->value;
}

class StrikeTableReader {
 public:
  explicit StrikeTableReader(Draft& draft) : draft_(draft), prose_(draft.reading().prose) {}

  void read() {
    static const Pattern heading(
        R"(\b(?:(old|existing|current)|new|revised|adjusted)_(?:contract_)?(?:(size)|strike|exercise_price))");
    static const Pattern two_row_heading(R"(^(?:(?:old|new) )+_(?:strikes? )+$)");
    static const Pattern sentence(R"([=.;]|\b(?:shall|will|is|are)\b)");
    static const Pattern heading_filler(
        R"(^(?:old|new|strike|size|exercise|style|type|\(?cents\)?|\(call/put\)|[aecp])(?:_|$))");
    const std::vector<Span>& lines = prose_.lines();
    std::size_t strangers = 0;
    for (std::size_t at = 0; at < lines.size(); ++at) {
      const Span line = lines[at];
      if (Figures figures = figures_on(draft_.reading(), line); !figures.empty()) {
        if (is_open()) take(figures, line);
        strangers = 0;
        continue;
      }
      const Span two_lines{line.begin, at + 1 < lines.size() ? lines[at + 1].end : line.end};
      std::vector<Match> headings =
          prose_.has(sentence, line) ? std::vector<Match>() : prose_.find_all(heading, two_lines);
      std::erase_if(headings, [line](const Match& match) { return !line.holds(match.begin); });
      for (const Match& match : headings) add_column(!match[1].empty(), !match[2].empty());
      if (headings.empty() && prose_.has(two_row_heading, two_lines)) {
        for (const std::string_view word : split(line.of(prose_.lower()), " \t")) add_column(word == "old", false);
      } else if (headings.empty() && !prose_.has(heading_filler, line)) {
        pass_stranger(line, ++strangers);
      }
    }
    flush();
  }

 private:
  bool is_open() const {
    return std::find(columns_.begin(), columns_.end(), StrikeColumn::kOldStrike) != columns_.end();
  }

  /// A page's footer may interrupt the table, but running text ends it.
  void pass_stranger(Span line, std::size_t in_a_row) {
    constexpr std::size_t kLongestFooter = 3;
    const std::string_view text = line.of(prose_.lower());
    const auto digits = static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_digit));
    if (has_figures_ && is_digit(text.front()) && digits * 2 > text.size() &&
        !draft_.reading().dates.covers(line.begin)) {
      report(line);
    } else if (in_a_row > (has_figures_ ? kLongestFooter : 1)) {
      flush();
      columns_.clear();
      has_figures_ = false;
    }
  }

  void add_column(bool is_old, bool is_size) {
    const StrikeColumn column = is_size ? (is_old ? StrikeColumn::kOldSize : StrikeColumn::kNewSize)
                                        : (is_old ? StrikeColumn::kOldStrike : StrikeColumn::kNewStrike);
    const bool known = std::find(columns_.begin(), columns_.end(), column) != columns_.end();
    if (known && has_figures_) flush();
    if (known) return;
    // A heading that comes after figures shows that the table is printed column by column.
    if (!loose_.empty()) first_block_ = loose_.size();
    columns_.push_back(column);
  }

  void take(const Figures& figures, Span line) {
    has_figures_ = true;
    // Each of its figures goes into a row, or is reported.
    draft_.claim(line);
    if (figures.size() == 1) {
      loose_.push_back(figures.front());
    } else if (columns_.size() > 1 && figures.size() % columns_.size() == 0) {
      flush();
      add_rows(figures.begin(), figures.end(), false);
    } else {
      report(line);
    }
  }

  void flush() {
    const auto block = static_cast<std::ptrdiff_t>(std::min(2 * first_block_, loose_.size()));
    add_rows(loose_.begin(), loose_.begin() + block, true);
    add_rows(loose_.begin() + block, loose_.end(),
             columns_.size() == 2 && is_two_rising_columns(loose_.begin() + block, loose_.end()));
    loose_.clear();
    first_block_ = 0;
  }

  void add_rows(Figures::const_iterator first, Figures::const_iterator last, bool by_column) {
    const auto count = static_cast<std::size_t>(last - first);
    if (count == 0 || columns_.size() < 2) return;
    if (count % columns_.size() != 0) {
      for (; first != last; ++first) report(first->span);
      return;
    }
    const std::size_t rows = count / columns_.size();
    for (std::size_t index = 0; index < rows; ++index) {
      std::array<const Figure*, 4> cells{};
      for (std::size_t column = 0; column < columns_.size(); ++column) {
        const std::size_t offset = by_column ? column * rows + index : index * columns_.size() + column;
        cells.at(static_cast<std::size_t>(columns_[column])) = &first[static_cast<std::ptrdiff_t>(offset)];
      }
      add_row(cells);
    }
  }

  void add_row(const std::array<const Figure*, 4>& cells) {
    const auto [old_strike, new_strike, old_size, new_size] = cells;
    if (old_strike == nullptr || new_strike == nullptr) return;
    SeriesRow row;
    row.old_strike = old_strike->value;
    row.new_strike = new_strike->value;
    row.place = prose_.place(old_strike->span.begin);
    draft_.series.push_back(row);
    if (new_size == nullptr) return;
    std::vector<FigureChange>& sizes = draft_.contract_sizes;
    if (old_size == nullptr) {
      sizes.push_back({old_strike->value.str(), ContractClass::kOption, {}, new_size->value, row.place});
    } else if (sizes.empty() || sizes.back().before != old_size->value || sizes.back().after != new_size->value) {
      sizes.push_back({{}, ContractClass::kOption, old_size->value, new_size->value, row.place});
    }
  }

  void report(Span span) {
    const Place place = prose_.place(span.begin);
    draft_.unread_rows.push_back(fmt::format("page {} line {}: {}", place.page, place.line, prose_.words(span)));
  }

  Draft& draft_;
  const Prose& prose_;
  std::vector<StrikeColumn> columns_;
  /// Figures that stood alone on their lines.
  Figures loose_;
  std::size_t first_block_ = 0;
  bool has_figures_ = false;
};

}  // namespace

void read_strike_table(Draft& draft) { StrikeTableReader(draft).read(); }

}  // namespace exday::extract
