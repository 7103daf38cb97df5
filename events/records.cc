#include "exday/events/records.h"

#include "exday/events/rules/amendment.h"
#include "exday/events/stored_version.h"
#include "exday/feed/record.h"
#include "exday/model/company.h"
#include "exday/model/strings.h"
#include "exday/store/present/effects.h"
#include "exday/store/present/tables.h"
#include "exday/verify/supply.h"
#include "exday/verify/verify.h"

namespace exday::events {
namespace {

Summary summary_of(const store::NoticeCopy& copy, const AdjustmentKey& key, const Loaded& loaded) {
  const auto& [heading, adjustment] = loaded;
  const store::Version version = stored_version(heading, adjustment);
  return {0,
          copy.reading_id,
          copy.source,
          copy.sha256,
          key.first,
          key.second,
          version.family,
          heading.venue,
          heading.stage.value_or(Stage::kAnticipated),
          heading.number,
          heading.venue_name.empty() ? heading.market : heading.venue_name,
          join(heading.cites, " "),
          heading.published,
          heading.ocr,
          adjustment.has(Remark::kNotYetCarriedOut),
          adjustment.underlying,
          company_key(adjustment.underlying),
          adjustment.underlying_code,
          adjustment.underlying_isin,
          adjustment.event,
          effective_date(adjustment),
          adjustment.record_date,
          adjustment.special_amount,
          adjustment.ordinary_amount,
          adjustment.subscription_price,
          adjustment.shares_before,
          adjustment.shares_after,
          adjustment.stated_factor,
          adjustment.verdict,
          adjustment.worst_result(),
          version.terms_digest,
          version.series_digest,
          version.feed_digest,
          heading.stage.has_value(),
          !adjustment.ex_date && adjustment.inferred_date,
          new_names(adjustment)};
}

}  // namespace

Records::Records(store::Database& database)
    : database_(database), has_edits_(store::has_edits(database)), has_tables_(store::has_tables(database)) {}

const Records::Edited& Records::edited(const std::string& notice_id) const {
  static const Edited untouched;
  if (!has_edits_) return untouched;
  if (const auto known = edited_.find(notice_id); known != edited_.end()) return known->second;
  Edited found{Desk(database_, notice_id), {}};
  for (const auto& [position, amendments] : found.desk.amendments) {
    for (const store::NoticeCopy& copy : store::copies_of_notice(database_, notice_id)) {
      const bool has_position = static_cast<std::size_t>(position) < std::max<std::size_t>(copy.version_ids.size(), 1);
      if (!has_position || store::is_withdrawn(database_, copy.reading_id)) continue;
      Loaded loaded = load_as_read(copy, {notice_id, position});
      apply_amendments(loaded.heading, loaded.adjustment, amendments);
      if (!loaded.heading.venue) continue;
      verify::verify_adjustment(loaded.heading, loaded.adjustment);
      found.amended.push_back({summary_of(copy, {notice_id, position}, loaded), std::move(loaded)});
    }
  }
  return edited_.emplace(notice_id, std::move(found)).first->second;
}

const Amended* Records::find_amended(const Summary& each) const {
  for (const Amended& other : amended(each.notice_id)) {
    if (other.summary.reading_id == each.reading_id && other.summary.position == each.position) return &other;
  }
  return nullptr;
}

FamilyGroup Records::group_of(const std::string& family) const {
  std::set<std::string> group{family};
  for (std::vector<std::string> open{family}; !open.empty();) {
    const std::string next = std::move(open.back());
    open.pop_back();
    std::vector<std::string> related = store::related_families(database_, next);
    if (has_edits_) std::ranges::move(store::tied_families(database_, next), std::back_inserter(related));
    for (std::string& other : related) {
      if (group.insert(other).second) open.push_back(std::move(other));
    }
  }
  return {group.begin(), group.end()};
}

std::vector<FamilyGroup> Records::groups_of(const std::string& family) const {
  std::vector<FamilyGroup> groups;
  std::set<std::string> taken;
  for (std::vector<std::string> open{family}; !open.empty();) {
    const std::string next = std::move(open.back());
    open.pop_back();
    if (taken.contains(next)) continue;
    for (const std::string& member : groups.emplace_back(group_of(next))) {
      taken.insert(member);
      for (std::string& other : store::families_at_other_venues(database_, member)) open.push_back(std::move(other));
    }
  }
  std::sort(groups.begin(), groups.end());
  return groups;
}

std::vector<Summary> Records::summaries(const std::string& family) const {
  std::vector<Summary> found = store::summaries(database_, family);
  if (!has_edits_) return found;
  for (const std::string& notice_id : store::notices_tied_to(database_, family)) {
    std::erase_if(found,
                  [&](const Summary& each) { return each.notice_id == notice_id && find_amended(each) != nullptr; });
    for (const Amended& each : amended(notice_id)) {
      if (each.summary.family == family) found.push_back(each.summary);
    }
  }
  return found;
}

bool Records::has_additions(const Summary& each) const {
  return find_amended(each) != nullptr ||
         (has_tables_ && !store::tables_of(database_, each.notice_id, each.position).empty());
}

void Records::add_tables(const AdjustmentKey& key, Adjustment& adjustment) const {
  if (!has_tables_) return;
  for (const store::TableOwner& table : store::tables_of(database_, key.first, key.second))
    verify::supply_series(adjustment, feed::parse_adjustment(store::table_record(database_, table.reading_id)),
                          table.source);
}

Loaded Records::load(const Summary& each) const {
  if (const Amended* amended = find_amended(each)) return amended->loaded;
  Loaded loaded{feed::parse_heading(store::heading_record(database_, each.reading_id)),
                feed::parse_adjustment(store::version_record(database_, each.version_id))};
  add_tables({each.notice_id, each.position}, loaded.adjustment);
  return loaded;
}

Loaded Records::load_as_read(const store::NoticeCopy& copy, const AdjustmentKey& key) const {
  Loaded loaded{feed::parse_heading(store::heading_record(database_, copy.reading_id)), {}};
  if (copy.version_ids.empty()) {
    // That it gave no adjustment is what the amendment answers.
    loaded.heading.checks.clear();
  } else {
    loaded.adjustment = feed::parse_adjustment(
        store::version_record(database_, copy.version_ids.at(static_cast<std::size_t>(key.second))));
  }
  add_tables(key, loaded.adjustment);
  return loaded;
}

}  // namespace exday::events
