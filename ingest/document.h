#pragma once

#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace exday::ingest {

/// One line of clean UTF-8, never empty. Words are separated by one space and cells by one tab.
struct Line {
  std::string text;
  int page = 1;
  /// Counted from 1 on each page; in a text file, the line that an editor shows.
  int number = 1;
  bool starts_paragraph = false;
  /// Whether the line starts well to the right of the margin, as a value without its label does.
  bool indented = false;
};

/// A row of a spreadsheet. Empty cells are kept, so that columns line up.
struct SheetRow {
  int number = 0;
  std::vector<std::string> cells;
  /// Counted from 1.
  int sheet = 1;
  bool is_hidden = false;
  /// Whether the workbook counts its dates from 1904 rather than 1900.
  bool counts_from_1904 = false;
};

using RowVisitor = std::function<void(const SheetRow&)>;
/// Visits the rows of a table in turn.
using RowSource = std::function<void(const RowVisitor&)>;

/// What every format is read into.
struct Document {
  std::vector<Line> lines;
  /// The same content as a grid, if the file is CSV or XLSX.
  std::vector<SheetRow> rows;
  bool ocr = false;
  /// Parts of the file that could not be read, though the rest was.
  std::vector<std::string> warnings;

  /// The lines joined, with an empty line between paragraphs. Evidence offsets point into this.
  std::string text() const {
    std::string joined;
    joined.reserve(text_size());
    for (const Line& line : lines) {
      if (line.starts_paragraph && !joined.empty()) joined += '\n';
      joined += line.text;
      joined += '\n';
    }
    return joined;
  }
  /// text() is no longer than this.
  std::size_t text_size() const {
    std::size_t size = 0;
    for (const Line& line : lines) size += line.text.size() + 2;
    return size;
  }
};

/// Asked with the typed text of a document that also has illustrations. If it says no, they are not read.
using MayMatter = std::function<bool(const Document&)>;

/// A file within a mail or a PDF.
struct Attachment {
  std::string name;
  std::string bytes;
  /// A picture within the text, a signature, a visiting card or a printer's settings.
  bool is_incidental = false;
};

/// Called before each scanned page, so that a watchdog can tell slow from stuck.
using Heartbeat = std::function<void()>;

/// The bytes cannot be read. The message gives the cause; the caller adds the file's name.
class ReadError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// The machine lacks something, and the same bytes may be read once it has it.
class MachineError : public ReadError {
 public:
  using ReadError::ReadError;
};

}  // namespace exday::ingest
