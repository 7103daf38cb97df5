#include "exday/events/settle.h"

#include <algorithm>

#include "exday/events/changes.h"
#include "exday/events/clock.h"
#include "exday/events/family_groups.h"
#include "exday/store/restoring.h"
#include "exday/store/search.h"
#include "exday/workers/interrupt.h"

namespace exday::events {

std::size_t settle(store::Database& database, Settling scope) {
  constexpr std::size_t kAdjustmentsPerCommit = 20'000;
  if (store::is_settled(database)) return 0;
  // Within a caller's transaction, settling half would leave the caller with half.
  const bool may_stop = !database.is_in_transaction();
  std::optional<store::Transaction> transaction(std::in_place, database, store::Transaction::Mode::kWrite);
  store::skip_cursors_if_restored(database);
  store::index_texts(database);
  follow_changes(database);
  Knowledge knowledge(database);
  // Times in the feed never fall, even if the clock does.
  std::string time = std::max(utc_now(), store::last_feed_time(database));
  std::set<std::string> done;
  std::size_t records = 0;
  std::size_t uncommitted = 0;
  for (const std::string& family : store::unsettled_families(database)) {
    if (may_stop && workers::interruption() != 0) break;
    if (done.contains(family)) continue;
    knowledge.records.forget();
    const std::vector<FamilyGroup> groups = knowledge.records.groups_of(family);
    std::vector<SettledGroup> all = settle_groups(database, knowledge, groups);
    for (std::size_t at = 0; at < groups.size(); ++at) {
      const FamilyGroup& families = groups[at];
      SettledGroup& settled = all[at];
      if (families.size() > 1 || groups.size() > 1) done.insert(families.begin(), families.end());
      std::sort(settled.placements.begin(), settled.placements.end(),
                [](auto& a, auto& b) { return a.notice_id < b.notice_id; });
      store::replace_placements(database, families, settled.placements);
      uncommitted += settled.placements.size();
      if (scope != Settling::kViewsAndFeed) continue;
      records += publish(database, std::move(settled.said), settled.heads, knowledge.records, time);
      for (const std::string& each : families) store::mark_settled(database, each);
    }
    if (uncommitted < kAdjustmentsPerCommit) continue;
    transaction->commit();
    transaction.emplace(database, store::Transaction::Mode::kWrite);
    time = std::max(utc_now(), time);
    uncommitted = 0;
  }
  transaction->commit();
  if (!database.is_in_transaction()) store::mark_file(database);
  return records;
}

}  // namespace exday::events
