#include "exday/extract/tables/isin_table.h"

#include <fmt/core.h>

#include <algorithm>

#include "exday/extract/tables/isin_cells.h"
#include "exday/extract/text/pattern.h"
#include "exday/model/isin.h"
#include "exday/model/series_name.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Shape = Cell::Shape;
constexpr std::size_t kRowCells = 4;

struct PlacedCell {
  Cell cell;
  const ingest::Line* line;
};
using Cells = std::vector<PlacedCell>;

bool is_series(const PlacedCell& placed) { return placed.cell.shape == Shape::kSeries; }

/// Whether the cells fall into fours of two series and two ISINs.
bool makes_rows(const Cells& cells) {
  if (cells.empty() || cells.size() % kRowCells != 0) return false;
  for (auto row = cells.begin(); row != cells.end(); row += kRowCells) {
    if (std::count_if(row, row + kRowCells, is_series) != 2) return false;
  }
  return true;
}

class IsinTableReader {
 public:
  explicit IsinTableReader(Adjustment& adjustment) : adjustment_(adjustment) {}

  void read(const ingest::Line& line) {
    if (line.page != page_) end_block();
    page_ = line.page;
    if (!may_be_cells(line.text)) {
      read_heading(line.text);
      return;
    }
    read_isin_cells(line.text, cells_);
    const auto count_of = [this](Shape shape) { return std::ranges::count(cells_, shape, &Cell::shape); };
    const auto isins = count_of(Shape::kIsin) + count_of(Shape::kIsinStart);
    const auto series = count_of(Shape::kSeries);
    const auto words = count_of(Shape::kOther);
    const bool in_table = has_heading_ || !adjustment_.series.empty();
    const bool is_row = isins >= 2 && series >= 1 && words <= isins + series;
    if (!is_row &&
        !(in_table && (words == 0 || (count_of(Shape::kIsin) > 0 && words <= 3 && std::ssize(cells_) > words + 1))))
      return;
    // A name that is no series name still fills its cell, so that the row is kept and the checks name it.
    if (isins == 2 && series + words == 2) {
      for (Cell& cell : cells_) cell.shape = cell.shape == Shape::kOther ? Shape::kSeries : cell.shape;
    }
    take_cells(line);
  }

  bool finish() {
    flush_loose_cells();
    end_block();
    return has_heading_;
  }

 private:
  /// A cheap test that spares the prose from being split into cells.
  static bool may_be_cells(std::string_view text) {
    const auto digits = static_cast<std::size_t>(std::count_if(text.begin(), text.end(), is_digit));
    return digits * 10 >= text.size() && digits > 0;
  }

  void read_heading(std::string_view text) {
    static const Pattern heading_words(R"(^(?:[\s/,;:-]*(?:old|new|current|adjusted|gam(?:la|mal)|nya?|)"
                                       R"(seri\w*|isin|codes?|kod|names?|designation|product|ids?))+[\s:]*$)");
    static const Pattern column(R"((?:(old|current|gam(?:la|mal))|(?:new|adjusted|nya?))[ \t](?:(isin)|seri))");
    constexpr std::size_t kLongestHeading = 200;
    const std::string lower = text.size() <= kLongestHeading ? to_lower(text) : std::string();
    if (!heading_words.in(lower)) {
      heading_.clear();
      return;
    }
    if (heading_.size() > kLongestHeading) heading_.clear();
    heading_ += lower + '\n';
    const std::vector<Match> columns = column.find_all(heading_);
    if (columns.empty() && !contains(heading_, "isin")) return;
    has_heading_ = true;
    end_block();
    // A series column without its own "old" or "new" follows the order of the ISIN columns, and the other way round.
    std::optional<bool> isin_new_first;
    std::optional<bool> series_new_first;
    for (const Match& match : columns) {
      auto& first = match[2].empty() ? series_new_first : isin_new_first;
      if (!first) first = match[1].empty();
    }
    const bool new_leads = heading_.starts_with("new") || heading_.starts_with("ny");
    new_isin_first_ = isin_new_first.value_or(new_leads);
    new_series_first_ = series_new_first.value_or(new_isin_first_);
    kinds_alternate_ = columns.size() < 2 || columns[0][2].empty() != columns[1][2].empty();
  }

  void take_cells(const ingest::Line& line) {
    kept_.clear();
    for (Cell& cell : cells_) {
      if (cell.shape == Shape::kDigits) {
        complete_isin(cell.text);
      } else if (cell.shape != Shape::kOther) {
        kept_.push_back({std::move(cell), &line});
      }
    }
    const bool whole =
        std::none_of(kept_.begin(), kept_.end(), [](auto& placed) { return placed.cell.shape == Shape::kIsinStart; });
    if (whole && makes_rows(kept_)) {
      flush_loose_cells();
      heading_.clear();
      for (std::size_t first = 0; first < kept_.size(); first += kRowCells) {
        const std::size_t table = first / kRowCells;
        if (beside_.size() < table) beside_.resize(table);
        add_row(kept_, first, 1, table == 0 ? adjustment_.series : beside_[table - 1]);
      }
    } else {
      std::move(kept_.begin(), kept_.end(), std::back_inserter(loose_));
    }
  }

