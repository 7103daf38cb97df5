#include "exday/events/family_groups.h"

#include <algorithm>
#include <deque>

#include "exday/events/rules/event_ids.h"
#include "exday/events/rules/identity.h"
#include "exday/events/rules/names.h"
#include "exday/events/rules/other_venues.h"
#include "exday/events/stored_version.h"
#include "exday/model/company.h"
#include "exday/model/digest.h"
#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/store/added/outside.h"
#include "exday/store/readings.h"
#include "exday/verify/conventions.h"
#include "exday/verify/supply.h"

namespace exday::events {
namespace {

bool is_same_notice(const Summary& a, const Summary& b) {
  return a.notice_id == b.notice_id && a.position == b.position;
}

class Settler {
 public:
  Settler(store::Database& database, const Knowledge& knowledge, const std::vector<std::string>& families)
      : database_(database), knowledge_(knowledge), records_(knowledge.records) {
    for (const std::string& family : families) {
      for (Summary& each : knowledge.summaries(family)) copies_.push_back(std::move(each));
      for (store::Announcement& record : store::last_announcements(database, family))
        settled_.said.push_back(std::move(record));
    }
    // Of the copies of one notice the best leads: not a scan, with its table, passing its checks.
    const auto rank = [](const Summary& each) {
      return std::tuple(std::string_view(each.notice_id), each.position, each.ocr, each.series_digest.empty(),
                        each.worst_result, std::string_view(each.sha256));
    };
    std::sort(copies_.begin(), copies_.end(), [&](const Summary& a, const Summary& b) { return rank(a) < rank(b); });
    for (const Summary& copy : copies_) {
      if (notices_.empty() || !is_same_notice(*notices_.back(), copy)) notices_.push_back(&copy);
    }
    links_ = link_events(notices_, rulings());
    names_ = names_of(notices_, links_);
    events_ = describe_events(notices_, links_);
    give_ids(notices_, sent_ids(), events_);
  }

  /// Adds a side for each event that still stands, to be compared with other venues'.
  void add_sides(std::vector<Side>& sides) {
    for (const LinkedEvent& event : events_) {
      const std::size_t at = event.members.front();
      const store::FiledReview* review = review_of(*notices_[at]);
      if (event.state == State::kCancelled || (review != nullptr && review->review.decision == Decision::kRejected))
        continue;
      const Loaded loaded = completed(event, at, {});
      sides_.emplace(at, sides.size());
      sides.emplace_back(notices_[at]->notice_id, loaded.heading, loaded.adjustment);
    }
  }

  /// `comparisons` are of all the sides.
  SettledGroup settle(const std::vector<Comparison>& comparisons) {
    for (const LinkedEvent& event : events_) {
      for (const std::size_t at : event.members) {
        const auto side = sides_.find(at);
        place(event, at, side == sides_.end() ? Comparison() : comparisons[side->second]);
      }
    }
    return std::move(settled_);
  }

 private:
  const store::FiledReview* review_of(const Summary& each) const {
    return records_.desk(each.notice_id).review_of(each.position, each.terms_digest);
  }

  std::optional<std::size_t> index_of(const std::string& notice_id, int position) const {
    const auto found = std::partition_point(notices_.begin(), notices_.end(), [&](const Summary* each) {
      return std::tie(each->notice_id, each->position) < std::tie(notice_id, position);
    });
    const bool is_there = found != notices_.end() && (*found)->notice_id == notice_id && (*found)->position == position;
    return is_there ? std::optional(static_cast<std::size_t>(found - notices_.begin())) : std::nullopt;
  }

  /// The same for a notice that may have had another id when the feed spoke of it.
  std::optional<std::size_t> present_index(const std::string& notice_id, int position) const {
    auto index = index_of(notice_id, position);
    if (index || notice_id.empty()) return index;
    for (const std::string& id : store::present_ids(database_, notice_id))
      index = index ? index : index_of(id, position);
    return index;
  }

  std::vector<Ruling> rulings() const {
    std::vector<Ruling> found;
    for (std::size_t one = 0; one < notices_.size(); ++one) {
      const Summary& each = *notices_[one];
      for (const Mend& mend : records_.desk(each.notice_id).rulings) {
        if (mend.notice_id != each.notice_id || mend.position != each.position) continue;
        if (const auto other = index_of(mend.key, to_int(mend.value).value_or(0)))
          found.push_back({one, *other, mend.kind == MendKind::kLink, mend.reason});
      }
    }
    return found;
  }

  std::vector<SentId> sent_ids() const {
    std::vector<SentId> sent;
    sent.reserve(settled_.said.size());
    for (const store::Announcement& last : settled_.said) {
      sent.push_back({last.event_id, !last.founder_id.empty(), present_index(last.founder_id, last.founder_position),
                      present_index(last.notice_id, last.position), last.day, last.reason == "relinked", last.cursor});
    }
    return sent;
  }

