#include "exday/store/added/reviews.h"

#include "exday/store/added/mends.h"
#include "exday/store/present/state.h"

namespace exday::store {
namespace {

std::vector<FiledReview> reviews_where(Database& database, const std::string& condition, const auto&... parameters) {
  std::vector<FiledReview> reviews;
  for (Query row = database.query(
           "SELECT id, notice_id, position, terms_digest, decision, reason, reviewer, time FROM reviews WHERE " +
               condition + " ORDER BY time, id",
           parameters...);
       row.next();) {
    reviews.push_back({row.integer(),
                       row.text(),
                       row.small_integer(),
                       row.text(),
                       {row.word<Decision>(), row.text(), row.text(), row.text()}});
  }
  return reviews;
}

}  // namespace

void add_review(Database& database, const FiledReview& filed) {
  const Review& review = filed.review;
  database.run("INSERT OR IGNORE INTO reviews VALUES (NULL, ?, ?, ?, ?, ?, ?, ?)", filed.notice_id, filed.position,
               filed.terms_digest, name_of(review.decision), review.reason, review.reviewer, review.time);
  for (const std::string& id : present_ids(database, filed.notice_id)) {
    for (const std::string& family : families_of_notice(database, id)) mark_unsettled(database, family);
  }
}

std::vector<FiledReview> all_reviews(Database& database) { return reviews_where(database, "1"); }

std::vector<FiledReview> reviews_of(Database& database, const std::vector<std::string>& notice_ids) {
  return reviews_where(database, "notice_id IN (SELECT value FROM json_each(?))", json_list(notice_ids));
}

Review load_review(Database& database, std::int64_t id) {
  Query row = database.query("SELECT decision, reason, reviewer, time FROM reviews WHERE id = ?", id);
  row.next();
  return {row.word<Decision>(), row.text(), row.text(), row.text()};
}

}  // namespace exday::store
