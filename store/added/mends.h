#pragma once

// The log of what operators did, and the ids by which it names notices. The caller holds the transaction.

#include <string>
#include <vector>

#include "exday/model/mend.h"
#include "exday/store/database.h"

namespace exday::store {

/// Adds the line unless it is there. What it concerns becomes unsettled.
void add_mend(Database& database, const Mend& mend);
/// Oldest first.
std::vector<Mend> all_mends(Database& database);
/// Those that name any of the notices, also as the other of a pair. Oldest first.
std::vector<Mend> mends_naming(Database& database, const std::vector<std::string>& notice_ids);
std::vector<std::string> notices_mended_at(Database& database, const std::string& time);
/// Whether there is any mend or review.
bool has_edits(Database& database);
/// The time of the last mend or review; empty if there is none.
std::string last_mend_time(Database& database);

/// The ids under which a notice is known now. A better reader, or a page saved again, may have given it a new one.
std::vector<std::string> present_ids(Database& database, const std::string& notice_id);
/// The ids that have this one among their present ids.
std::vector<std::string> former_ids(Database& database, const std::string& notice_id);
/// For SQL's json_each(). Ids need no escaping.
std::string json_list(const std::vector<std::string>& notice_ids);

struct NoticeCopy {
  std::int64_t reading_id;
  std::string source;
  std::string sha256;
  /// The adjustments as read, by position.
  std::vector<std::int64_t> version_ids;
};
/// The readings of a notice that have a current source.
std::vector<NoticeCopy> copies_of_notice(Database& database, const std::string& notice_id);
/// Of all its adjustments, as read or as amended, now or before.
std::vector<std::string> families_of_notice(Database& database, const std::string& notice_id);

}  // namespace exday::store
