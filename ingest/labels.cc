#include "exday/ingest/labels.h"

#include <algorithm>

namespace exday::ingest {
namespace {

constexpr std::size_t kLongestLabel = 40;

/// The first cell, if the line starts at the margin with something as short as a label.
std::string_view label_of(const Line& line) {
  const std::string_view cell = std::string_view(line.text).substr(0, line.text.find('\t'));
  const auto is_digit = [](char c) { return c >= '0' && c <= '9'; };
  return line.indented || cell.size() > kLongestLabel || std::ranges::any_of(cell, is_digit) ? std::string_view()
                                                                                             : cell;
}

bool has_cells(const Line& line) { return line.text.find('\t') != std::string::npos; }

/// Splits the label off a line, leaving the value.
std::string take_label(Line& line) {
  std::string label(label_of(line));
  line.text.erase(0, label.size() + 1);
  line.indented = true;
  return label;
}

/// Lines before `free` belong to an earlier label. Returns the first line that is still free afterwards.
std::size_t lift_centred_label(std::vector<Line>& lines, std::size_t at, std::size_t free) {
  std::size_t above = 0;
  while (free + above < at && at + above + 1 < lines.size() && lines[at - above - 1].indented &&
         lines[at + above + 1].indented && !lines[at - above].starts_paragraph &&
         !lines[at + above + 1].starts_paragraph) {
    ++above;
  }
  if (above == 0) return free;
  Line& first = lines[at - above];
  // In a table aligned at the top, the lines above continue the row before.
  const bool continues_row = at > above && !first.starts_paragraph && has_cells(lines[at - above - 1]);
  if (has_cells(lines[at]) && continues_row) return free;
  first.text = take_label(lines[at]) + '\t' + first.text;
  first.indented = false;
  return at + above + 1;
}

void join_wrapped_label(std::vector<Line>& lines, std::size_t at) {
  const char initial = lines[at].text.front();
  if (at == 0 || initial < 'a' || initial > 'z' || lines[at].starts_paragraph) return;
  const bool around_value = at > 1 && lines[at - 1].indented && !has_cells(lines[at - 2]) && !has_cells(lines[at]);
  if (!around_value && !has_cells(lines[at - 1])) return;
  Line& start = lines[at - (around_value ? 2 : 1)];
  const std::string_view label = label_of(start);
  if (label.empty() || label.front() < 'A' || label.front() > 'Z' || label.back() == ':') return;
  start.text.insert(label.size(), ' ' + take_label(lines[at]));
}

}  // namespace

void pair_labels(std::vector<Line>& lines) {
  std::size_t free = 0;
  for (std::size_t at = 0; at < lines.size(); ++at) {
    if (label_of(lines[at]).empty()) continue;
    free = lift_centred_label(lines, at, free);
    if (!label_of(lines[at]).empty()) join_wrapped_label(lines, at);
  }
  std::erase_if(lines, [](const Line& line) { return line.text.empty(); });
}

}  // namespace exday::ingest
