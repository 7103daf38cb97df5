#pragma once

// Detached ISIN tables, their owners, and the keys by which each finds the other. The caller holds the transaction.

#include <set>
#include <string>
#include <vector>

#include "exday/store/database.h"

namespace exday::store {

/// A table, and the adjustment that it belongs to or the reason why it has none.
struct TableOwner {
  std::int64_t reading_id = 0;
  /// Empty if the table has no current source, or is withdrawn.
  std::string source;
  std::string family;
  std::string notice_id;
  int position = 0;
  std::string problem;

  friend bool operator==(const TableOwner&, const TableOwner&) = default;
};

bool has_tables(Database& database);
/// The readings of a notice that are tables, current or not.
std::vector<std::int64_t> tables_read_as(Database& database, const std::string& notice_id);
/// With its owner as last set.
TableOwner load_table(Database& database, std::int64_t reading_id);
/// By source.
std::vector<TableOwner> tables_of(Database& database, const std::string& notice_id, int position);

/// `keys` are all that the answer depends on.
void set_table_owner(Database& database, const TableOwner& table, const std::set<std::string>& keys);
void forget_table(Database& database, std::int64_t reading_id);
std::vector<std::int64_t> tables_with_key(Database& database, const std::string& key);

bool has_claims(Database& database);
void add_claim(Database& database, const std::string& key, const std::string& family);
/// They may have lost their claim since.
std::vector<std::string> claiming_families(Database& database, const std::string& key);

}  // namespace exday::store
