#include "exday/answers/catalogue.h"

#include <fmt/core.h>

#include <algorithm>
#include <map>

#include "exday/feed/record.h"
#include "exday/model/digest.h"
#include "exday/model/fields.h"
#include "exday/model/strings.h"
#include "exday/store/added/mends.h"
#include "exday/store/added/reviews.h"
#include "exday/store/present/effects.h"
#include "exday/store/readings.h"

namespace exday::answers {

using store::Transaction;

namespace {

/// With the mends that were made under an id that the notice had before.
std::vector<Mend> history_of(store::Database& database, const std::string& notice_id) {
  std::map<std::string, bool> known{{notice_id, true}};
  const auto is_own = [&](const std::string& id) {
    const auto [found, is_new] = known.try_emplace(id);
    if (is_new) found->second = is_one_of(notice_id, join(store::present_ids(database, id), " "));
    return found->second;
  };
  std::vector<Mend> history = store::all_mends(database);
  for (const store::FiledReview& filed : store::all_reviews(database)) {
    const Review& review = filed.review;
    const MendKind kind = review.decision == Decision::kAccepted   ? MendKind::kAccept
                          : review.decision == Decision::kRejected ? MendKind::kReject
                                                                   : MendKind::kReview;
    history.push_back({kind,
                       kind == MendKind::kReview,
                       filed.notice_id,
                       filed.position,
                       {},
                       {},
                       {},
                       review.reason,
                       review.reviewer,
                       review.time});
  }
  std::erase_if(history, [&](const Mend& mend) {
    return !is_own(mend.notice_id) &&
           !((mend.kind == MendKind::kLink || mend.kind == MendKind::kUnlink) && is_own(mend.key));
  });
  std::stable_sort(history.begin(), history.end(), [](const Mend& a, const Mend& b) { return a.time < b.time; });
  return history;
}

/// The messages of the `event` check name notices by their labels.
std::vector<Entry> doubtful_partners(store::Database& database, const store::EntryRef& own,
                                     const Adjustment& adjustment) {
  std::vector<Entry> partners;
  for (const Check& check : adjustment.checks) {
    if (check.name != "event") continue;
    for (const store::EntryRef& other : store::entries_of_family(database, own.family)) {
      if (other.event_id == own.event_id) continue;
      Entry entry = load_entry(database, other);
      if (contains(check.message, notice_label(entry.heading))) partners.push_back(std::move(entry));
    }
  }
  return partners;
}

std::string revision_of(const Dossier& dossier) {
  std::vector<std::string> parts{dossier.notice.sha256, std::to_string(dossier.history.size())};
  for (const Entry& entry : dossier.entries)
    parts.insert(parts.end(),
                 {entry.event_id, std::string(name_of(entry.state)), feed::to_stored_json(entry.adjustment)});
  return short_digest(parts);
}

}  // namespace

Entry load_entry(store::Database& database, const store::EntryRef& reference) {
  Entry entry{reference.notice_id,
              reference.event_id,
              reference.state,
              {reference.source, reference.sha256},
              feed::parse_heading(store::heading_record(database, reference.reading_id)),
              feed::parse_adjustment(store::version_record(database, reference.version_id)),
              std::nullopt};
  amend_heading(entry.heading, entry.adjustment);
  if (reference.review_id) entry.review = store::load_review(database, *reference.review_id);
  return entry;
}

void for_each_entry(store::Database& database, const store::Filter& filter, store::Order order,
                    const std::function<void(const store::EntryRef&, const Entry&)>& visit) {
  const Transaction snapshot(database, Transaction::Mode::kRead);
  store::list_entries(database, filter, order,
                      [&](const store::EntryRef& reference) { visit(reference, load_entry(database, reference)); });
}

void for_each_feed_record(store::Database& database, std::int64_t after, const store::Filter& filter,
                          const std::function<void(const FeedRecord&)>& visit) {
  const Transaction snapshot(database, Transaction::Mode::kRead);
  const std::string store_id = store::store_id(database);
  if (const std::int64_t last = store::last_cursor(database); after > last) {
    throw CursorPastEnd(fmt::format(
        "cursor {} is past the end of the feed, which is at {}: it is another database's, or this one was restored; "
        "start again from 0. This one's store_id is {}",
        after, last, store_id));
  }
  if (after > 0 && !store::has_cursor(database, after)) {
    throw CursorPastEnd(fmt::format(
        "cursor {} is not in the feed, as the database was restored from a backup; start again from 0", after));
  }
  store::list_feed(database, after, filter, [&](const store::FeedRef& row) {
    visit({row.cursor, row.recorded_at, row.action, row.reason, row.previous_cursor, load_entry(database, row.entry),
           store_id});
  });
}

std::optional<Dossier> load_dossier(store::Database& database, const std::string& notice_id) {
  constexpr std::size_t kMostRelated = 100;
  const Transaction snapshot(database, Transaction::Mode::kRead);
  const std::vector<store::NoticeSource> sources = store::sources_of_notice(database, notice_id);
  if (sources.empty()) return std::nullopt;
  const std::vector<store::EntryRef> references = store::entries_of_notice(database, notice_id);
  const std::int64_t reading_id = references.empty() ? sources.front().reading_id : references.front().reading_id;
  const Source source =
      references.empty() ? sources.front().source : Source{references.front().source, references.front().sha256};

  Dossier dossier{
      notice_id,
      {feed::parse_heading(store::heading_record(database, reading_id)), source.path, source.sha256, {}, {}},
      store::reading_text(database, reading_id),
      {},
      {},
      {},
      {}};
  if (dossier.notice.kind == Kind::kSeriesTable) {
    dossier.notice.table = feed::parse_adjustment(store::table_record(database, reading_id));
    dossier.notice.error = store::table_problem(database, reading_id);
  }
  for (const store::NoticeSource& each : sources) {
    if (each.current || !sources.front().current) dossier.sources.push_back(each.source);
  }
  for (const store::EntryRef& reference : references) {
    dossier.entries.push_back(load_entry(database, reference));
    dossier.notice.adjustments.push_back(dossier.entries.back().adjustment);
    for (const store::EntryRef& other : store::entries_of_event(database, reference)) {
      if (other.notice_id != notice_id && dossier.related.size() < kMostRelated)
        dossier.related.push_back(load_entry(database, other));
    }
    for (Entry& other : doubtful_partners(database, reference, dossier.entries.back().adjustment))
      dossier.doubtful.push_back(std::move(other));
    for (std::string& reason : store::link_reasons(database, reference)) {
      if (dossier.links.size() < kMostRelated) dossier.links.push_back(std::move(reason));
    }
  }
  if (!dossier.entries.empty()) amend_heading(dossier.notice, dossier.entries.front().adjustment);
  dossier.history = history_of(database, notice_id);
  dossier.revision = revision_of(dossier);
  dossier.is_withdrawn = references.empty() && store::is_withdrawn(database, reading_id);
  dossier.original_type = store::original_type(database, source.sha256);
  if (references.empty()) {
    store::Filter own;
    own.notice_id = notice_id;
    own.all = true;
    store::list_findings(database, own, [&dossier](const Finding& finding) { dossier.findings.push_back(finding); });
  }
  return dossier;
}

}  // namespace exday::answers
