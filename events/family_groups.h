#pragma once

// Settling groups of families: linking the notices within each, and comparing the events across venues.

#include <string>
#include <vector>

#include "exday/events/publish.h"
#include "exday/events/records.h"
#include "exday/verify/outside/outside.h"

namespace exday::events {

/// What settling any group needs to know.
struct Knowledge {
  /// As for Records.
  explicit Knowledge(store::Database& database);

  /// A family's, with what the list of securities says of each.
  std::vector<Summary> summaries(const std::string& family) const;

  Records records;
  verify::Outside outside;
};

struct SettledGroup {
  std::vector<store::Placement> placements;
  std::vector<EventHead> heads;
  /// The feed's last record of each event.
  std::vector<store::Announcement> said;
};

/// One for each group. Stores the versions that completing the adjustments gives, and no more.
std::vector<SettledGroup> settle_groups(store::Database& database, const Knowledge& knowledge,
                                        const std::vector<FamilyGroup>& groups);

}  // namespace exday::events