  std::vector<const Summary*> differing_copies(const Summary& each) const {
    std::vector<const Summary*> others;
    for (const Summary* copy = &each + 1; copy != copies_.data() + copies_.size() && is_same_notice(each, *copy);
         ++copy) {
      if (copy->terms_digest != each.terms_digest || records_.desk(each.notice_id).amendments.contains(each.position))
        others.push_back(copy);
    }
    return others;
  }

  /// A doubt about any of an event's notices is one about the event, and so also stands on the notice that speaks for
  /// it.
  std::vector<Check> doubts_about(const LinkedEvent& event, std::size_t at) const {
    std::vector<Check> doubts;
    const auto add = [&doubts](Result result, const std::string& message) {
      const auto is_known = [&message](const Check& each) { return each.message == message; };
      if (!message.empty() && std::none_of(doubts.begin(), doubts.end(), is_known))
        doubts.push_back({"event", result, message, {}});
    };
    add(links_.held[at] ? Result::kFail : Result::kWarn, links_.doubts[at]);
    if (at != event.members.front() || event.state == State::kCancelled) return doubts;
    for (const std::size_t member : event.members) {
      const Summary& each = *notices_[member];
      if (!links_.doubts[member].starts_with("this ")) add(Result::kWarn, links_.doubts[member]);
      for (const store::LooseCitation& other :
           store::loose_citations(database_, each.venue.value(), plain_number(each.number))) {
        if (!records_.desk(other.notice_id).amendments.contains(0))
          add(Result::kWarn, "notice " + (other.number.empty() ? other.notice_id : other.number) +
                                 " cites this event, but was not understood");
      }
    }
    return doubts;
  }

  /// Most notices stand alone, and are placed as they were read without their records being loaded.
  bool stands_alone(const Summary& each) const {
    return differing_copies(each).empty() && !records_.has_additions(each) &&
           records_.desk(each.notice_id).acknowledgements.empty() && knowledge_.outside.empty();
  }

  Loaded load_with_copies(const Summary& each) const {
    Loaded loaded = records_.load(each);
    for (const Summary* copy : differing_copies(each)) {
      const Adjustment other = records_.load(*copy).adjustment;
      verify::compare_readings(loaded.adjustment, other, copy->source, copy->ocr);
      for (const Check& doubt : other.doubts) {
        if (doubt.name == "amended")
          loaded.adjustment.doubts.push_back({doubt.name, doubt.result, doubt.message + " in " + copy->source, {}});
      }
    }
    return loaded;
  }

  verify::Setting setting_of(std::size_t at, const Adjustment& adjustment) const {
    verify::Setting setting{notices_[at]->notice_id};
    if (knowledge_.outside.empty() || !known_value(adjustment, "ex_date").empty()) return setting;
    for (const std::vector<std::size_t>& members : links_.events) {
      if (names_[members.front()].company != names_[at].company ||
          std::find(members.begin(), members.end(), at) != members.end())
        continue;
      const std::size_t before = setting.taken_days.size();
      for (const std::size_t member : members) {
        if (const auto day = notices_[member]->ex_date) setting.taken_days.push_back(*day);
      }
      setting.is_only_undated &= setting.taken_days.size() > before;
    }
    return setting;
  }

  Loaded completed(const LinkedEvent& event, std::size_t at, const std::vector<Check>& doubts) const {
    constexpr std::size_t kMostSuppliers = 16;
    Loaded loaded = load_with_copies(*notices_[at]);
    loaded.adjustment.doubts.insert(loaded.adjustment.doubts.end(), doubts.begin(), doubts.end());
    for (std::size_t other = 1; at == event.members.front() && other < std::min(event.members.size(), kMostSuppliers);
         ++other) {
      if (notices_[event.members[other]]->stage == Stage::kCancellation) continue;
      const Loaded supplier = load_with_copies(*notices_[event.members[other]]);
      verify::supply_from_notice(loaded.heading, loaded.adjustment, supplier.heading, supplier.adjustment);
    }
    knowledge_.outside.verify(loaded.heading, loaded.adjustment, setting_of(at, loaded.adjustment));
    return loaded;
  }

  void note_acknowledgements(const Summary& each, Adjustment& adjustment) const {
    for (const Mend& mend : records_.desk(each.notice_id).acknowledgements) {
      for (const Check& check : adjustment.checks) {
        if (check.result == Result::kWarn && check.name == mend.key && check.message == mend.value)
          adjustment.acknowledged.push_back({mend.key, {}, {}, mend.reason, mend.by, mend.time});
      }
    }
  }

