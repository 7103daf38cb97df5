#include "exday/store/readings.h"

#include <algorithm>
#include <functional>

#include "exday/model/company.h"
#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/store/compression.h"
#include "exday/store/present/state.h"

namespace exday::store {
namespace {

constexpr std::string_view kDerivedColumns =
    "company, worst_result, to_come, event, method, verdict, effective_date, recomputed_factor, price_factor, "
    "effective_isin, amended, amended_number, amended_published, amended_stage, date_basis, new_names, proof, venue_name";
constexpr std::string_view kStatedColumns =
    "underlying, underlying_code, underlying_isin, ex_date, record_date, currency, special_amount, ordinary_amount, "
    "subscription_price, deduction, price_currency, cum_price, fx_rate, shares_before, shares_after, stated_factor, "
    "old_contract_size, new_contract_size, conditions, offer_price, "
    "new_underlying_code, new_underlying_isin, recalculation_date, ex_price, distributed_shares, distributed_per, distributed_price, distributed_currency, series_marks, contracts_after, multiplier, factor_floor";

}  // namespace

const std::string& version_columns() {
  static const std::string columns = "completion, family, terms_digest, series_digest, feed_digest, " +
                                     std::string(kDerivedColumns) + ", " + std::string(kStatedColumns);
  return columns;
}

namespace {

std::int64_t insert_version(Database& database, std::int64_t reading_id, int position, const Version& version) {
  static const std::string sql = [] {
    std::string text = "INSERT INTO versions (reading_id, position, " + version_columns() + ") VALUES (?, ?";
    for (std::size_t count = split(version_columns(), ", ").size(); count > 0; --count) text += ", ?";
    return text + ")";
  }();
  Query insert = database.query(sql, reading_id, position, version.completion, version.family, version.terms_digest,
                                version.series_digest, version.feed_digest);
  for (const std::string& value : version.values) insert.lend(value);
  insert.next();
  const std::int64_t id = database.last_id();
  database.run("INSERT INTO version_records VALUES (?, ?, ?)", id, version.record, Blob{version.packed_rest});
  for (const Check& check : version.findings) {
    database.run("INSERT INTO version_findings VALUES (?, ?, ?, ?)", id, check.name, name_of(check.result),
                 check.message);
  }
  static const std::string add_key = "INSERT INTO series_keys VALUES (?, ?, ?)";
  for (const std::string& key : version.series_keys) database.run(add_key, id / kVersionsPerBlock, key, id);
  for (const std::string& key : version.family_keys) add_family_key(database, key, version.family);
  return id;
}

/// A final notice cites the announcement that it fulfils; only these may take back what they cite.
void add_citations(Database& database, std::int64_t reading_id, const Heading& heading) {
  const bool is_unread =
      heading.kind == Kind::kOther ? !heading.is_look_alike : heading.kind == Kind::kAdjustment && !heading.stage;
  if (!is_unread && heading.stage != Stage::kCorrection && heading.stage != Stage::kCancellation) return;
  for (const std::string& numbers : heading.cites) {
    for (const std::string_view number : split(numbers, " ")) {
      database.run("INSERT OR IGNORE INTO citations VALUES (coalesce(nullif(ltrim(?, '0'), ''), '0'), ?, ?)", number,
                   text_of(heading.venue), reading_id);
    }
  }
}

/// A copy that comes or goes may carry edits to another id.
void mark_changed_if_edited(Database& database, std::int64_t reading_id) {
  database.run(
      "INSERT OR IGNORE INTO changed_notices SELECT notice_id FROM readings WHERE EXISTS (SELECT 1 FROM mends) AND id = ?",
      reading_id);
}

void mark_loose_reading(Database& database, std::int64_t reading_id) {
  database.run("INSERT OR IGNORE INTO changed_notices SELECT notice_id FROM readings WHERE id = ?", reading_id);
  mark_citations_unsettled(database, reading_id);
}

void mark_families(Database& database, std::int64_t reading_id) {
  database.run("INSERT OR IGNORE INTO unsettled SELECT family FROM versions WHERE reading_id = ?", reading_id);
  mark_changed_if_edited(database, reading_id);
}

/// The same bytes may lie at several paths. What a later reader makes of them holds for all.
void share_latest_reading(Database& database, const Reading& reading) {
  std::vector<std::pair<int, std::int64_t>> readings;
  for (Query row = database.query("SELECT id, reader_version FROM readings WHERE notice_id = ? AND sha256 = ?",
                                  reading.notice_id, reading.sha256);
       row.next();) {
    const std::int64_t id = row.integer();
    readings.emplace_back(row.small_integer(), id);
  }
  std::ranges::sort(readings, std::greater());
  for (const auto& [version, id] : readings) {
    if (version == readings.front().first) continue;
    database.run(
        "INSERT INTO sources SELECT file, path, ?, 1 FROM sources WHERE reading_id = ? AND current = 1 ON CONFLICT DO UPDATE SET current = 1",
        readings.front().second, id);
    database.run("UPDATE sources SET current = 0 WHERE reading_id = ?", id);
    mark_families(database, id);
    mark_changed(database, reading.notice_id);
  }
}

std::string one_text(Database& database, const std::string& sql, std::int64_t id) {
  Query row = database.query(sql, id);
  if (!row.next()) database.fail("a record is missing");
  return row.text();
}

}  // namespace

std::vector<std::string> column_values(const Heading& heading, const Adjustment& adjustment) {
  const bool is_amended = !adjustment.amended.empty();
  static const std::vector<const Field*> stated = [] {
    std::vector<const Field*> fields;
    for (const std::string_view key : split(kStatedColumns, ", ")) fields.push_back(find_field(key));
    return fields;
  }();
  std::vector<std::string> values{company_key(adjustment.underlying),
                                  std::string(name_of(adjustment.worst_result())),
                                  adjustment.has(Remark::kNotYetCarriedOut) ? "1" : "0",
                                  std::string(name_of(adjustment.event)),
                                  text_of(adjustment.method),
                                  std::string(name_of(adjustment.verdict)),
                                  text_of(effective_date(adjustment)),
                                  text_of(adjustment.recomputed_factor),
                                  text_of(adjustment.price_factor),
                                  effective_isin(adjustment),
                                  amended_keys(adjustment),
                                  is_amended ? heading.number : "",
                                  is_amended ? text_of(heading.published) : "",
                                  is_amended ? text_of(heading.stage) : "",
                                  adjustment.ex_date ? "" : text_of(effective_date_basis(adjustment)),
                                  new_names(adjustment),
                                  std::string(name_of(proof_of(heading, adjustment))),
                                  heading.venue_name};
  values.reserve(values.size() + stated.size());
  for (const Field* field : stated) values.push_back(field->get(adjustment));
  return values;
}

std::string_view series_key(std::string_view isin_or_name) {
  // ISINs are issued in runs, so a notice's hundreds fall into a few thousands. A name is known by its first letters.
  constexpr std::size_t kIsinThousands = 8;
  const bool is_isin = isin_or_name.size() == 12 && is_digit(isin_or_name[2]) && is_digit(isin_or_name[3]);
  const std::size_t letters =
      static_cast<std::size_t>(std::find_if(isin_or_name.begin(), isin_or_name.end(), is_digit) - isin_or_name.begin());
  return isin_or_name.substr(0, is_isin ? kIsinThousands : std::max<std::size_t>(letters, 1));
}

std::optional<FileState> file_state(Database& database, const std::string& file) {
  Query row =
      database.query("SELECT stamp, sha256, reader_version, venue, has_originals FROM files WHERE path = ?", file);
  if (!row.next()) return std::nullopt;
  return FileState{row.text(), row.text(), row.small_integer(), from_name<Venue>(row.text()), row.integer() != 0};
}

void set_file_state(Database& database, const std::string& file, const FileState& state) {
  database.run(
      "INSERT INTO files VALUES (?1, ?2, ?3, ?4, ?5, ?6) ON CONFLICT DO UPDATE SET stamp = ?2, sha256 = ?3, reader_version = ?4, venue = ?5, has_originals = ?6",
      file, state.stamp, state.sha256, state.reader_version, text_of(state.venue), state.has_originals ? 1 : 0);
}

std::int64_t add_reading(Database& database, const std::string& file, const Reading& reading) {
  std::int64_t id = 0;
  if (Query known = database.query("SELECT id FROM readings WHERE digest = ?", reading.digest); known.next())
    id = known.integer();
  if (id == 0) {
    const Heading& heading = reading.heading;
    database.run("INSERT INTO readings VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)", reading.digest,
                 reading.sha256, reading.reader_version, reading.notice_id, name_of(heading.kind),
                 text_of(heading.venue), heading.number, heading.market, text_of(heading.published),
                 text_of(heading.stage), join(heading.cites, " "), heading.ocr ? 1 : 0, heading.error);
    id = database.last_id();
    database.run("INSERT INTO reading_bodies VALUES (?, ?, ?, NULL, ?, ?)", id, reading.heading_record,
                 reading.table_record, Blob{reading.packed_text}, reading.text_needs_original ? 1 : 0);
    for (const Check& check : heading.checks) {
      // Adjustments repeat their notice's checks.
      if (check.result < Result::kWarn || !reading.versions.empty()) continue;
      database.run("INSERT INTO reading_findings VALUES (?, ?, ?, ?)", id, check.name, name_of(check.result),
                   check.message);
    }
    add_citations(database, id, heading);
    int position = 0;
    for (const Version& version : reading.versions) insert_version(database, id, position++, version);
  }
  database.run("INSERT INTO sources VALUES (?, ?, ?, 1) ON CONFLICT DO UPDATE SET current = 1", file, reading.source,
               id);
  share_latest_reading(database, reading);
  for (const Version& version : reading.versions) mark_unsettled(database, version.family);
  reading.versions.empty() ? mark_loose_reading(database, id) : mark_changed_if_edited(database, id);
  add_original(database, reading.sha256, reading.original);
  return id;
}

void add_family_key(Database& database, const std::string& key, const std::string& family) {
  database.run("INSERT OR IGNORE INTO family_keys VALUES (?, ?)", key, family);
}

std::int64_t add_version(Database& database, std::int64_t reading_id, int position, const Version& version) {
  Query known = database.query("SELECT id FROM versions WHERE reading_id = ? AND position = ? AND completion IS ?",
                               reading_id, position, version.completion);
  return known.next() ? known.integer() : insert_version(database, reading_id, position, version);
}

std::vector<CurrentSource> current_sources(Database& database, const std::string& file) {
  std::vector<CurrentSource> sources;
  for (
      Query row = database.query(
          "SELECT s.path, r.id, r.notice_id, r.kind, r.sha256, r.number, "
          "v.family, r.error, coalesce(r.published, v.ex_date), v.underlying_code FROM sources s CROSS JOIN readings r ON r.id = s.reading_id "
          "LEFT JOIN versions v ON v.reading_id = r.id AND v.position = 0 AND v.completion IS NULL WHERE s.file = ? AND s.current = 1",
          file);
      row.next();) {
    sources.push_back({row.text(), row.integer(), row.text(), row.word<Kind>(), row.text(), row.text(), row.text(),
                       row.text(), row.text(), row.text()});
  }
  return sources;
}

std::size_t count_current_sources(Database& database, const std::string& file) {
  Query row = database.query("SELECT count(*) FROM sources WHERE file = ? AND current = 1", file);
  return row.next() ? static_cast<std::size_t>(row.integer()) : 0;
}

void retire_source(Database& database, const std::string& file, const CurrentSource& source) {
  database.run("UPDATE sources SET current = 0 WHERE file = ? AND path = ? AND reading_id = ?", file, source.path,
               source.reading_id);
  mark_families(database, source.reading_id);
  if (source.kind != Kind::kAdjustment) mark_loose_reading(database, source.reading_id);
}

std::vector<std::string> files_without_notices(Database& database) {
  std::vector<std::string> files;
  for (Query row = database.query(
           "SELECT DISTINCT s.file FROM readings r CROSS JOIN sources s ON s.reading_id = r.id AND s.current = 1 "
           "WHERE r.kind <> 'adjustment' AND r.kind IN ('unreadable', 'unrecognised')");
       row.next();)
    files.push_back(row.text());
  return files;
}

void forget_file_without_notices(Database& database, const std::string& file) {
  for (const CurrentSource& source : current_sources(database, file)) {
    if (source.kind == Kind::kUnreadable || source.kind == Kind::kUnrecognised) retire_source(database, file, source);
  }
  database.run("DELETE FROM files WHERE path = ?", file);
}

std::string heading_record(Database& database, std::int64_t reading_id) {
  return one_text(database, "SELECT heading FROM reading_bodies WHERE reading_id = ?", reading_id);
}

std::string table_record(Database& database, std::int64_t reading_id) {
  return one_text(database, "SELECT series_table FROM reading_bodies WHERE reading_id = ?", reading_id);
}

std::string reading_text(Database& database, std::int64_t reading_id) {
  Query row = database.query(
      "SELECT text, packed_text, iif(needs_original, sha256, NULL) FROM reading_bodies JOIN readings ON id = reading_id WHERE id = ?",
      reading_id);
  if (!row.next()) database.fail("a record is missing");
  std::string plain = row.text();
  const std::string packed = row.text();
  if (packed.empty()) return plain;
  const std::string sha256 = row.text();
  auto text = decompress(packed, sha256.empty() ? "" : load_original(database, sha256).value_or(""));
  if (!text) database.fail("a notice's text is damaged");
  return std::move(*text);
}

std::string whole_record(const std::string& record, const std::string& packed_rest) {
  if (packed_rest.empty()) return record;
  const auto rest = decompress_record(packed_rest);
  if (!rest) throw StoreError("a stored record is damaged");
  return record == "{}" ? *rest : record.substr(0, record.size() - 1) + "," + rest->substr(1);
}

std::string version_record(Database& database, std::int64_t version_id) {
  Query row = database.query("SELECT record, packed_rest FROM version_records WHERE version_id = ?", version_id);
  if (!row.next()) database.fail("a record is missing");
  const std::string record = row.text();
  return whole_record(record, row.text());
}

}  // namespace exday::store
