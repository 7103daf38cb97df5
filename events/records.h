#pragma once

// The adjustments of a store as settling takes them: with their detached tables, as operators have amended them, and
// without those that they have withdrawn.

#include <map>
#include <string>
#include <vector>

#include "exday/events/desk.h"
#include "exday/store/added/mends.h"
#include "exday/store/present/state.h"

namespace exday::events {

/// A notice's id, and the adjustment's position in it.
using AdjustmentKey = std::pair<std::string, int>;

struct Loaded {
  Heading heading;
  Adjustment adjustment;
};

struct Amended {
  Summary summary;
  Loaded loaded;
};

/// Families whose notices may be of the same events, sorted.
using FamilyGroup = std::vector<std::string>;

/// Looks a notice's edits up when it is first asked about, and keeps them.
class Records {
 public:
  /// The caller holds the transaction, and has settled the store or called follow_changes().
  explicit Records(store::Database& database);

  /// Ends the life of all that was given by reference.
  void forget() { edited_.clear(); }

  const Desk& desk(const std::string& notice_id) const { return edited(notice_id).desk; }
  /// Each copy of each of the notice's amended adjustments.
  const std::vector<Amended>& amended(const std::string& notice_id) const { return edited(notice_id).amended; }

  FamilyGroup group_of(const std::string& family) const;
  /// A family's group, and those at other venues that it may be compared with, sorted.
  std::vector<FamilyGroup> groups_of(const std::string& family) const;
  /// Each copy of each adjustment in a family.
  std::vector<Summary> summaries(const std::string& family) const;

  /// Whether load() gives more than the version that was read.
  bool has_additions(const Summary& each) const;
  Loaded load(const Summary& each) const;
  /// A copy's adjustment with its tables but before any amendment. A notice without adjustments gives a blank one.
  Loaded load_as_read(const store::NoticeCopy& copy, const AdjustmentKey& key) const;

 private:
  struct Edited {
    Desk desk;
    std::vector<Amended> amended;
  };

  const Edited& edited(const std::string& notice_id) const;
  const Amended* find_amended(const Summary& each) const;
  void add_tables(const AdjustmentKey& key, Adjustment& adjustment) const;

  store::Database& database_;
  bool has_edits_;
  bool has_tables_;
  mutable std::map<std::string, Edited> edited_;
};

}  // namespace exday::events
