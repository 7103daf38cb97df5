#include "exday/store/present/effects.h"

#include "exday/store/present/state.h"

namespace exday::store {

void set_withdrawn(Database& database, const std::string& notice_id, const std::vector<std::int64_t>& reading_ids) {
  database.run("DELETE FROM withdrawn WHERE reading_id IN (SELECT id FROM readings WHERE notice_id = ?)", notice_id);
  for (const std::int64_t id : reading_ids) database.run("INSERT OR IGNORE INTO withdrawn VALUES (?)", id);
}

bool is_withdrawn(Database& database, std::int64_t reading_id) {
  return database.query("SELECT 1 FROM withdrawn WHERE reading_id = ?", reading_id).next();
}

void set_acknowledged(Database& database, const std::string& notice_id, const std::vector<Mend>& acknowledgements) {
  database.run("DELETE FROM acknowledged WHERE notice_id = ?", notice_id);
  for (const Mend& each : acknowledgements)
    database.run("INSERT OR REPLACE INTO acknowledged VALUES (?, ?, ?, ?)", notice_id, each.key, each.value, each.time);
}

void set_ties(Database& database, const std::string& notice_id, const std::set<std::string>& families) {
  database.run("INSERT OR IGNORE INTO unsettled SELECT family FROM ties WHERE notice_id = ?", notice_id);
  database.run("DELETE FROM ties WHERE notice_id = ?", notice_id);
  for (const std::string& family : families) {
    database.run("INSERT INTO ties VALUES (?, ?)", notice_id, family);
    mark_unsettled(database, family);
  }
}

std::vector<std::string> tied_families(Database& database, const std::string& family) {
  return database
      .query("SELECT DISTINCT o.family FROM ties t CROSS JOIN ties o ON o.notice_id = t.notice_id WHERE t.family = ?",
             family)
      .texts();
}

std::vector<std::string> notices_tied_to(Database& database, const std::string& family) {
  return database.query("SELECT notice_id FROM ties WHERE family = ? ORDER BY 1", family).texts();
}

void add_amended_citation(Database& database, const std::string& notice_id, std::string_view plain_number) {
  database.run("INSERT OR IGNORE INTO amended_citations VALUES (?, ?)", plain_number, notice_id);
}

std::vector<std::string> amended_notices_citing(Database& database, const std::string& notice_id) {
  return database
      .query(
          "SELECT c.notice_id FROM readings r CROSS JOIN amended_citations c ON c.number = ltrim(r.number, '0') WHERE r.notice_id = ?",
          notice_id)
      .texts();
}

}  // namespace exday::store
