#include "exday/store/added/mends.h"

#include <fmt/core.h>

#include <algorithm>

#include "exday/model/strings.h"
#include "exday/store/present/state.h"

namespace exday::store {
namespace {

std::vector<Mend> mends_where(Database& database, const std::string& condition, const auto&... parameters) {
  std::vector<Mend> mends;
  for (Query row =
           database.query("SELECT kind, undoes, notice_id, position, key, value, was, reason, author, time, undoes = 2 "
                          "FROM mends WHERE " +
                              condition + " ORDER BY +time, kind, undoes, notice_id, position, key",
                          parameters...);
       row.next();) {
    mends.push_back({row.word<MendKind>(), row.integer() != 0, row.text(), row.small_integer(), row.text(), row.text(),
                     row.text(), row.text(), row.text(), row.text(), row.integer() != 0});
  }
  return mends;
}

/// A step leads from the reading `old` to the reading `new` if that is of the same bytes, or has replaced it in its
/// file. Gives the SQL that goes from the one of the two that is `known` to the one that is `sought`.
std::string steps_from(const std::string& known, const std::string& sought) {
  const std::string start = fmt::format(
      "SELECT {1}.notice_id FROM readings {0} CROSS JOIN sources {0}_source ON {0}_source.reading_id = {0}.id ", known,
      sought);
  // The entries of a news feed share their hash, and differ in the number after the path's #.
  return fmt::format(
      "{2} CROSS JOIN readings {1} ON substr({1}.sha256, 1, 12) = substr({0}.sha256, 1, 12) AND {1}.sha256 = {0}.sha256 "
      "CROSS JOIN sources {1}_source ON {1}_source.reading_id = {1}.id "
      "WHERE {0}.notice_id = ?1 AND (new_source.path = old_source.path OR old_source.path NOT GLOB '*#[0-9]*') UNION "
      "{2} CROSS JOIN sources {1}_source ON new_source.file = old_source.file AND new_source.path = old_source.path "
      "CROSS JOIN readings {1} ON {1}.id = {1}_source.reading_id "
      "WHERE {0}.notice_id = ?1 AND old_source.current = 0 AND old.kind = 'adjustment' AND new.published IS old.published AND "
      "new.number IS old.number AND (SELECT min(family) FROM versions WHERE reading_id = new.id AND completion IS NULL) = "
      "(SELECT min(family) FROM versions WHERE reading_id = old.id AND completion IS NULL)",
      known, sought, start);
}

std::vector<std::string> reached(Database& database, const std::string& steps, const std::string& notice_id) {
  std::vector<std::string> ids{notice_id};
  for (std::size_t at = 0; at < ids.size(); ++at) {
    for (Query row = database.query(steps, std::string(ids[at])); row.next();) {
      if (std::string id = row.text(); std::find(ids.begin(), ids.end(), id) == ids.end()) ids.push_back(std::move(id));
    }
  }
  return ids;
}

bool is_current(Database& database, const std::string& notice_id) {
  return database
      .query("SELECT 1 FROM readings r CROSS JOIN sources ON reading_id = r.id AND current = 1 WHERE notice_id = ?",
             notice_id)
      .next();
}

}  // namespace

void add_mend(Database& database, const Mend& mend) {
  database.run("INSERT OR IGNORE INTO mends VALUES (NULL, ?, ?, ?, ?, coalesce(?, ''), ?, ?, ?, ?, ?)",
               name_of(mend.kind),
               !mend.undoes      ? 0
               : mend.steps_back ? 2
                                 : 1,
               mend.notice_id, mend.position, mend.key, mend.value, mend.was, mend.reason, mend.by, mend.time);
  mark_changed(database, mend.notice_id);
  if (is_of_a_pair(mend)) mark_changed(database, mend.key);
}

std::vector<Mend> all_mends(Database& database) { return mends_where(database, "1"); }

std::vector<Mend> mends_naming(Database& database, const std::vector<std::string>& notice_ids) {
  return mends_where(
      database,
      "id IN (SELECT m.id FROM json_each(?1) n CROSS JOIN mends m ON notice_id = n.value UNION "
      "SELECT m.id FROM json_each(?1) n CROSS JOIN mends m ON m.key = n.value AND kind IN ('link', 'unlink'))",
      json_list(notice_ids));
}

std::vector<std::string> notices_mended_at(Database& database, const std::string& time) {
  return database.query("SELECT DISTINCT notice_id FROM mends WHERE time = ?", time).texts();
}

bool has_edits(Database& database) {
  return database.query("SELECT 1 FROM mends UNION ALL SELECT 1 FROM reviews").next();
}

std::string last_mend_time(Database& database) {
  Query row = database.query("SELECT max(time) FROM (SELECT time FROM mends UNION ALL SELECT time FROM reviews)");
  row.next();
  return row.text();
}

std::vector<std::string> present_ids(Database& database, const std::string& notice_id) {
  static const std::string forwards = steps_from("old", "new");
  std::vector<std::string> ids = reached(database, forwards, notice_id);
  std::erase_if(ids, [&database](const std::string& id) { return !is_current(database, id); });
  return ids;
}

std::vector<std::string> former_ids(Database& database, const std::string& notice_id) {
  static const std::string backwards = steps_from("new", "old");
  return is_current(database, notice_id) ? reached(database, backwards, notice_id) : std::vector<std::string>();
}

std::string json_list(const std::vector<std::string>& notice_ids) { return "[\"" + join(notice_ids, "\",\"") + "\"]"; }

std::vector<NoticeCopy> copies_of_notice(Database& database, const std::string& notice_id) {
  std::vector<NoticeCopy> copies;
  for (Query row = database.query(
           "SELECT r.id, min(s.path), r.sha256 FROM readings r CROSS JOIN sources s ON s.reading_id = r.id "
           "AND s.current = 1 WHERE r.notice_id = ? GROUP BY r.id ORDER BY r.ocr, r.sha256",
           notice_id);
       row.next();) {
    copies.push_back({row.integer(), row.text(), row.text(), {}});
    for (Query version =
             database.query("SELECT id FROM versions WHERE reading_id = ? AND completion IS NULL ORDER BY position",
                            copies.back().reading_id);
         version.next();)
      copies.back().version_ids.push_back(version.integer());
  }
  return copies;
}

std::vector<std::string> families_of_notice(Database& database, const std::string& notice_id) {
  return database
      .query("SELECT DISTINCT family FROM readings r CROSS JOIN versions ON reading_id = r.id WHERE notice_id = ?",
             notice_id)
      .texts();
}

}  // namespace exday::store
