#include "exday/store/database.h"

#include <SQLiteCpp/Backup.h>
#include <SQLiteCpp/Database.h>
#include <SQLiteCpp/Statement.h>
#include <fmt/core.h>
#include <sqlite3.h>

#include <array>
#include <unordered_map>
#include <utility>

#include "exday/model/company.h"
#include "exday/model/strings.h"
#include "exday/store/compression.h"
#include "exday/store/file/database_file.h"
#include "exday/store/file/writers_turn.h"
#include "exday/store/search.h"
#include "exday_embedded/schema.h"

namespace exday::store {
namespace {

/// "exdy"
constexpr std::uint32_t kApplicationId = 0x65786479;
/// Entry n takes a database from version n to n + 1.
constexpr std::array<std::string_view, 3> kMigrations{embedded::schema_1_sql, embedded::schema_2_sql,
                                                      embedded::schema_3_sql};
constexpr int kBusyMilliseconds = 10'000;

std::uint32_t big_endian(const std::string& header, std::size_t at) {
  std::uint32_t value = 0;
  for (std::size_t byte = at; byte < at + 4; ++byte) value = value << 8U | static_cast<unsigned char>(header.at(byte));
  return value;
}

std::string newer_than_program(std::uint32_t version) {
  return "the database has format " + std::to_string(version) + ", newer than this program's " +
         std::to_string(kMigrations.size()) + "; upgrade exday";
}

void require_exdays(const DatabaseFile& file, bool may_be_empty) {
  const std::string header = file.header();
  if (header.empty() && may_be_empty) return;
  if (!header.starts_with("SQLite format 3") || big_endian(header, 68) != kApplicationId)
    throw StoreError(file.path() + ": not an exday database");
  if (big_endian(header, 60) > kMigrations.size())
    throw StoreError(file.path() + ": " + newer_than_program(big_endian(header, 60)));
}

/// The prefix keeps SQLite from taking a name such as ":memory:" for anything but a file.
std::string address_of(const std::string& path, std::string_view options) {
  std::string address = path.starts_with('/') ? "file://" : "file:./";
  for (const char c : path)
    address += contains("%?#", {&c, 1}) ? fmt::format("%{:02X}", static_cast<int>(c)) : std::string(1, c);
  return address.append(options);
}

/// A function of text or a blob, for the migrations.
template <std::string (*function)(std::string_view)>
void text_function(sqlite3_context* context, int /*count*/, sqlite3_value** values) {
  const auto* bytes = static_cast<const char*>(sqlite3_value_blob(values[0]));
  const auto size = static_cast<std::size_t>(sqlite3_value_bytes(values[0]));
  // NOLINTNEXTLINE(performance-no-int-to-ptr): SQLite's own constant.
  sqlite3_result_text(context, function(size == 0 ? "" : std::string_view(bytes, size)).c_str(), -1, SQLITE_TRANSIENT);
}

/// A damaged record must not keep the others from being migrated. It is reported when it is asked for.
std::string unpacked(std::string_view frame) { return decompress_record(frame).value_or("{}"); }

int checkpoint_unless_frozen(void* file, sqlite3* connection, const char* name, int pages) {
  constexpr int kPagesInLog = 512;
  if (pages >= kPagesInLog && !static_cast<const DatabaseFile*>(file)->is_frozen_elsewhere())
    sqlite3_wal_checkpoint(connection, name);
  return SQLITE_OK;
}

}  // namespace

struct Database::Connection {
  std::shared_ptr<DatabaseFile> file;
  std::optional<WritersTurn> turn;
  /// Set while the file is frozen for this connection.
  std::unique_ptr<DatabaseFile, void (*)(DatabaseFile*)> frozen{nullptr, [](DatabaseFile* held) { held->thaw(); }};
  bool is_snapshot = false;
  std::optional<SQLite::Database> sqlite;
  /// A key is the text that its statement holds.
  std::unordered_map<std::string_view, std::unique_ptr<SQLite::Statement>> statements;
};

Database::Database(std::shared_ptr<DatabaseFile> file) : connection_(std::make_unique<Connection>()) {
  connection_->file = std::move(file);
}
Database::Database(Database&&) noexcept = default;
Database::~Database() = default;

Database Database::open_for_reading(const std::string& path) {
  return reader_of(std::make_shared<DatabaseFile>(path, false));
}

Database Database::open_for_writing(const std::string& path, std::chrono::seconds patience) {
  return writer_of(std::make_shared<DatabaseFile>(path, true), patience);
}

Database Database::reader_of(std::shared_ptr<DatabaseFile> file) {
  require_exdays(*file, false);
  Database database(std::move(file));
  database.connect(false);
  return database;
}

Database Database::writer_of(std::shared_ptr<DatabaseFile> file, std::chrono::seconds patience) {
  Database database(std::move(file));
  database.connection_->turn.emplace(database.path(), patience);
  require_exdays(*database.file(), true);
  database.connect(true);
  return database;
}

void Database::connect(bool writes) {
  // Counting its allocations takes SQLite a lock each. The call has no effect if the program has used SQLite before.
  [[maybe_unused]] static const int configured = sqlite3_config(SQLITE_CONFIG_MEMSTATUS, 0);
  try {
    // The owner's readers open for writing too, so that the last one can tidy the log away.
    if (writes || file()->is_own()) {
      connection_->sqlite.emplace(address_of(path(), ""),
                                  SQLite::OPEN_READWRITE | SQLite::OPEN_URI | SQLite::OPEN_NOMUTEX, kBusyMilliseconds);
      sqlite3_wal_hook(connection_->sqlite->getHandle(), checkpoint_unless_frozen, file().get());
    } else {
      connect_as_guest();
    }
    SQLite::Database& sqlite = *connection_->sqlite;
    sqlite.exec("PRAGMA page_size = 16384; PRAGMA foreign_keys = ON; PRAGMA cache_size = -32768");
    migrate();
    // Each commit is synced: a cursor that a consumer has seen must still name the same record after a power cut.
    sqlite.exec(writes ? "PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA temp_store = MEMORY"
                       : "PRAGMA query_only = ON");
  } catch (const SQLite::Exception& error) {
    fail(error.what());
  }
}

void Database::connect_as_guest() {
  file()->freeze();
  connection_->frozen.reset(file().get());
  connection_->is_snapshot = !file()->has_log();
  SQLite::Database source(address_of(path(), connection_->is_snapshot ? "?immutable=1" : "?readonly_shm=1"),
                          SQLite::OPEN_READONLY | SQLite::OPEN_URI | SQLite::OPEN_NOMUTEX, kBusyMilliseconds);
  const bool is_old = source.execAndGet("PRAGMA user_version").getUInt() < kMigrations.size();
  if (is_old) {
    // A guest cannot migrate the file, and so gets a temporary copy.
    connection_->sqlite.emplace("", SQLite::OPEN_READWRITE | SQLite::OPEN_CREATE | SQLite::OPEN_NOMUTEX);
    SQLite::Backup(*connection_->sqlite, source).executeStep();
  } else {
    connection_->sqlite.emplace(std::move(source));
  }
  if (is_old || !connection_->is_snapshot) connection_->frozen.reset();
  connection_->is_snapshot |= is_old;
}

void Database::migrate() {
  SQLite::Database& sqlite = *connection_->sqlite;
  const auto version = [&sqlite] { return sqlite.execAndGet("PRAGMA user_version").getUInt(); };
  if (version() > kMigrations.size()) fail(newer_than_program(version()));
  if (version() == kMigrations.size()) return;
  sqlite.createFunction("search_key", 1, true, nullptr, text_function<search_key>);
  sqlite.createFunction("unpacked", 1, true, nullptr, text_function<unpacked>);
  Transaction transaction(*this, Transaction::Mode::kWrite);
  for (std::size_t step = version(); step < kMigrations.size(); ++step) sqlite.exec(std::string(kMigrations.at(step)));
  index_texts(*this);
  sqlite.exec("PRAGMA application_id = " + std::to_string(kApplicationId) +
              "; PRAGMA user_version = " + std::to_string(kMigrations.size()));
  transaction.commit();
}

Query Database::prepare(std::string_view sql) {
  auto& statements = connection_->statements;
  if (const auto known = statements.find(sql); known != statements.end()) return {*this, *known->second};
  try {
    auto statement = std::make_unique<SQLite::Statement>(*connection_->sqlite, std::string(sql));
    const std::string_view key = statement->getQuery();
    return {*this, *statements.emplace(key, std::move(statement)).first->second};
  } catch (const SQLite::Exception& error) {
    fail(error.what());
  }
}

std::int64_t Database::last_id() const { return connection_->sqlite->getLastInsertRowid(); }

bool Database::is_in_transaction() const { return sqlite3_get_autocommit(connection_->sqlite->getHandle()) == 0; }

bool Database::is_snapshot() const { return connection_->is_snapshot; }

const std::shared_ptr<DatabaseFile>& Database::file() const { return connection_->file; }

const std::string& Database::path() const { return file()->path(); }

void Database::fail(std::string_view cause) const { throw StoreError(path() + ": " + std::string(cause)); }

Query::Query(Query&& other) noexcept
    : database_(other.database_),
      statement_(std::exchange(other.statement_, nullptr)),
      parameter_(other.parameter_),
      column_(other.column_) {}

Query::~Query() {
  if (statement_ != nullptr) statement_->tryReset();
}

Query& Query::bind(const std::string& text) {
  if (text.empty()) {
    statement_->bind(++parameter_);
  } else {
    statement_->bind(++parameter_, text);
  }
  return *this;
}

Query& Query::bind(Blob blob) {
  statement_->bind(++parameter_, blob.bytes.data(), static_cast<int>(blob.bytes.size()));
  return *this;
}

void Query::lend(const std::string& text) {
  text.empty() ? statement_->bind(++parameter_) : statement_->bindNoCopy(++parameter_, text);
}

void Query::lend(Blob blob) {
  statement_->bindNoCopy(++parameter_, blob.bytes.data(), static_cast<int>(blob.bytes.size()));
}

Query& Query::bind(std::int64_t integer) {
  statement_->bind(++parameter_, integer);
  return *this;
}

Query& Query::bind(const std::optional<std::int64_t>& integer) {
  return integer ? bind(*integer) : bind(std::string_view());
}

bool Query::next() {
  column_ = 0;
  try {
    return statement_->executeStep();
  } catch (const SQLite::Exception& error) {
    const bool no_room = error.getErrorCode() == SQLITE_FULL || error.getErrorCode() == SQLITE_IOERR;
    database_.fail(std::string(error.what()) +
                   (no_room ? "; what was stored is safe, and the same command resumes once there is room" : ""));
  }
}

std::string Query::text() { return statement_->getColumn(column_++).getString(); }

std::vector<std::string> Query::texts() {
  std::vector<std::string> values;
  while (next()) values.push_back(text());
  return values;
}

std::optional<std::int64_t> Query::optional_integer() {
  const SQLite::Column column = statement_->getColumn(column_++);
  return column.isNull() ? std::nullopt : std::optional<std::int64_t>(column.getInt64());
}

Transaction::Transaction(Database& database, Mode mode)
    : database_(database), is_nested_(database.is_in_transaction()) {
  database.run(is_nested_ ? "SAVEPOINT nested" : mode == Mode::kWrite ? "BEGIN IMMEDIATE" : "BEGIN");
}

Transaction::~Transaction() {
  try {
    if (open_) database_.run(is_nested_ ? "ROLLBACK TO nested" : "ROLLBACK");
    if (open_ && is_nested_) database_.run("RELEASE nested");
  } catch (const StoreError&) {
    // After a full disk SQLite has rolled back by itself.
  }
}

void Transaction::commit() {
  database_.run(is_nested_ ? "RELEASE nested" : "COMMIT");
  open_ = false;
}

}  // namespace exday::store
