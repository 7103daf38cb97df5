#include "exday/store/present/tables.h"

namespace exday::store {
namespace {

std::vector<TableOwner> tables_where(Database& database, const std::string& condition, const auto&... parameters) {
  std::vector<TableOwner> tables;
  for (
      Query row = database.query(
          "SELECT r.id, (SELECT min(path) FROM sources WHERE reading_id = r.id AND current = 1 AND r.id NOT IN withdrawn), "
          "t.family, t.notice_id, t.position, t.problem FROM readings r LEFT JOIN table_owners t ON t.reading_id = r.id "
          "WHERE " +
              condition + " ORDER BY 2",
          parameters...);
      row.next();)
    tables.push_back({row.integer(), row.text(), row.text(), row.text(), row.small_integer(), row.text()});
  return tables;
}

std::vector<std::int64_t> integers(Query row) {
  std::vector<std::int64_t> found;
  while (row.next()) found.push_back(row.integer());
  return found;
}

}  // namespace

bool has_tables(Database& database) { return database.query("SELECT 1 FROM table_owners").next(); }

std::vector<std::int64_t> tables_read_as(Database& database, const std::string& notice_id) {
  return integers(database.query("SELECT id FROM readings WHERE notice_id = ? AND +kind = 'series_table'", notice_id));
}

TableOwner load_table(Database& database, std::int64_t reading_id) {
  return tables_where(database, "r.id = ?", reading_id).at(0);
}

std::vector<TableOwner> tables_of(Database& database, const std::string& notice_id, int position) {
  return tables_where(database, "t.notice_id = ? AND t.position = ?", notice_id, position);
}

void set_table_owner(Database& database, const TableOwner& table, const std::set<std::string>& keys) {
  forget_table(database, table.reading_id);
  database.run("INSERT INTO table_owners VALUES (?, ?, ?, ?, ?)", table.reading_id, table.family, table.notice_id,
               table.position, table.problem);
  for (const std::string& key : keys) database.run("INSERT INTO table_keys VALUES (?, ?)", key, table.reading_id);
}

void forget_table(Database& database, std::int64_t reading_id) {
  database.run("DELETE FROM table_owners WHERE reading_id = ?", reading_id);
  database.run("DELETE FROM table_keys WHERE reading_id = ?", reading_id);
}

std::vector<std::int64_t> tables_with_key(Database& database, const std::string& key) {
  return integers(database.query("SELECT reading_id FROM table_keys WHERE key = ?", key));
}

bool has_claims(Database& database) { return database.query("SELECT 1 FROM claims").next(); }

void add_claim(Database& database, const std::string& key, const std::string& family) {
  database.run("INSERT OR IGNORE INTO claims VALUES (?, ?)", key, family);
}

std::vector<std::string> claiming_families(Database& database, const std::string& key) {
  return database.query("SELECT family FROM claims WHERE key = ? ORDER BY 1", key).texts();
}

}  // namespace exday::store
