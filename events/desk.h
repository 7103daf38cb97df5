#pragma once

// What operators' mends and auditors' decisions add up to for one notice, under the id that it has now.

#include <map>
#include <string>
#include <vector>

#include "exday/model/mend.h"
#include "exday/store/added/reviews.h"

namespace exday::events {

struct Desk {
  Desk() = default;
  /// The caller holds the transaction.
  Desk(store::Database& database, const std::string& notice_id);

  /// An acceptance holds for the figures that the auditor saw, and a rejection whatever they become. Null if none
  /// holds.
  const store::FiledReview* review_of(int position, const std::string& terms_digest) const;
  /// Whether the notice is, and not just a copy of it.
  bool is_withdrawn() const;

  /// By position, as are the reviews.
  std::map<int, std::vector<Mend>> amendments;
  std::vector<Mend> withdrawals;
  /// Links and partings; the last word on each pair. A pair has its lesser id first.
  std::vector<Mend> rulings;
  std::vector<Mend> acknowledgements;
  std::map<int, store::FiledReview> reviews;
  /// Whether any mend names the notice, in force or undone.
  bool is_mended = false;
};

}  // namespace exday::events
