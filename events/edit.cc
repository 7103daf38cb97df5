#include "exday/events/edit.h"

#include <algorithm>
#include <stdexcept>

#include "exday/answers/catalogue.h"
#include "exday/events/clock.h"
#include "exday/events/records.h"
#include "exday/events/rules/amendment.h"
#include "exday/events/rules/causes.h"
#include "exday/events/rules/likeness.h"
#include "exday/events/rules/list_cells.h"
#include "exday/events/settle.h"
#include "exday/model/company.h"
#include "exday/model/strings.h"
#include "exday/store/restoring.h"
#include "exday/verify/conventions.h"

namespace exday::events {
namespace {

[[noreturn]] void refuse(const std::string& cause) { throw std::invalid_argument(cause); }

class Editor {
 public:
  Editor(store::Database& database, const Edit& edit)
      : database_(database),
        edit_(edit),
        records_(database),
        entries_(store::entries_of_notice(database, edit.notice_id)),
        copies_(store::copies_of_notice(database, edit.notice_id)),
        time_(utc_after(store::last_mend_time(database))) {
    if (copies_.empty()) refuse("notice " + edit.notice_id + " is not in the store, or a newer copy has replaced it");
    if (edit.kind != EditKind::kWithdraw && desk().is_withdrawn())
      refuse("notice " + edit.notice_id + " is withdrawn; undo that first");
  }

  void log() {
    switch (edit_.kind) {
      case EditKind::kAmend: edit_.undoes ? undo_amendments() : amend(); break;
      case EditKind::kWithdraw: withdraw(); break;
      case EditKind::kLink: rule(MendKind::kLink); break;
      case EditKind::kUnlink: rule(MendKind::kUnlink); break;
      case EditKind::kAcknowledge: acknowledge(); break;
      default: return review();
    }
    if (logged_ == 0)
      refuse(edit_.undoes ? "there is nothing of that kind to undo"
                          : "there is nothing to " + std::string(name_of(edit_.kind)));
  }

  std::vector<std::string> also_edited() const { return {others_.begin(), others_.end()}; }

 private:
  const Desk& desk() const { return records_.desk(edit_.notice_id); }

  void add(Mend mend) {
    if (mend.kind == MendKind::kAcknowledge && mend.notice_id != edit_.notice_id) others_.insert(mend.notice_id);
    mend.undoes = edit_.undoes;
    mend.steps_back = edit_.undoes;
    mend.reason = edit_.reason;
    mend.by = edit_.by;
    mend.time = time_;
    store::add_mend(database_, mend);
    ++logged_;
  }

  bool is_meant(const std::string& key) const {
    return edit_.changes.empty() ||
           std::any_of(edit_.changes.begin(), edit_.changes.end(), [&key](auto& each) { return each.first == key; });
  }

  store::EntryRef choose(std::vector<store::EntryRef> entries, const std::optional<int>& position,
                         const std::string& underlying) const {
    if (entries.empty()) refuse("the notice has no adjustment; `exday amend` can give it one");
    std::erase_if(entries, [&](const store::EntryRef& each) {
      if (position || underlying.empty()) return position && position != each.position;
      const Adjustment adjustment = answers::load_entry(database_, each).adjustment;
      return to_upper(underlying) != adjustment.underlying_code &&
             company_key(underlying) != company_key(adjustment.underlying);
    });
    if (entries.empty()) refuse("the notice has no adjustment for that underlying");
    if (entries.size() > 1)
      refuse("the notice has several adjustments; choose one with --underlying, by its name or code");
    return entries.front();
  }

  store::EntryRef own_entry() const { return choose(entries_, edit_.position, edit_.underlying); }
  AdjustmentKey own_key() const { return {edit_.notice_id, entries_.empty() ? 0 : own_entry().position}; }

  void amend() {
    const AdjustmentKey key = own_key();
    const auto lead = std::find_if(copies_.begin(), copies_.end(), [this](const store::NoticeCopy& copy) {
      return entries_.empty() || copy.reading_id == own_entry().reading_id;
    });
    const Loaded as_read = records_.load_as_read(lead == copies_.end() ? copies_.front() : *lead, key);
    if (as_read.heading.kind == Kind::kSeriesTable) refuse("a table is amended in its notice");
    require_venue(as_read.heading, key);
    std::set<std::string> seen;
    for (const auto& [name, text] : edit_.changes) {
      if (!seen.insert(name).second) refuse(name + " is given twice");
      const std::string was = amendable_value(as_read.heading, as_read.adjustment, name);
      const std::string value = checked_value(name, std::string(trim(text)));
      if (const auto cell = parse_cell_key(name)) require_row(*cell, as_read.adjustment, value);
      add({.kind = MendKind::kAmend,
           .notice_id = key.first,
           .position = key.second,
           .key = name,
           .value = value,
           .was = was});
    }
  }

