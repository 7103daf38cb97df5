#include "exday/events/desk.h"

#include <algorithm>
#include <tuple>
#include <utility>

#include "exday/model/strings.h"
#include "exday/store/added/mends.h"

namespace exday::events {
namespace {

/// Each line once for every id that its notices have now. A pair always has its lesser id first.
std::vector<Mend> under_present_ids(store::Database& database, const std::vector<Mend>& log) {
  std::map<std::string, std::vector<std::string>> known;
  const auto ids_of = [&](const std::string& id) -> const std::vector<std::string>& {
    const auto [found, is_new] = known.try_emplace(id);
    if (is_new) found->second = store::present_ids(database, id);
    return found->second;
  };
  std::vector<Mend> mends;
  for (const Mend& logged : log) {
    for (const std::string& id : ids_of(logged.notice_id)) {
      for (const std::string& key : is_of_a_pair(logged) ? ids_of(logged.key) : std::vector{logged.key}) {
        Mend& mend = mends.emplace_back(logged);
        mend.notice_id = id;
        mend.key = key;
        if (!is_of_a_pair(mend) || id < key) continue;
        std::swap(mend.notice_id, mend.key);
        mend.value = std::to_string(std::exchange(mend.position, to_int(logged.value).value_or(0)));
      }
    }
  }
  return mends;
}

template <typename Step>
void take_back(std::vector<Step>& steps, bool only_the_last) {
  only_the_last && !steps.empty() ? steps.pop_back() : steps.clear();
}

}  // namespace

Desk::Desk(store::Database& database, const std::string& notice_id) {
  const std::vector<std::string> former_ids = store::former_ids(database, notice_id);
  using Subject = std::tuple<std::string, int, std::string, std::string>;
  std::map<std::pair<MendKind, Subject>, std::vector<Mend>> standing;
  const auto subject_of = [](const Mend& mend) {
    const bool has_value = is_of_a_pair(mend) || mend.kind == MendKind::kAcknowledge;
    return Subject(mend.notice_id, mend.position, mend.key, has_value ? mend.value : "");
  };
  for (Mend& mend : under_present_ids(database, store::mends_naming(database, former_ids))) {
    if (mend.notice_id != notice_id && (!is_of_a_pair(mend) || mend.key != notice_id)) continue;
    is_mended = true;
    std::vector<Mend>& steps = standing[{mend.kind, subject_of(mend)}];
    if (mend.undoes) take_back(steps, mend.steps_back);
    if (!mend.undoes) steps.push_back(std::move(mend));
  }
  std::erase_if(standing, [](const auto& each) { return each.second.empty(); });
  for (const auto& [key, steps] : standing) {
    const Mend& mend = steps.back();
    if (mend.kind == MendKind::kAmend) amendments[mend.position].push_back(mend);
    if (mend.kind == MendKind::kWithdraw) withdrawals.push_back(mend);
    if (mend.kind == MendKind::kAcknowledge) acknowledgements.push_back(mend);
    if (!is_of_a_pair(mend)) continue;
    const auto contrary =
        standing.find({mend.kind == MendKind::kLink ? MendKind::kUnlink : MendKind::kLink, key.second});
    if (contrary == standing.end() || contrary->second.back().time < mend.time) rulings.push_back(mend);
  }
  std::map<int, std::vector<store::FiledReview>> decisions;
  for (const store::FiledReview& filed : store::reviews_of(database, former_ids)) {
    std::vector<store::FiledReview>& steps = decisions[filed.position];
    filed.review.decision == Decision::kUndone ? take_back(steps, filed.terms_digest == store::kOneStepBack)
                                               : steps.push_back(filed);
  }
  for (const auto& [position, steps] : decisions) {
    if (!steps.empty()) reviews.emplace(position, steps.back());
  }
}

const store::FiledReview* Desk::review_of(int position, const std::string& terms_digest) const {
  const auto found = reviews.find(position);
  if (found == reviews.end()) return nullptr;
  const Decision decision = found->second.review.decision;
  const bool holds = decision == Decision::kRejected ||
                     (decision == Decision::kAccepted && found->second.terms_digest == terms_digest);
  return holds ? &found->second : nullptr;
}

bool Desk::is_withdrawn() const {
  return std::any_of(withdrawals.begin(), withdrawals.end(), [](const Mend& mend) { return mend.key.empty(); });
}

}  // namespace exday::events
