#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace exday::extract {

struct Cell {
  enum class Shape {
    kSeries,
    /// Also one with a wrong check digit or length, which the checks will report.
    kIsin,
    /// The start of an ISIN whose rest is on another line.
    kIsinStart,
    kDigits,
    kOther,
  };

  Shape shape;
  std::string text;
};

/// Splits a line of an ISIN table into cells, in capitals. A letter-spaced ISIN is joined, and one that touches a
/// series name is split from it, only where the check digit confirms the result.
/// They replace those in `cells`, whose room serves line after line.
void read_isin_cells(std::string_view line, std::vector<Cell>& cells);

}  // namespace exday::extract