  /// A venue comes from the text, or else is `other` with a name.
  void require_venue(const Heading& as_read, const AdjustmentKey& key) const {
    std::map<std::string, std::string> values;
    if (const auto earlier = desk().amendments.find(key.second); earlier != desk().amendments.end()) {
      for (const Mend& mend : earlier->second) values[mend.key] = mend.value;
    }
    for (const auto& [name, text] : edit_.changes) values[name] = trim(text);
    if (as_read.venue && !values.contains("venue") && !values.contains("venue_name")) return;
    if (as_read.venue) refuse("the notice is of a known venue, which cannot be amended");
    const auto venue = from_name<Venue>(values["venue"]);
    if (!venue || !verify::conventions_of(*venue).identity.is_entered_by_hand || values["venue_name"].empty() ||
        values["underlying"].empty())
      refuse(
          "the notice is of no known venue: give venue=other, venue_name and underlying, or name one with `ingest --venue`");
  }

  /// A row can be added after the last, or after one that was added.
  void require_row(const CellKey& cell, const Adjustment& as_read, const std::string& value) const {
    std::size_t rows = row_count(as_read, cell);
    std::set<std::size_t> named;
    const auto note = [&](const std::string& key) {
      if (const auto other = parse_cell_key(key); other && other->list == cell.list) named.insert(other->row);
    };
    for (const auto& change : edit_.changes) note(change.first);
    if (const auto earlier = desk().amendments.find(own_key().second); earlier != desk().amendments.end()) {
      for (const Mend& mend : earlier->second) note(mend.key);
    }
    if (value.empty() && cell.name == "new") refuse("a row needs its new figure; empty the whole row instead");
    while (!value.empty() && named.contains(rows + 1)) ++rows;
    if (cell.row > rows) refuse(cell.list + " has no row " + std::to_string(cell.row));
  }

  void undo_amendments() {
    const auto found = desk().amendments.find(own_key().second);
    if (found == desk().amendments.end()) return;
    for (const Mend& mend : found->second) {
      if (is_meant(mend.key)) add(mend);
    }
    if (logged_ < edit_.changes.size()) refuse("not all of those keys are amended");
  }

  void withdraw() {
    for (const Mend& mend : desk().withdrawals) {
      if (edit_.undoes && (edit_.copy.empty() || mend.key == edit_.copy)) add(mend);
      if (!edit_.undoes && mend.key == edit_.copy) refuse("it is withdrawn already");
    }
    if (!edit_.undoes) add({.kind = MendKind::kWithdraw, .notice_id = edit_.notice_id, .key = edit_.copy});
  }

  /// Those that an adjustment is linked to or, if it stands alone, is in doubt about.
  std::vector<AdjustmentKey> partners(const store::EntryRef& own) const {
    std::vector<AdjustmentKey> keys;
    for (const store::EntryRef& other : store::entries_of_event(database_, own))
      keys.emplace_back(other.notice_id, other.position);
    const auto is_in_doubt = [this](const std::string& notice_id) {
      const std::vector<Finding> findings = warnings_of(notice_id, true);
      return std::any_of(findings.begin(), findings.end(), [](const Finding& each) { return each.check == "event"; });
    };
    if (keys.size() == 1 && is_in_doubt(own.notice_id)) {
      for (const std::string& family : records_.group_of(own.family)) {
        for (const Summary& other : records_.summaries(family)) keys.emplace_back(other.notice_id, other.position);
      }
    }
    std::erase_if(keys, [&own](const AdjustmentKey& key) { return key.first == own.notice_id; });
    return keys;
  }

  AdjustmentKey other_key(const store::EntryRef& own) const {
    const std::vector<store::EntryRef> others = store::entries_of_notice(database_, edit_.other_id);
    const Entry entry = answers::load_entry(database_, own);
    const store::EntryRef other = choose(others, std::nullopt,
                                         others.size() == 1         ? ""
                                         : edit_.underlying.empty() ? entry.adjustment.underlying
                                                                    : edit_.underlying);
    if (other.notice_id == own.notice_id) refuse("those are one and the same notice");
    if (answers::load_entry(database_, other).heading.venue != entry.heading.venue)
      refuse("notices of two venues are never one event");
    if (edit_.kind == EditKind::kLink && !edit_.is_forced) {
      const std::string cause = contradiction(summary_of(own), summary_of(other));
      if (!cause.empty()) refuse("the notices contradict a link: " + cause + "; force it if you are sure");
    }
    return {other.notice_id, other.position};
  }

  Summary summary_of(const store::EntryRef& entry) const {
    for (const std::string& family : records_.group_of(entry.family)) {
      for (Summary& each : records_.summaries(family)) {
        if (each.notice_id == entry.notice_id && each.position == entry.position) return std::move(each);
      }
    }
    refuse("notice " + entry.notice_id + " is not yet settled");
  }

