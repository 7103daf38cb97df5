#include <algorithm>

#include "exday/events/edits/steps.h"
#include "exday/events/rules/amendment.h"
#include "exday/events/rules/list_cells.h"
#include "exday/model/strings.h"
#include "exday/verify/conventions.h"

namespace exday::events {
namespace {

/// A venue comes from the text, or else is `other` with a name.
void require_venue(const Editor& editor, const Heading& as_read, const AdjustmentKey& key) {
  std::map<std::string, std::string> values;
  if (const auto earlier = editor.desk().amendments.find(key.second); earlier != editor.desk().amendments.end()) {
    for (const Mend& mend : earlier->second) values[mend.key] = mend.value;
  }
  for (const auto& [name, text] : editor.edit().changes) values[name] = trim(text);
  if (as_read.venue && !values.contains("venue") && !values.contains("venue_name")) return;
  if (as_read.venue) refuse("the notice is of a known venue, which cannot be amended");
  const auto venue = from_name<Venue>(values["venue"]);
  if (!venue || !verify::conventions_of(*venue).identity.is_entered_by_hand || values["venue_name"].empty() ||
      values["underlying"].empty())
    refuse(
        "the notice is of no known venue: give venue=other, venue_name and underlying, or name one with `ingest --venue`");
}

/// A row can be added after the last, or after one that was added.
void require_row(const Editor& editor, const CellKey& cell, const Adjustment& as_read, const std::string& value) {
  std::size_t rows = row_count(as_read, cell);
  std::set<std::size_t> named;
  const auto note = [&](const std::string& key) {
    if (const auto other = parse_cell_key(key); other && other->list == cell.list) named.insert(other->row);
  };
  for (const auto& change : editor.edit().changes) note(change.first);
  if (const auto earlier = editor.desk().amendments.find(editor.own_key().second);
      earlier != editor.desk().amendments.end()) {
    for (const Mend& mend : earlier->second) note(mend.key);
  }
  if (value.empty() && cell.name == "new") refuse("a row needs its new figure; empty the whole row instead");
  while (!value.empty() && named.contains(rows + 1)) ++rows;
  if (cell.row > rows) refuse(cell.list + " has no row " + std::to_string(cell.row));
}

void undo_amendments(Editor& editor) {
  const auto found = editor.desk().amendments.find(editor.own_key().second);
  if (found == editor.desk().amendments.end()) return;
  for (const Mend& mend : found->second) {
    if (editor.is_meant(mend.key)) editor.add(mend);
  }
  if (editor.logged() < editor.edit().changes.size()) refuse("not all of those keys are amended");
}

}  // namespace

void amend(Editor& editor) {
  if (editor.edit().undoes) return undo_amendments(editor);
  const AdjustmentKey key = editor.own_key();
  const auto lead =
      std::find_if(editor.copies().begin(), editor.copies().end(), [&editor](const store::NoticeCopy& copy) {
        return editor.entries().empty() || copy.reading_id == editor.own_entry().reading_id;
      });
  const Loaded as_read =
      editor.records().load_as_read(lead == editor.copies().end() ? editor.copies().front() : *lead, key);
  if (as_read.heading.kind == Kind::kSeriesTable) refuse("a table is amended in its notice");
  require_venue(editor, as_read.heading, key);
  std::set<std::string> seen;
  for (const auto& [name, text] : editor.edit().changes) {
    if (!seen.insert(name).second) refuse(name + " is given twice");
    const std::string was = amendable_value(as_read.heading, as_read.adjustment, name);
    const std::string value = checked_value(name, std::string(trim(text)));
    if (const auto cell = parse_cell_key(name)) require_row(editor, *cell, as_read.adjustment, value);
    editor.add({.kind = MendKind::kAmend,
                .notice_id = key.first,
                .position = key.second,
                .key = name,
                .value = value,
                .was = was});
  }
}

}  // namespace exday::events
