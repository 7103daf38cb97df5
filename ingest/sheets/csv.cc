#include "exday/ingest/sheets/csv.h"

#include <algorithm>
#include <map>
#include <utility>

#include "exday/ingest/limits.h"
#include "exday/ingest/unicode.h"

namespace exday::ingest {
namespace {

/// A comma comes last, since it is also the decimal mark of those who use the others.
constexpr std::string_view kSeparators = ";\t|,";
constexpr std::size_t kSampledLines = 16;
constexpr std::size_t kLeastColumns = 4;

struct Shape {
  char separator = ',';
  std::size_t columns = 0;
  std::size_t rows = 0;
  std::size_t lines = 0;
  /// Within the cells of those rows, outside quotes.
  std::size_t spaces = 0;
};

/// The separator that gives most of the first lines the same number of columns. One is given up once it has left more
/// than `most_narrow` lines with too few for a grid.
Shape find_shape(std::string_view text, std::string_view separators = kSeparators,
                 std::size_t most_narrow = kSampledLines) {
  Shape best;
  for (const char separator : separators) {
    std::map<std::size_t, std::size_t> lines_by_columns;
    std::map<std::size_t, std::size_t> spaces_by_columns;
    std::size_t spaces = 0;
    std::size_t lines = 0;
    std::size_t narrow = 0;
    std::size_t columns = 1;
    bool quoted = false;
    bool blank = true;
    for (std::size_t at = 0; at <= text.size() && lines < kSampledLines && narrow <= most_narrow; ++at) {
      const char c = at < text.size() ? text[at] : '\n';
      if ((c == '\n' || c == '\r') && !(quoted && at < text.size())) {
        if (!blank) ++lines;
        if (!blank && columns < kLeastColumns) ++narrow;
        if (!blank && columns > 1) ++lines_by_columns[columns];
        spaces_by_columns[columns] += std::exchange(spaces, 0);
        columns = 1;
        blank = true;
      } else if (c == '"') {
        // A quote opens only at the start of a cell.
        quoted = !quoted && (at == 0 || text[at - 1] == separator ||
                             std::string_view("\r\n\" =").find(text[at - 1]) != std::string_view::npos);
      } else if (c == separator && !quoted) {
        ++columns;
      } else if (c != ' ') {
        blank = false;
      } else if (!quoted && at > 0 && text[at - 1] != ' ' && text[at - 1] != separator) {
        ++spaces;
      }
    }
    for (const auto& [width, rows] : lines_by_columns) {
      if (rows > best.rows || (rows == best.rows && width > best.columns))
        best = {separator, width, rows, lines, spaces_by_columns[width]};
    }
  }
  return best;
}

}  // namespace

bool looks_like_csv(std::string_view utf8) {
  constexpr std::size_t kMostTitleLines = 5;
  // Most texts are ruled out by their first lines, without the four passes of find_shape().
  std::string likely;
  std::string_view rest = utf8;
  for (std::size_t lines = 0; lines <= kMostTitleLines && !rest.empty();) {
    std::string_view line = rest.substr(0, rest.find('\n'));
    // A quoted cell may run over lines.
    while (line.size() < std::min<std::size_t>(rest.size(), 2000) && std::count(line.begin(), line.end(), '"') % 2 == 1)
      line = rest.substr(0, rest.find('\n', line.size() + 1));
    rest.remove_prefix(std::min(line.size() + 1, rest.size()));
    if (line.size() > 1) ++lines;
    for (const char separator : kSeparators) {
      if (static_cast<std::size_t>(std::count(line.begin(), line.end(), separator)) + 1 >= kLeastColumns &&
          likely.find(separator) == std::string::npos)
        likely += separator;
    }
  }
  const auto is_grid = [](const Shape& shape) {
    // Sentences may happen to have as many commas as each other, but their pieces are longer than cells.
    constexpr std::size_t kMostWordsInCell = 3;
    return shape.spaces <= shape.columns * shape.rows * (kMostWordsInCell - 1) && shape.columns >= kLeastColumns &&
           shape.rows >= 2 && shape.lines - shape.rows <= kMostTitleLines;
  };
  return std::ranges::any_of(likely,
                             [&](const char& separator) {
                               return is_grid(find_shape(utf8, {&separator, 1}, kMostTitleLines));
                             }) &&
         is_grid(find_shape(utf8));
}

void CsvParser::add(std::string_view utf8) {
  if (separator_ == '\0') {
    constexpr std::string_view kExcelsHint = "sep=";
    separator_ = utf8.starts_with(kExcelsHint) && utf8.size() > kExcelsHint.size() ? utf8[kExcelsHint.size()]
                                                                                   : find_shape(utf8).separator;
  }
  for (std::size_t at = 0; at < utf8.size(); ++at) {
    const std::size_t start = at;
    while (at < utf8.size() && utf8[at] != '"' &&
           (is_quoted_ || (utf8[at] != separator_ && utf8[at] != '\n' && utf8[at] != '\r')))
      ++at;
    cell_.append(utf8, start, at - start);
    kLineLength.enforce(cell_.size());
    if (at == utf8.size()) break;
    if (utf8[at] != '"') {
      end_cell();
      if (utf8[at] != separator_) end_row();
      if (utf8.substr(at, 2) == "\r\n") ++at;
    } else if (is_quoted_ && utf8.substr(at, 2) == "\"\"") {
      cell_ += utf8[at++];
    } else if (is_quoted_ || cell_.find_first_not_of(" =") == std::string::npos) {
      if (!is_quoted_) cell_.clear();
      is_quoted_ = !is_quoted_;
    } else {
      cell_ += '"';
    }
  }
}

void CsvParser::finish() {
  if (is_quoted_) throw ReadError("row " + std::to_string(row_.number) + " opens a quote that is never closed");
  end_cell();
  end_row();
}

void CsvParser::end_cell() {
  const bool is_plain = std::all_of(cell_.begin(), cell_.end(), [](char c) { return c > ' ' && c < '`'; });
  row_.cells.push_back(is_plain ? cell_ : tidy_spacing(plain_characters(cell_)));
  cell_.clear();
  kColumns.enforce(row_.cells.size());
}

void CsvParser::end_row() {
  if (std::any_of(row_.cells.begin(), row_.cells.end(), [](const std::string& text) { return !text.empty(); }))
    visit_(row_);
  row_.cells.clear();
  ++row_.number;
}

void read_csv(std::string_view utf8, const RowVisitor& visit) {
  CsvParser parser(visit);
  parser.add(utf8);
  parser.finish();
}

void set_cell(SheetRow& row, std::size_t column, std::string_view text) {
  std::string plain = tidy_spacing(plain_characters(valid_utf8(text)));
  if (plain.empty()) return;
  kColumns.enforce(column);
  row.cells.resize(column);
  row.cells.back() = std::move(plain);
}

Document sheet_document(const RowSource& read) {
  Document document;
  std::size_t size = 0;
  std::size_t cells = 0;
  read([&](const SheetRow& row) {
    if (row.is_hidden) return;
    std::string text;
    for (const std::string& cell : row.cells) text += cell + '\t';
    kTextSize.enforce(size += text.size());
    kCells.enforce(cells += row.cells.size());
    kLines.enforce(document.rows.size() + 1);
    document.lines.push_back({tidy_spacing(text), row.sheet, row.number, false, false});
    document.rows.push_back(row);
  });
  return document;
}

}  // namespace exday::ingest
