#include "exday/events/publish.h"

#include <map>
#include <set>

#include "exday/feed/record.h"
#include "exday/model/strings.h"
#include "exday/store/readings.h"

namespace exday::events {
namespace {

using store::Announcement;

/// What a consumer should hold for the event. A rescind stands for nothing, and carries the reason.
Announcement wanted(const EventHead& head) {
  const store::Placement& placed = head.placement;
  Announcement record{0,
                      placed.state == State::kPending ? Action::kPending : Action::kApply,
                      {},
                      placed.event_id,
                      placed.version_id,
                      placed.state,
                      placed.source,
                      placed.review_id,
                      placed.feed_digest,
                      placed.notice_id,
                      placed.position,
                      placed.day,
                      placed.family,
                      head.founder_id,
                      head.founder_position};
  if (placed.state == State::kCancelled) {
    record.reason = "cancelled";
  } else if (head.decision == Decision::kRejected) {
    record.reason = "rejected";
  } else if (placed.worst_result == Result::kFail && head.decision != Decision::kAccepted) {
    record.reason = "held";
  }
  if (!record.reason.empty()) record.action = Action::kRescind;
  return record;
}

class Publisher {
 public:
  Publisher(store::Database& database, const Records& records, const std::string& time)
      : database_(database), records_(records), time_(time) {}

  /// A rescind repeats the record that it takes back.
  void rescind(Announcement& last, const std::string& reason, State state, std::optional<std::int64_t> review_id) {
    last.action = Action::kRescind;
    last.reason = records_.desk(last.notice_id).is_withdrawn() ? "withdrawn" : reason;
    last.state = state;
    last.review_id = review_id;
    append(last, last.cursor);
  }

  void update(const EventHead& head, Announcement* last) {
    Announcement next = wanted(head);
    const bool is_live = last != nullptr && last->action != Action::kRescind;
    if (last != nullptr &&
        std::tie(last->founder_id, last->founder_position) != std::tie(next.founder_id, next.founder_position)) {
      std::tie(last->founder_id, last->founder_position) = std::tie(next.founder_id, next.founder_position);
      store::set_founder(database_, next.event_id, next.founder_id, next.founder_position);
    }
    if (next.action == Action::kRescind) {
      if (is_live)
        rescind(*last, next.reason, next.state == State::kCancelled ? next.state : State::kSuperseded, next.review_id);
      return;
    }
    if (is_live &&
        std::tie(last->action, last->notice_id, last->feed_digest, last->review_id) ==
            std::tie(next.action, next.notice_id, next.feed_digest, next.review_id) &&
        (last->version_id == next.version_id || cross_checks(last->version_id) == cross_checks(next.version_id))) {
      return;
    }
    if (is_live && last->action == Action::kApply) {
      const bool corrects = head.stage == Stage::kCorrection && last->notice_id != next.notice_id;
      rescind(*last, corrects ? "corrected" : "revised", State::kSuperseded, last->review_id);
    }
    append(next, last != nullptr ? last->cursor : 0);
  }

  std::size_t count() const { return count_; }

 private:
  /// What a record says of other notices and of the market, which changes while its own figures stay.
  std::vector<std::string> cross_checks(std::int64_t version_id) const {
    const Adjustment adjustment = feed::parse_adjustment(store::version_record(database_, version_id));
    std::vector<std::string> said;
    for (const Check& check : adjustment.checks) {
      if (is_one_of(check.name, "event security market venues"))
        said.insert(said.end(), {check.name, std::string(name_of(check.result)), check.message});
    }
    for (const Derived& each : adjustment.supplied) {
      if (each.origin.starts_with("notice ") || each.origin.starts_with("the ")) said.push_back(each.origin);
    }
    for (const Counterpart& other : adjustment.other_venues) {
      said.insert(said.end(), {other.notice_id, other.number, other.underlying, text_of(other.effective_date),
                               text_of(other.price_factor), other.has_same_isin ? "same" : "alike"});
    }
    return said;
  }

  void append(Announcement& record, std::int64_t previous) {
    record.cursor = store::announce(database_, record, previous, time_);
    ++count_;
  }

  store::Database& database_;
  const Records& records_;
  const std::string& time_;
  std::size_t count_ = 0;
};

}  // namespace

std::size_t publish(store::Database& database, std::vector<Announcement> said, const std::vector<EventHead>& heads,
                    const Records& records, const std::string& time) {
  Publisher publisher(database, records, time);
  std::set<std::string_view> present;
  for (const EventHead& head : heads) present.insert(head.placement.event_id);
  std::map<std::string, Announcement> last;
  for (Announcement& record : said) {
    // Old ids go first, so that a consumer never holds one adjustment twice.
    if (!present.contains(record.event_id) && record.action != Action::kRescind)
      publisher.rescind(record, "relinked", State::kSuperseded, record.review_id);
    last.emplace(record.event_id, record);
  }
  for (const EventHead& head : heads) {
    const auto known = last.find(head.placement.event_id);
    publisher.update(head, known == last.end() ? nullptr : &known->second);
  }
  return publisher.count();
}

}  // namespace exday::events