  void place(const LinkedEvent& event, std::size_t at, const Comparison& comparison) {
    const Summary& each = *notices_[at];
    const bool is_head = at == event.members.front();
    store::Placement placed{each.notice_id,
                            each.position,
                            each.version_id,
                            event.id,
                            is_head || event.state == State::kCancelled ? event.state : State::kSuperseded,
                            each.source,
                            std::nullopt,
                            each.venue,
                            each.ex_date ? each.ex_date : each.published,
                            each.verdict,
                            each.worst_result,
                            to_lower(join({each.underlying, each.company, each.number, each.code, each.isin}, " ")),
                            each.feed_digest,
                            links_.reasons[at],
                            each.family,
                            names_[at].keys,
                            names_[at].company};
    // One company has a history of its own at each exchange.
    if (verify::conventions_of(each.venue.value()).identity.is_entered_by_hand)
      placed.company += " at " + company_key(each.market);
    const std::vector<Check> doubts = doubts_about(event, at);
    if (!doubts.empty() || !stands_alone(each) || (is_head && event.members.size() > 1) || !comparison.others.empty()) {
      Loaded loaded = completed(event, at, doubts);
      comparison.add_to(loaded.adjustment);
      note_acknowledgements(each, loaded.adjustment);
      store_completion(each, loaded, placed);
    }
    const store::FiledReview* review = review_of(each);
    if (review != nullptr) placed.review_id = review->id;
    if (is_head) {
      const Summary& founder = *notices_[event.founder];
      settled_.heads.push_back({placed, each.stage,
                                review != nullptr ? std::optional(review->review.decision) : std::nullopt,
                                founder.notice_id, founder.position});
    }
    settled_.placements.push_back(std::move(placed));
  }

  void store_completion(const Summary& each, const Loaded& loaded, store::Placement& placed) const {
    const Adjustment& adjustment = loaded.adjustment;
    if (adjustment.supplied.empty() && adjustment.doubts.empty() && adjustment.amended.empty() &&
        adjustment.acknowledged.empty() && adjustment.other_venues.empty() && adjustment.checks.back().name != "market")
      return;
    store::Version version = stored_version(loaded.heading, adjustment);
    version.completion = short_digest({version.record, version.packed_rest});
    version.terms_digest = each.terms_digest;
    version.family = each.family;
    placed.version_id = store::add_version(database_, each.reading_id, each.position, version);
    placed.verdict = adjustment.verdict;
    placed.worst_result = adjustment.worst_result();
    placed.feed_digest = version.feed_digest;
    if (const auto ex_date = effective_date(adjustment)) placed.day = ex_date;
    for (const std::string& word : {adjustment.underlying, effective_isin(adjustment)}) {
      if (!contains(placed.search, to_lower(word))) placed.search += " " + to_lower(word);
      if (!word.empty()) placed.names.insert(search_key(word));
    }
  }

  store::Database& database_;
  const Knowledge& knowledge_;
  const Records& records_;
  std::vector<Summary> copies_;
  /// The leading copy of each adjustment, by id and position.
  std::vector<const Summary*> notices_;
  Links links_;
  std::vector<Names> names_;
  std::vector<LinkedEvent> events_;
  /// For an event's head, its place among the sides.
  std::map<std::size_t, std::size_t> sides_;
  SettledGroup settled_;
};

verify::Outside outside_of(store::Database& database) {
  const verify::RowFinder rows = [&database](const std::string& key) { return store::reference_rows(database, key); };
  const verify::PriceFinder prices = [&database](const std::string& key) { return store::price_files(database, key); };
  return {store::listings(database), store::has_reference(database) ? rows : nullptr,
          store::has_closes(database) ? prices : nullptr};
}

}  // namespace

Knowledge::Knowledge(store::Database& database) : records(database), outside(outside_of(database)) {
  // Names that the list ties together must be settled together.
  for (const std::string& family :
       outside.securities().empty() ? std::vector<std::string>() : store::unsettled_families(database)) {
    for (const Summary& each : summaries(family)) {
      if (each.security.empty()) continue;
      store::add_family_key(database, text_of(each.venue) + ":" + each.security, family);
      store::add_family_key(database, key_across_venues(each.security), family);
    }
  }
}

std::vector<Summary> Knowledge::summaries(const std::string& family) const {
  std::vector<Summary> found = records.summaries(family);
  for (Summary& each : found) {
    auto listed = outside.securities().find(
        {each.venue.value(), each.underlying, each.code, each.isin, each.ex_date ? each.ex_date : each.published});
    each.security = std::move(listed.security);
    each.listed_names = std::move(listed.names);
  }
  return found;
}

std::vector<SettledGroup> settle_groups(store::Database& database, const Knowledge& knowledge,
                                        const std::vector<FamilyGroup>& groups) {
  std::deque<Settler> settlers;
  std::vector<Side> sides;
  for (const FamilyGroup& group : groups) {
    Settler& settler = settlers.emplace_back(database, knowledge, group);
    if (groups.size() > 1) settler.add_sides(sides);
  }
  const std::vector<Comparison> comparisons = compare_venues(sides);
  std::vector<SettledGroup> settled;
  settled.reserve(settlers.size());
  for (Settler& settler : settlers) settled.push_back(settler.settle(comparisons));
  return settled;
}

}  // namespace exday::events
