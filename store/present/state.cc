#include "exday/store/present/state.h"

#include "exday/model/fields.h"
#include "exday/model/strings.h"

namespace exday::store {

void mark_unsettled(Database& database, const std::string& family) {
  database.run("INSERT OR IGNORE INTO unsettled VALUES (?)", family);
}

void mark_citations_unsettled(Database& database, std::int64_t reading_id) {
  database.run(
      "INSERT OR IGNORE INTO unsettled SELECT v.family FROM citations c CROSS JOIN readings r ON ltrim(r.number, '0') = c.number "
      "AND r.venue = c.venue CROSS JOIN versions v ON v.reading_id = r.id WHERE c.reading_id = ?",
      reading_id);
}

void mark_settled(Database& database, const std::string& family) {
  database.run("DELETE FROM unsettled WHERE family = ?", family);
}

std::vector<std::string> unsettled_families(Database& database) {
  return database.query("SELECT family FROM unsettled ORDER BY family").texts();
}

void mark_changed(Database& database, const std::string& notice_id) {
  database.run("INSERT OR IGNORE INTO changed_notices VALUES (?)", notice_id);
}

std::vector<std::string> take_changed_notices(Database& database) {
  std::vector<std::string> ids = database.query("SELECT notice_id FROM changed_notices").texts();
  database.run("DELETE FROM changed_notices");
  return ids;
}

bool is_settled(Database& database) {
  return !database.query("SELECT 1 FROM unsettled UNION ALL SELECT 1 FROM changed_notices").next();
}

std::vector<std::string> families_of(Database& database, Venue venue) {
  return database
      .query(
          "SELECT DISTINCT family FROM versions WHERE completion IS NULL AND family > ?1 || ':' AND family < ?1 || ';'",
          name_of(venue))
      .texts();
}

std::vector<Summary> summaries(Database& database, const std::string& family) {
  static const std::string sql =
      "SELECT v.id, r.id, (SELECT min(path) FROM sources WHERE reading_id = r.id AND current = 1), sha256, notice_id, position, "
      "family, venue, stage, number, market, cites, published, ocr, to_come, underlying, company, underlying_code, "
      "underlying_isin, event, effective_date, record_date, special_amount, ordinary_amount, subscription_price, shares_before, "
      "shares_after, stated_factor, verdict, worst_result, terms_digest, series_digest, feed_digest, stage IS NOT NULL, "
      "date_basis IS NOT NULL, new_names "
      "FROM versions v CROSS JOIN readings r ON r.id = v.reading_id WHERE family = ? AND completion IS NULL AND r.id NOT IN withdrawn";
  std::vector<Summary> found;
  for (Query row = database.query(sql, family); row.next();) {
    const auto date = [&row] { return Date::parse(row.text()); };
    const auto figure = [&row] { return Decimal::parse(row.text()); };
    found.push_back({row.integer(),
                     row.integer(),
                     row.text(),
                     row.text(),
                     row.text(),
                     row.small_integer(),
                     row.text(),
                     row.word<Venue>(),
                     from_name<Stage>(row.text()).value_or(Stage::kAnticipated),
                     row.text(),
                     row.text(),
                     row.text(),
                     date(),
                     row.integer() != 0,
                     row.integer() != 0,
                     row.text(),
                     row.text(),
                     row.text(),
                     row.text(),
                     row.word<Event>(),
                     date(),
                     date(),
                     figure(),
                     figure(),
                     figure(),
                     figure(),
                     figure(),
                     figure(),
                     row.word<Verdict>(),
                     row.word<Result>(),
                     row.text(),
                     row.text(),
                     row.text(),
                     row.integer() != 0,
                     row.integer() != 0,
                     row.text()});
    if (found.back().source.empty()) found.pop_back();
  }
  return found;
}

std::vector<std::string> related_families(Database& database, const std::string& family) {
  static const std::string sql =
      "SELECT o.family FROM family_keys k CROSS JOIN family_keys o ON o.key = k.key WHERE k.family = ?1 "
      "AND k.key NOT GLOB '[*]*' UNION "
      "SELECT o.family FROM versions v CROSS JOIN citations c ON c.reading_id = v.reading_id "
      "CROSS JOIN readings r ON ltrim(r.number, '0') = c.number AND r.venue = c.venue CROSS JOIN versions o ON o.reading_id = r.id "
      "WHERE v.family = ?1 AND v.completion IS NULL AND o.completion IS NULL UNION "
      "SELECT o.family FROM versions v CROSS JOIN readings r ON r.id = v.reading_id "
      "CROSS JOIN citations c ON c.number = ltrim(r.number, '0') AND c.venue = r.venue CROSS JOIN versions o ON o.reading_id = c.reading_id "
      "WHERE EXISTS (SELECT 1 FROM citations) AND v.family = ?1 AND v.completion IS NULL AND o.completion IS NULL";
  return database.query(sql, family).texts();
}

std::vector<std::string> families_at_other_venues(Database& database, const std::string& family) {
  // A family starts with its venue and a colon, so its venue's lie in one range, which the two halves pass over.
  static const std::string half =
      "SELECT o.family FROM family_keys k CROSS JOIN family_keys o ON o.key = k.key WHERE k.family = ?1 AND k.key GLOB '[*]*' AND ";
  static const std::string sql = half + "o.family < ?2 || ':' UNION " + half + "o.family > ?2 || ';'";
  return database.query(sql, family, family.substr(0, family.find(':'))).texts();
}

std::vector<std::string> families_with_number(Database& database, Venue venue, std::string_view plain_number) {
  return database
      .query(
          "SELECT DISTINCT family FROM readings r CROSS JOIN versions ON reading_id = r.id "
          "WHERE ltrim(r.number, '0') = ? AND r.venue = ?",
          plain_number, name_of(venue))
      .texts();
}

std::vector<LooseCitation> loose_citations(Database& database, Venue venue, std::string_view plain_number) {
  static const std::string sql =
      "SELECT r.notice_id, r.number FROM citations c CROSS JOIN readings r ON r.id = c.reading_id "
      "WHERE c.number = ? AND c.venue = ? AND r.kind = 'other' AND r.id NOT IN withdrawn AND "
      "EXISTS (SELECT 1 FROM sources WHERE reading_id = r.id AND current = 1)";
  // There is seldom any, and SQLite would set up its sorting for none too.
  std::set<std::pair<std::string, std::string>> distinct;
  for (Query row = database.query(sql, plain_number, name_of(venue)); row.next();)
    distinct.insert({row.text(), row.text()});
  std::vector<LooseCitation> found;
  found.reserve(distinct.size());
  for (const auto& [notice_id, number] : distinct) found.push_back({notice_id, number});
  return found;
}

void replace_placements(Database& database, const std::vector<std::string>& families,
                        const std::vector<Placement>& placements) {
  for (const std::string& family : families) database.run("DELETE FROM adjustments WHERE family = ?", family);
  std::set<std::pair<std::string_view, std::string_view>> names;
  for (const Placement& each : placements) {
    database.run("INSERT INTO adjustments VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", each.family,
                 each.notice_id, each.position, each.version_id, each.event_id, name_of(each.state), each.source,
                 each.review_id, text_of(each.venue), text_of(each.day), name_of(each.verdict),
                 name_of(each.worst_result), each.search, each.link_reason,
                 "|" + join({each.names.begin(), each.names.end()}, "|") + "|", each.company);
    for (const std::string& name : each.names) names.emplace(name, each.family);
  }
  for (const auto& [name, family] : names)
    database.run("INSERT OR IGNORE INTO family_names VALUES (?, ?)", name, family);
}

void mark_named_unsettled(Database& database, const std::string& key) {
  database.run("INSERT OR IGNORE INTO unsettled SELECT family FROM family_names WHERE key = ?", key);
  if (!key.starts_with('#')) return;
  database.run(
      "INSERT OR IGNORE INTO unsettled SELECT family FROM readings r CROSS JOIN versions ON reading_id = r.id "
      "WHERE notice_id = ?",
      key.substr(1));
}

std::vector<Announcement> last_announcements(Database& database, const std::string& family) {
  std::vector<Announcement> found;
  for (
      Query row = database.query(
          "SELECT f.cursor, action, reason, f.event_id, version_id, state, source, review_id, feed_digest, notice_id, "
          "position, coalesce(effective_date, published), a.family, founder_id, founder_position FROM announced a "
          "JOIN feed f ON f.cursor = a.cursor JOIN versions v ON v.id = version_id JOIN readings r ON r.id = reading_id "
          "WHERE a.family = ? ORDER BY a.event_id",
          family);
      row.next();) {
    found.push_back({row.integer(), row.word<Action>(), row.text(), row.text(), row.integer(), row.word<State>(),
                     row.text(), row.optional_integer(), row.text(), row.text(), row.small_integer(),
                     Date::parse(row.text()), row.text(), row.text(), row.small_integer()});
  }
  return found;
}

std::int64_t announce(Database& database, const Announcement& record, std::int64_t previous, const std::string& time) {
  database.run(
      "INSERT INTO feed VALUES ((SELECT max(least_cursor, coalesce((SELECT max(cursor) FROM feed), 0) + 1) FROM store), "
      "?, ?, ?, ?, nullif(?, 0), ?, ?, ?, ?)",
      time, name_of(record.action), record.reason, record.event_id, previous, record.version_id, name_of(record.state),
      record.source, record.review_id);
  const std::int64_t cursor = database.last_id();
  database.run("INSERT OR REPLACE INTO announced VALUES (?, ?, ?, ?, ?)", record.event_id, record.family, cursor,
               record.founder_id, record.founder_position);
  return cursor;
}

void set_founder(Database& database, const std::string& event_id, const std::string& notice_id, int position) {
  database.run("UPDATE announced SET founder_id = ?, founder_position = ? WHERE event_id = ?", notice_id, position,
               event_id);
}

std::string last_feed_time(Database& database) {
  Query row = database.query("SELECT recorded_at FROM feed ORDER BY cursor DESC LIMIT 1");
  return row.next() ? row.text() : "";
}

}  // namespace exday::store
