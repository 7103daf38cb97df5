#pragma once

// The present state and the feed, which are rewritten and extended one family at a time.
// The caller holds the transaction.

#include <optional>
#include <set>
#include <string>
#include <vector>

#include "exday/model/entry.h"
#include "exday/model/summary.h"
#include "exday/store/database.h"

namespace exday::store {

void mark_unsettled(Database& database, const std::string& family);
/// The families of the notices that the reading cites.
void mark_citations_unsettled(Database& database, std::int64_t reading_id);
/// The families that have a search key, or the notice that key_of_notice() stands for.
void mark_named_unsettled(Database& database, const std::string& key);
void mark_settled(Database& database, const std::string& family);
std::vector<std::string> unsettled_families(Database& database);

/// What follows from the notice's edits, or its owner if it is a table, must be derived again.
void mark_changed(Database& database, const std::string& notice_id);
/// Gives the marked notices, and takes the marks away.
std::vector<std::string> take_changed_notices(Database& database);
bool is_settled(Database& database);

/// The adjustments of a family, as read, that have a current source and are not withdrawn.
std::vector<Summary> summaries(Database& database, const std::string& family);
std::vector<std::string> families_of(Database& database, Venue venue);

/// The families that share a code or an ISIN with this one, or whose notices amend its notices, or the other way round.
std::vector<std::string> related_families(Database& database, const std::string& family);
/// The families of other venues that may be of the same share.
std::vector<std::string> families_at_other_venues(Database& database, const std::string& family);
std::vector<std::string> families_with_number(Database& database, Venue venue, std::string_view plain_number);

/// A notice that gave no adjustment, but cites one.
struct LooseCitation {
  std::string notice_id;
  std::string number;
};
std::vector<LooseCitation> loose_citations(Database& database, Venue venue, std::string_view plain_number);

struct Placement {
  std::string notice_id;
  int position = 0;
  std::int64_t version_id = 0;
  std::string event_id;
  State state = State::kPending;
  std::string source;
  std::optional<std::int64_t> review_id;
  std::optional<Venue> venue;
  std::optional<Date> day;
  Verdict verdict = Verdict::kNoFactor;
  Result worst_result = Result::kSkipped;
  /// Lower-case words by which a search finds it.
  std::string search;
  /// Not stored here.
  std::string feed_digest;
  std::string link_reason;
  std::string family;
  /// Search keys, and the class of shares as ":b".
  std::set<std::string> names;
  std::string company;
};

void replace_placements(Database& database, const std::vector<std::string>& families,
                        const std::vector<Placement>& placements);

struct Announcement {
  std::int64_t cursor = 0;
  Action action = Action::kPending;
  std::string reason;
  std::string event_id;
  std::int64_t version_id = 0;
  State state = State::kPending;
  std::string source;
  std::optional<std::int64_t> review_id;
  /// Of the version; read back, not written.
  std::string feed_digest;
  std::string notice_id;
  int position = 0;
  std::optional<Date> day{};
  std::string family{};
  /// The adjustment that gave the event its id. Format 1 did not record it.
  std::string founder_id{};
  int founder_position = 0;
};

/// The last feed record of each of a family's events.
std::vector<Announcement> last_announcements(Database& database, const std::string& family);
/// Appends to the feed, and returns the new cursor. `previous` is 0 for an event's first record.
std::int64_t announce(Database& database, const Announcement& record, std::int64_t previous, const std::string& time);
void set_founder(Database& database, const std::string& event_id, const std::string& notice_id, int position);
std::string last_feed_time(Database& database);

}  // namespace exday::store