  void rule(MendKind kind) {
    const store::EntryRef own = own_entry();
    if (edit_.undoes) {
      for (const Mend& mend : desk().rulings) {
        const bool is_first = mend.notice_id == own.notice_id && mend.position == own.position;
        const bool is_second = mend.key == own.notice_id && to_int(mend.value) == own.position;
        const bool has_other = edit_.other_id.empty() || edit_.other_id == (is_first ? mend.key : mend.notice_id);
        if (mend.kind == kind && (is_first || is_second) && has_other) add(mend);
      }
      return;
    }
    if (kind == MendKind::kLink && edit_.other_id.empty()) refuse("a link needs two notices");
    for (const auto& [id, position] : edit_.other_id.empty() ? partners(own) : std::vector{other_key(own)})
      add({.kind = kind,
           .notice_id = own.notice_id,
           .position = own.position,
           .key = id,
           .value = std::to_string(position)});
  }

  std::vector<Finding> warnings_of(const std::string& notice_id, bool with_all) const {
    store::Filter filter;
    filter.notice_id = notice_id;
    filter.all = with_all;
    if (!with_all) filter.result = Result::kWarn;
    std::vector<Finding> findings;
    store::list_findings(database_, filter, [&findings](const Finding& each) { findings.push_back(each); });
    return findings;
  }

  void undo_acknowledgements() {
    std::set<std::string> times;
    for (const Mend& mend : desk().acknowledgements) {
      if (!is_meant(mend.key)) continue;
      add(mend);
      times.insert(mend.time);
    }
    if (!edit_.takes_alike) return;
    std::set<std::string> others;
    for (const std::string& time : times) {
      for (const std::string& logged : store::notices_mended_at(database_, time))
        std::ranges::move(store::present_ids(database_, logged), std::inserter(others, others.end()));
    }
    others.erase(edit_.notice_id);
    for (const std::string& id : others) {
      for (const Mend& mend : records_.desk(id).acknowledgements) {
        if (times.contains(mend.time)) add(mend);
      }
    }
  }

  void acknowledge() {
    if (edit_.undoes) return undo_acknowledgements();
    std::vector<Finding> meant = warnings_of(edit_.notice_id, false);
    std::erase_if(meant, [this](const Finding& each) { return !is_meant(each.check); });
    if (edit_.takes_alike) {
      std::set<std::string> causes;
      for (const Finding& each : meant) causes.insert(cause_of(each));
      meant = warnings_of({}, false);
      std::erase_if(meant, [&causes](const Finding& each) { return !causes.contains(cause_of(each)); });
    }
    for (const Finding& each : meant)
      add({.kind = MendKind::kAcknowledge, .notice_id = each.notice_id, .key = each.check, .value = each.message});
    if (logged_ == 0) refuse("the notice has no such open warning; a failure is settled by amend, review or withdraw");
  }

  void review() {
    // Of several adjustments, only those that are held back or decided on can be accepted.
    std::vector<store::EntryRef> candidates = entries_;
    if (edit_.kind == EditKind::kAccept || edit_.undoes) {
      std::erase_if(candidates, [this](const store::EntryRef& each) {
        return !each.review_id &&
               (edit_.undoes || answers::load_entry(database_, each).adjustment.worst_result() != Result::kFail);
      });
      if (candidates.empty())
        refuse(edit_.undoes ? "there is no decision to undo"
                            : "notice " + edit_.notice_id + " has no adjustment that is held back by a failed check");
    }
    const store::EntryRef own = choose(candidates, edit_.position, edit_.underlying);
    const Decision decision = edit_.undoes                      ? Decision::kUndone
                              : edit_.kind == EditKind::kAccept ? Decision::kAccepted
                                                                : Decision::kRejected;
    store::add_review(database_, {0,
                                  own.notice_id,
                                  own.position,
                                  edit_.undoes ? store::kOneStepBack : own.terms_digest,
                                  {decision, edit_.reason, edit_.by, time_}});
  }

  store::Database& database_;
  const Edit& edit_;
  Records records_;
  std::vector<store::EntryRef> entries_;
  std::vector<store::NoticeCopy> copies_;
  std::string time_;
  std::size_t logged_ = 0;
  std::set<std::string> others_;
};

}  // namespace

Dossier make_edit(store::Database& database, const Edit& edit) {
  if (trim(edit.reason).empty()) refuse("every edit needs a reason");
  store::Transaction transaction(database, store::Transaction::Mode::kWrite);
  // An ingest that was cut short may have left the notice unplaced.
  settle(database, Settling::kViewsAndFeed);
  if (!edit.revision.empty()) {
    const auto now = answers::load_dossier(database, edit.notice_id);
    if (now && now->revision != edit.revision)
      throw StaleEdit("the notice has changed since revision " + edit.revision +
                      ", and nothing was saved; look at it again");
  }
  Editor editor(database, edit);
  editor.log();
  try {
    settle(database, Settling::kViewsAndFeed);
  } catch (const std::overflow_error& error) {
    refuse(std::string("the figures cannot be worked with: ") + error.what());
  }
  Dossier dossier = answers::load_dossier(database, edit.notice_id).value();
  dossier.also_edited = editor.also_edited();
  if (edit.is_trial) return dossier;
  transaction.commit();
  store::mark_file(database);
  return dossier;
}

}  // namespace exday::events
