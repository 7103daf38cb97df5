#pragma once

#include <string>
#include <vector>

#include "exday/events/records.h"
#include "exday/store/present/state.h"

namespace exday::events {

/// The placement that speaks for an event.
struct EventHead {
  store::Placement placement;
  Stage stage = Stage::kFinal;
  std::optional<Decision> decision;
  std::string founder_id;
  int founder_position = 0;
};

/// Appends the records that take a consumer from what the feed last `said` of some events to their present state,
/// and no others. Returns how many.
std::size_t publish(store::Database& database, std::vector<store::Announcement> said,
                    const std::vector<EventHead>& heads, const Records& records, const std::string& time);

}  // namespace exday::events
