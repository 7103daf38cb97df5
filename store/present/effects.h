#pragma once

// The part of the present state that follows from a notice's edits. The caller holds the transaction.

#include <set>
#include <string>
#include <vector>

#include "exday/model/mend.h"
#include "exday/store/database.h"

namespace exday::store {

/// Of the notice's readings, these are withdrawn and no others.
void set_withdrawn(Database& database, const std::string& notice_id, const std::vector<std::int64_t>& reading_ids);
bool is_withdrawn(Database& database, std::int64_t reading_id);
void set_acknowledged(Database& database, const std::string& notice_id, const std::vector<Mend>& acknowledgements);

/// The families that the notice's edits bear on. They, and those that it tied before, become unsettled.
void set_ties(Database& database, const std::string& notice_id, const std::set<std::string>& families);
std::vector<std::string> tied_families(Database& database, const std::string& family);
std::vector<std::string> notices_tied_to(Database& database, const std::string& family);

void add_amended_citation(Database& database, const std::string& notice_id, std::string_view plain_number);
/// The amended notices that cite this one's number, or once did.
std::vector<std::string> amended_notices_citing(Database& database, const std::string& notice_id);

}  // namespace exday::store
