#pragma once

#include <chrono>
#include <cstdint>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

#include "exday/model/vocabulary.h"

namespace SQLite {
class Statement;
}

namespace exday::store {

/// The database cannot be used. The message names the file and the cause.
class StoreError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Another writer did not finish in the time allowed.
class StoreBusy : public StoreError {
 public:
  using StoreError::StoreError;
};

class Database;
class DatabaseFile;

/// Bytes that are bound as a BLOB.
struct Blob {
  std::string_view bytes;
};

/// One run of a prepared statement. Parameters are bound and columns read in order; empty text is NULL.
///
///     for (Query row = db.query("SELECT a, b FROM t WHERE c = ?", c); row.next();) use(row.text(), row.integer());
///
/// Take care that the order of evaluation is fixed, as it is within braces but not among a call's arguments.
class Query {
 public:
  Query(const Database& database, SQLite::Statement& statement) : database_(database), statement_(&statement) {}
  Query(Query&& other) noexcept;
  ~Query();

  Query& bind(std::string_view text) { return bind(std::string(text)); }
  Query& bind(std::int64_t integer);
  Query& bind(const std::optional<std::int64_t>& integer);
  Query& bind(int integer) { return bind(std::int64_t{integer}); }
  Query& bind(const std::string& text);
  Query& bind(Blob blob);
  Query& bind(const char* text) { return bind(std::string_view(text)); }
  /// As bind(), but without a copy of text or bytes, which must then last as long as the query.
  void lend(const std::string& text);
  void lend(Blob blob);
  template <typename Value>
  void lend(const Value& value) {
    bind(value);
  }

  /// Moves to the next row, or runs a statement that gives none.
  bool next();
  std::string text();
  /// The first column of all the rows that are left.
  std::vector<std::string> texts();
  std::int64_t integer() { return optional_integer().value_or(0); }
  int small_integer() { return static_cast<int>(integer()); }
  std::optional<std::int64_t> optional_integer();
  template <typename Enum>
  Enum word() {
    return from_name<Enum>(text()).value();
  }

 private:
  const Database& database_;
  SQLite::Statement* statement_;
  int parameter_ = 0;
  int column_ = 0;
};

/// A connection to an exday database, for one thread. Opening migrates an older file, and refuses untouched one that
/// is not exday's or is newer than the program. Everything throws StoreError.
class Database {
 public:
  static Database open_for_reading(const std::string& path);
  /// Creates the file if need be. Only one writer runs at a time; another is waited for up to `patience`.
  static Database open_for_writing(const std::string& path, std::chrono::seconds patience);
  /// Further connections of one process must be made from the first one's file().
  static Database reader_of(std::shared_ptr<DatabaseFile> file);
  static Database writer_of(std::shared_ptr<DatabaseFile> file, std::chrono::seconds patience);

  Database(Database&&) noexcept;
  ~Database();

  /// `sql` is prepared once and kept, so the same text must not be run within its own loop.
  template <typename... Parameters>
  Query query(std::string_view sql, const Parameters&... parameters) {
    Query prepared = prepare(sql);
    (prepared.bind(parameters), ...);
    return prepared;
  }
  template <typename... Parameters>
  void run(std::string_view sql, const Parameters&... parameters) {
    Query prepared = prepare(sql);
    (prepared.lend(parameters), ...);
    prepared.next();
  }
  std::int64_t last_id() const;
  bool is_in_transaction() const;
  /// Whether it will not see later changes, as may happen to a user who cannot write. Keep it no longer than needed.
  bool is_snapshot() const;
  const std::shared_ptr<DatabaseFile>& file() const;
  const std::string& path() const;
  [[noreturn]] void fail(std::string_view cause) const;

 private:
  struct Connection;
  explicit Database(std::shared_ptr<DatabaseFile> file);
  void connect(bool writes);
  void connect_as_guest();
  void migrate();
  Query prepare(std::string_view sql);

  std::unique_ptr<Connection> connection_;
};

/// Rolls back unless committed; within another, it commits only with that one. A reading transaction sees one state of
/// the store however long it lasts.
class Transaction {
 public:
  enum class Mode { kRead, kWrite };

  Transaction(Database& database, Mode mode);
  ~Transaction();
  Transaction(const Transaction&) = delete;
  Transaction& operator=(const Transaction&) = delete;

  void commit();

 private:
  Database& database_;
  bool is_nested_;
  bool open_ = true;
};

}  // namespace exday::store
