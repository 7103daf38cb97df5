#include "exday/events/changes.h"

#include <set>

#include "exday/events/records.h"
#include "exday/events/rules/identity.h"
#include "exday/events/stored_version.h"
#include "exday/events/tables.h"
#include "exday/store/present/effects.h"

namespace exday::events {
namespace {

/// With those that their edits may have passed to, and the amended notices that cite them.
std::set<std::string> with_dependants(store::Database& database, const std::vector<std::string>& changed) {
  std::set<std::string> ids(changed.begin(), changed.end());
  for (const std::string& id : changed) {
    std::ranges::move(store::present_ids(database, id), std::inserter(ids, ids.end()));
    std::ranges::move(store::amended_notices_citing(database, id), std::inserter(ids, ids.end()));
  }
  return ids;
}

void withdraw_and_acknowledge(store::Database& database, const std::string& notice_id, const Desk& desk) {
  std::vector<std::int64_t> withdrawn;
  for (const store::NoticeCopy& copy : store::copies_of_notice(database, notice_id)) {
    const auto takes_it = [&copy](const Mend& mend) { return mend.key.empty() || mend.key == copy.sha256; };
    if (std::ranges::any_of(desk.withdrawals, takes_it)) withdrawn.push_back(copy.reading_id);
    if (desk.is_mended) store::mark_citations_unsettled(database, copy.reading_id);
  }
  store::set_withdrawn(database, notice_id, withdrawn);
  store::set_acknowledged(database, notice_id, desk.acknowledgements);
}

/// What a notice was amended to cite or to have as its code, or was linked to, may lie in other families.
void tie_families(store::Database& database, const Records& records, const std::string& notice_id) {
  std::set<std::string> families;
  const auto add = [&families](const std::vector<std::string>& more) { families.insert(more.begin(), more.end()); };
  add(store::families_of_notice(database, notice_id));
  for (const Mend& ruling : records.desk(notice_id).rulings)
    add(store::families_of_notice(database, ruling.key == notice_id ? ruling.notice_id : ruling.key));
  for (const auto& [summary, loaded] : records.amended(notice_id)) {
    families.insert(summary.family);
    for (const std::string& number : loaded.heading.cites) {
      add(store::families_with_number(database, summary.venue.value(), plain_number(number)));
      store::add_amended_citation(database, notice_id, plain_number(number));
    }
    for (const std::string& key : stored_version(loaded.heading, loaded.adjustment).family_keys)
      store::add_family_key(database, key, summary.family);
  }
  store::set_ties(database, notice_id, families);
}

}  // namespace

void follow_changes(store::Database& database) {
  const std::vector<std::string> changed = store::take_changed_notices(database);
  if (!store::has_edits(database)) return attach_tables(database, {changed.begin(), changed.end()});
  const std::set<std::string> ids = with_dependants(database, changed);
  std::vector<std::string> mended;
  for (const std::string& id : ids) {
    const Desk desk(database, id);
    withdraw_and_acknowledge(database, id, desk);
    store::set_ties(database, id, {});
    if (!desk.is_mended) continue;
    mended.push_back(id);
    for (const std::string& family : store::families_of_notice(database, id)) store::mark_unsettled(database, family);
  }
  // A withdrawn notice owns no table, and an amendment may be of a row of one.
  attach_tables(database, ids);
  for (const std::string& id : mended) tie_families(database, Records(database), id);
}

}  // namespace exday::events
