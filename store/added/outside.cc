#include "exday/store/added/outside.h"

#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/store/present/state.h"

namespace exday::store {
namespace {

// Lists are kept with a line for each item, and values as KEY=VALUE.
std::vector<std::string> lines_of(const std::string& text) {
  const std::vector<std::string_view> lines = split(text, "\n");
  return {lines.begin(), lines.end()};
}

void mark_all_unsettled(Database& database) {
  database.run("INSERT OR IGNORE INTO unsettled SELECT DISTINCT family FROM adjustments");
}

/// Those that a file's rows bear on, as they are stored now.
void mark_unsettled_by(Database& database, const std::string& kind, const std::string& path) {
  if (kind != "reference") return mark_all_unsettled(database);
  for (Query row = database.query("SELECT DISTINCT key FROM reference_rows WHERE file = ?", path); row.next();)
    mark_named_unsettled(database, row.text());
}

/// Notes the file, and returns whether its rows must be stored anew.
bool is_news(Database& database, const std::string& kind, const GivenFile& file) {
  const bool has_changed =
      database.query("SELECT stamp FROM given_files WHERE kind = ? AND file = ?", kind, file.path).texts() !=
      std::vector{file.stamp};
  const bool overtakes =
      database
          .query(
              "SELECT 1 FROM given_files a, given_files b WHERE a.kind = ?1 AND a.file = ?2 AND b.kind = ?1 AND b.time > a.time AND b.time < ?3",
              kind, file.path, file.time)
          .next();
  if (has_changed || overtakes) mark_unsettled_by(database, kind, file.path);
  database.run("INSERT OR REPLACE INTO given_files VALUES (?, ?, ?, ?)", kind, file.path, file.stamp, file.time);
  return has_changed;
}

void add_row(Database& database, const std::string& file, const ReferenceRow& row) {
  std::string values;
  for (const auto& [key, value] : row.values) values.append(key).append("=").append(value).append("\n");
  for (const std::string& key : keys_of(row)) {
    database.run("INSERT OR REPLACE INTO reference_rows VALUES (?, ?, ?, ?, ?, ?, ?)", key, file, row.origin,
                 join(row.names, "\n"), row.notice_id, text_of(row.ex_date), values);
  }
}

std::vector<ReferenceRow> rows_where(Database& database, const std::string& column, const std::string& value) {
  std::vector<ReferenceRow> rows;
  for (Query row = database.query(
           "SELECT names, notice_id, ex_date, origin, time, inputs FROM reference_rows r CROSS JOIN given_files g "
           "ON g.kind = 'reference' AND g.file = r.file WHERE r." +
               column + " = ? ORDER BY r.file, length(origin), origin",
           value);
       row.next();) {
    ReferenceRow& each = rows.emplace_back(
        ReferenceRow{lines_of(row.text()), row.text(), Date::parse(row.text()), {}, row.text(), row.text()});
    for (const std::string& line : lines_of(row.text()))
      each.values.emplace(line.substr(0, line.find('=')), line.substr(line.find('=') + 1));
  }
  return rows;
}

std::vector<Listing> listings_of(Database& database, const std::string& file) {
  std::vector<Listing> found;
  for (
      Query row = database.query(
          "SELECT isin, names, tickers, codes, valid_from, valid_to, origin, market FROM listings WHERE file = coalesce(?, file) ORDER BY file, position",
          file);
      row.next();) {
    found.push_back({row.text(), lines_of(row.text()), lines_of(row.text()), lines_of(row.text()),
                     Date::parse(row.text()), Date::parse(row.text()), row.text(), row.text()});
  }
  return found;
}

Closes merged(const Closes& old, const Closes& fresh) {
  const std::vector<Close> days = fresh.sorted();
  Closes all;
  for (const Close& each : old.sorted()) {
    if (days.empty() || each.day < days.front().day || each.day > days.back().day) all.add(each);
  }
  for (const Close& each : days) all.add(each);
  return all;
}

}  // namespace

void keep_reference(Database& database, const GivenFile& file, const std::function<void(const RowSink&)>& read) {
  if (!is_news(database, "reference", file)) return;
  database.run("DELETE FROM reference_rows WHERE file = ?", file.path);
  read([&](const ReferenceRow& row) { add_row(database, file.path, row); });
  mark_unsettled_by(database, "reference", file.path);
}

void keep_listings(Database& database, const GivenFile& file, const std::vector<Listing>& listings) {
  if (!is_news(database, "securities", file)) return;
  database.run("DELETE FROM listings WHERE file = ?", file.path);
  int position = 0;
  for (const Listing& each : listings) {
    database.run("INSERT INTO listings VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", file.path, position++, each.isin,
                 join(each.names, "\n"), join(each.tickers, "\n"), join(each.codes, "\n"), text_of(each.from),
                 text_of(each.to), each.origin, each.market);
  }
}

void keep_closes(Database& database, const std::string& path, const ClosesByName& closes) {
  bool have_rates_changed = false;
  for (const auto& [name, fresh] : closes) {
    const std::string key = price_key(name);
    const std::vector<std::string> old =
        database.query("SELECT closes FROM closes WHERE key = ? AND name = ? AND file = ?", key, name, path).texts();
    const Closes all = old.empty() || old.front() == fresh.bytes() ? fresh : merged(Closes(old.front()), fresh);
    if (key.empty() || (!old.empty() && old.front() == all.bytes())) continue;
    database.run("INSERT OR REPLACE INTO closes VALUES (?, ?, ?, ?)", key, name, path, Blob{all.bytes()});
    mark_named_unsettled(database, key);
    have_rates_changed |= key.starts_with('=');
  }
  if (have_rates_changed) mark_all_unsettled(database);
}

bool has_reference(Database& database) { return database.query("SELECT 1 FROM reference_rows").next(); }

std::vector<ReferenceRow> reference_rows(Database& database, const std::string& key) {
  return rows_where(database, "key", key);
}

std::vector<Listing> listings(Database& database) { return listings_of(database, ""); }

bool has_closes(Database& database) { return database.query("SELECT 1 FROM closes").next(); }

std::vector<PriceFile> price_files(Database& database, const std::string& key) {
  std::vector<PriceFile> files;
  for (Query row = database.query("SELECT file, name, closes FROM closes WHERE key = ? ORDER BY name, file", key);
       row.next();) {
    const std::string path = row.text();
    files.push_back({path.substr(path.rfind('/') + 1), row.text(), Closes(row.text())});
  }
  return files;
}

void copy_outside(Database& from, Database& to) {
  for (Query row = from.query("SELECT file, stamp, time, kind FROM given_files"); row.next();) {
    const GivenFile file{row.text(), row.text(), row.text()};
    if (row.text() == "securities") {
      keep_listings(to, file, listings_of(from, file.path));
      continue;
    }
    keep_reference(to, file, [&](const RowSink& add) {
      for (const ReferenceRow& each : rows_where(from, "file", file.path)) add(each);
    });
  }
  for (Query row = from.query("SELECT file, name, closes FROM closes"); row.next();) {
    const std::string path = row.text();
    const std::string name = row.text();
    keep_closes(to, path, {{name, Closes(row.text())}});
  }
}

}  // namespace exday::store