  /// Digits on their own are a product ID or a page number, unless they end an ISIN that wrapped.
  void complete_isin(const std::string& digits) {
    for (std::size_t at = loose_.size() - std::min(loose_.size(), 2 * kRowCells); at < loose_.size(); ++at) {
      Cell& cell = loose_[at].cell;
      if (cell.shape == Shape::kIsinStart && is_valid_isin(cell.text + digits)) {
        cell = {Shape::kIsin, cell.text + digits};
        return;
      }
    }
  }

  /// The height of four whole columns, one after another, that start at `first`; 0 if there are none.
  std::size_t column_height(std::size_t first) const {
    std::size_t run = 1;
    while (first + run < loose_.size() && is_series(loose_[first + run]) == is_series(loose_[first])) ++run;
    const std::size_t height = kinds_alternate_ ? run : run / 2;
    if (height < 2 || first + height * kRowCells > loose_.size() || loose_[first].line == loose_[first + 1].line)
      return 0;
    for (std::size_t at = 0; at < height * kRowCells; ++at) {
      const bool like_first = kinds_alternate_ ? at / height % 2 == 0 : at / height < 2;
      if ((is_series(loose_[first + at]) == is_series(loose_[first])) != like_first) return 0;
    }
    return height;
  }

  void flush_loose_cells() {
    std::size_t at = 0;
    while (at < loose_.size()) {
      const std::size_t height = std::max<std::size_t>(column_height(at), 1);
      const std::size_t end = std::min(at + height * kRowCells, loose_.size());
      const bool ends_line = end == loose_.size() || loose_[end].line != loose_[end - 1].line;
      const Cells group(loose_.begin() + static_cast<std::ptrdiff_t>(at),
                        loose_.begin() + static_cast<std::ptrdiff_t>(end));
      // After a lost cell, what follows can no longer be told apart into rows.
      if (height == 1 && (!makes_rows(group) || !ends_line)) break;
      for (std::size_t row = 0; row < height; ++row) add_row(loose_, at + row, height, adjustment_.series);
      at = end;
    }
    for (const ingest::Line* reported = nullptr; at < loose_.size(); reported = loose_[at++].line) {
      const ingest::Line* line = loose_[at].line;
      if (line != reported)
        adjustment_.unread_rows.push_back(fmt::format("page {} line {}: {}", line->page, line->number, line->text));
    }
    loose_.clear();
  }

  void add_row(Cells& cells, std::size_t first, std::size_t step, std::vector<SeriesRow>& rows) const {
    SeriesRow& row = rows.emplace_back();
    for (std::size_t column = 0; column < kRowCells; ++column) {
      PlacedCell& placed = cells[first + column * step];
      std::string& earlier = is_series(placed) ? row.old_series : row.old_isin;
      std::string& later = is_series(placed) ? row.new_series : row.new_isin;
      (earlier.empty() ? earlier : later) = std::move(placed.cell.text);
    }
    if (new_series_first_) std::swap(row.old_series, row.new_series);
    if (new_isin_first_) std::swap(row.old_isin, row.new_isin);
    row.place = {cells[first].line->page, cells[first].line->number};
    read_strikes_from_names(row);
  }

  /// Tables side by side are read one after the other.
  void end_block() {
    for (std::vector<SeriesRow>& table : beside_)
      std::move(table.begin(), table.end(), std::back_inserter(adjustment_.series));
    beside_.clear();
  }

  Adjustment& adjustment_;
  /// The lines of the heading so far. In a table that comes column by column, cells stand between them.
  std::string heading_;
  bool has_heading_ = false;
  bool new_series_first_ = false;
  bool new_isin_first_ = false;
  bool kinds_alternate_ = true;
  int page_ = 1;
  /// Of the line in hand: all its cells, and those that are series or ISINs.
  std::vector<Cell> cells_;
  Cells kept_;
  /// Cells from lines that are not whole rows.
  Cells loose_;
  std::vector<std::vector<SeriesRow>> beside_;
};

}  // namespace

void read_strikes_from_names(SeriesRow& row) {
  if (const auto names = parse_renaming(row.old_series, row.new_series)) {
    row.old_strike = names->before.strike;
    row.new_strike = names->after.strike;
  }
}

bool read_isin_table(const Prose& prose, Adjustment& adjustment) {
  IsinTableReader reader(adjustment);
  // Most rows are lines that the prose leaves out.
  adjustment.series.reserve(prose.source_lines().size() - std::min(prose.source_lines().size(), prose.lines().size()));
  for (const ingest::Line* line : prose.source_lines()) reader.read(*line);
  return reader.finish();
}

}  // namespace exday::extract
