#include "exday/events/tables.h"

#include <algorithm>
#include <map>

#include "exday/events/rules/table_owners.h"
#include "exday/feed/record.h"
#include "exday/model/per_venue.h"
#include "exday/store/present/state.h"
#include "exday/store/present/tables.h"
#include "exday/store/readings.h"

namespace exday::events {
namespace {

/// A table hangs on the families that it was offered, since a notice that leaves one takes its keys with it.
std::string key_of_family(const std::string& family) { return "family " + family; }

std::vector<Claimant> claimants_in(store::Database& database, const std::string& family) {
  std::vector<Claimant> claimants;
  for (const Summary& each : store::summaries(database, family))
    claimants.push_back(
        {each.notice_id, each.position, family, each.source, each.number, each.company, each.code, each.stage});
  return claimants;
}

/// Those whose claims are not yet stored.
std::vector<std::string> families_to_index(store::Database& database) {
  const bool is_first_time = !store::has_claims(database);
  const std::vector<std::string> unsettled = store::unsettled_families(database);
  std::vector<std::string> families;
  for (std::size_t index = 0; index < kVenueCount; ++index) {
    const auto venue = static_cast<Venue>(index);
    if (!may_own_tables(venue)) continue;
    const std::string start = std::string(name_of(venue)) + ":";
    std::ranges::copy_if(is_first_time ? store::families_of(database, venue) : unsettled, std::back_inserter(families),
                         [&start](const std::string& family) { return family.starts_with(start); });
  }
  return families;
}

void attach(store::Database& database, std::int64_t reading_id, bool has_changed) {
  const store::TableOwner before = store::load_table(database, reading_id);
  store::TableOwner now{reading_id, before.source, {}, {}, 0, {}};
  std::set<std::string> keys;
  const auto claimants = [&](const std::string& key) {
    keys.insert(key);
    std::vector<Claimant> found;
    for (const std::string& family : store::claiming_families(database, key)) {
      keys.insert(key_of_family(family));
      std::ranges::copy_if(claimants_in(database, family), std::back_inserter(found),
                           [&key](const Claimant& each) { return std::ranges::count(claim_keys(each), key) > 0; });
    }
    return found;
  };
  if (before.source.empty()) {
    store::forget_table(database, reading_id);
  } else {
    const auto [owner, problem] =
        find_owner(before.source, feed::parse_heading(store::heading_record(database, reading_id)),
                   feed::parse_adjustment(store::table_record(database, reading_id)), claimants);
    now.problem = problem;
    if (owner) now = {reading_id, before.source, owner->family, owner->notice_id, owner->position, {}};
    store::set_table_owner(database, now, keys);
  }
  if (now == before && !has_changed) return;
  for (const std::string& family : {before.family, now.family}) {
    if (!family.empty()) store::mark_unsettled(database, family);
  }
}

}  // namespace

void attach_tables(store::Database& database, const std::set<std::string>& changed_notices) {
  // By reading: whether the table itself has changed.
  std::map<std::int64_t, bool> tables;
  for (const std::string& notice_id : changed_notices) {
    for (const std::int64_t id : store::tables_read_as(database, notice_id)) tables.emplace(id, true);
  }
  if (tables.empty() && !store::has_tables(database) && !store::has_claims(database)) return;
  for (const std::string& family : families_to_index(database)) {
    std::set<std::string> keys;
    for (const Claimant& each : claimants_in(database, family))
      std::ranges::move(claim_keys(each), std::inserter(keys, keys.end()));
    for (const std::string& key : keys) store::add_claim(database, key, family);
    keys.insert(key_of_family(family));
    for (const std::string& key : keys) {
      for (const std::int64_t id : store::tables_with_key(database, key)) tables.emplace(id, false);
    }
  }
  for (const auto& [id, has_changed] : tables) attach(database, id, has_changed);
}

}  // namespace exday::events
