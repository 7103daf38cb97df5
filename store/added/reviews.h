#pragma once

// Auditors' decisions. The caller holds the transaction.

#include <string>
#include <vector>

#include "exday/model/entry.h"
#include "exday/store/database.h"

namespace exday::store {

/// In the place of the figures: this undoing brings back the decision before. In format 2 it left none.
inline const std::string kOneStepBack = "back";

/// A decision, and what it is about.
struct FiledReview {
  std::int64_t id = 0;
  std::string notice_id;
  int position = 0;
  /// The figures that the auditor saw.
  std::string terms_digest;
  Review review;
};

/// The id is ignored. The adjustment becomes unsettled.
void add_review(Database& database, const FiledReview& filed);
/// Oldest first.
std::vector<FiledReview> all_reviews(Database& database);
/// Of any of the notices. Oldest first.
std::vector<FiledReview> reviews_of(Database& database, const std::vector<std::string>& notice_ids);
Review load_review(Database& database, std::int64_t id);

}  // namespace exday::store
