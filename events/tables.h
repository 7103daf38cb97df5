#pragma once

#include <set>
#include <string>

#include "exday/store/database.h"

namespace exday::events {

/// Finds the owners of the detached tables among `changed_notices`, and of those to which an unsettled family may give
/// an owner or a doubt. The families that gain or lose a table become unsettled. The caller holds a writing
/// transaction.
void attach_tables(store::Database& database, const std::set<std::string>& changed_notices);

}  // namespace exday::events
