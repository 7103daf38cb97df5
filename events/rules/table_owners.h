#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "exday/model/notice.h"

namespace exday::events {

/// An adjustment that a detached ISIN table may belong to.
struct Claimant {
  std::string notice_id;
  int position = 0;
  std::string family;
  std::string source;
  std::string number;
  std::string company;
  std::string code;
  Stage stage = Stage::kFinal;

  friend bool operator==(const Claimant&, const Claimant&) = default;
};

/// Whether the venue's series have ISINs. No other venue's adjustments are claimants.
bool may_own_tables(Venue venue);

/// The keys by which a table may find it. An announcement or a cancellation has none.
std::vector<std::string> claim_keys(const Claimant& claimant);
/// Gives all that have a key.
using ClaimantFinder = std::function<std::vector<Claimant>(const std::string& key)>;

struct Ownership {
  /// Empty if there is no sure owner; `problem` then says why.
  std::optional<Claimant> owner;
  std::string problem;
};

/// Tries the number that the table cites, then the file that it is attached to, then its file's name, then the
/// underlying's code or name. Only a single answer counts, and a table that cites a notice is never given to another.
Ownership find_owner(const std::string& source, const Heading& heading, const Adjustment& table,
                     const ClaimantFinder& claimants);

}  // namespace exday::events
