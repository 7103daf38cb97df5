#include <algorithm>

#include "exday/answers/catalogue.h"
#include "exday/events/edits/steps.h"
#include "exday/events/rules/causes.h"

namespace exday::events {
namespace {

void undo_acknowledgements(Editor& editor) {
  std::set<std::string> times;
  for (const Mend& mend : editor.desk().acknowledgements) {
    if (!editor.is_meant(mend.key)) continue;
    editor.add(mend);
    times.insert(mend.time);
  }
  if (!editor.edit().takes_alike) return;
  std::set<std::string> others;
  for (const std::string& time : times) {
    for (const std::string& logged : store::notices_mended_at(editor.database(), time))
      std::ranges::move(store::present_ids(editor.database(), logged), std::inserter(others, others.end()));
  }
  others.erase(editor.edit().notice_id);
  for (const std::string& id : others) {
    for (const Mend& mend : editor.records().desk(id).acknowledgements) {
      if (times.contains(mend.time)) editor.add(mend);
    }
  }
}

}  // namespace

void withdraw(Editor& editor) {
  const Edit& edit = editor.edit();
  for (const Mend& mend : editor.desk().withdrawals) {
    if (edit.undoes && (edit.copy.empty() || mend.key == edit.copy)) editor.add(mend);
    if (!edit.undoes && mend.key == edit.copy) refuse("it is withdrawn already");
  }
  if (!edit.undoes) editor.add({.kind = MendKind::kWithdraw, .notice_id = edit.notice_id, .key = edit.copy});
}

void acknowledge(Editor& editor) {
  const Edit& edit = editor.edit();
  if (edit.undoes) return undo_acknowledgements(editor);
  std::vector<Finding> meant = editor.warnings_of(edit.notice_id, false);
  std::erase_if(meant, [&editor](const Finding& each) { return !editor.is_meant(each.check); });
  if (edit.takes_alike) {
    std::set<std::string> causes;
    for (const Finding& each : meant) causes.insert(cause_of(each));
    meant = editor.warnings_of({}, false);
    std::erase_if(meant, [&causes](const Finding& each) { return !causes.contains(cause_of(each)); });
  }
  for (const Finding& each : meant)
    editor.add({.kind = MendKind::kAcknowledge, .notice_id = each.notice_id, .key = each.check, .value = each.message});
  if (editor.logged() == 0)
    refuse("the notice has no such open warning; a failure is settled by amend, review or withdraw");
}

void review(const Editor& editor) {
  const Edit& edit = editor.edit();
  // Of several adjustments, only those that are held back or decided on can be accepted.
  std::vector<store::EntryRef> candidates = editor.entries();
  if (edit.kind == EditKind::kAccept || edit.undoes) {
    std::erase_if(candidates, [&](const store::EntryRef& each) {
      return !each.review_id &&
             (edit.undoes || answers::load_entry(editor.database(), each).adjustment.worst_result() != Result::kFail);
    });
    if (candidates.empty())
      refuse(edit.undoes ? "there is no decision to undo"
                         : "notice " + edit.notice_id + " has no adjustment that is held back by a failed check");
  }
  const store::EntryRef own = editor.choose(candidates, edit.position, edit.underlying);
  const Decision decision = edit.undoes                      ? Decision::kUndone
                            : edit.kind == EditKind::kAccept ? Decision::kAccepted
                                                             : Decision::kRejected;
  store::add_review(editor.database(), {0,
                                        own.notice_id,
                                        own.position,
                                        edit.undoes ? store::kOneStepBack : own.terms_digest,
                                        {decision, edit.reason, edit.by, editor.time()}});
}

}  // namespace exday::events
