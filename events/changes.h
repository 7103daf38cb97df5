#pragma once

#include "exday/store/database.h"

namespace exday::events {

/// The first step of settling. Derives again what follows from the edits of the notices that have changed, finds the
/// owners of the tables that a change may bear on, and marks as unsettled the families that either concerns. Its time
/// goes with the changes and not with the store. The caller holds a writing transaction.
void follow_changes(store::Database& database);

}  // namespace exday::events
