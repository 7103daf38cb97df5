#include <algorithm>

#include "exday/answers/catalogue.h"
#include "exday/events/edits/steps.h"
#include "exday/events/rules/likeness.h"
#include "exday/model/strings.h"

namespace exday::events {
namespace {

/// Those that an adjustment is linked to or, if it stands alone, is in doubt about.
std::vector<AdjustmentKey> partners(const Editor& editor, const store::EntryRef& own) {
  std::vector<AdjustmentKey> keys;
  for (const store::EntryRef& other : store::entries_of_event(editor.database(), own))
    keys.emplace_back(other.notice_id, other.position);
  const auto is_in_doubt = [&editor](const std::string& notice_id) {
    const std::vector<Finding> findings = editor.warnings_of(notice_id, true);
    return std::any_of(findings.begin(), findings.end(), [](const Finding& each) { return each.check == "event"; });
  };
  if (keys.size() == 1 && is_in_doubt(own.notice_id)) {
    for (const std::string& family : editor.records().group_of(own.family)) {
      for (const Summary& other : editor.records().summaries(family))
        keys.emplace_back(other.notice_id, other.position);
    }
  }
  std::erase_if(keys, [&own](const AdjustmentKey& key) { return key.first == own.notice_id; });
  return keys;
}

Summary summary_of(const Editor& editor, const store::EntryRef& entry) {
  for (const std::string& family : editor.records().group_of(entry.family)) {
    for (Summary& each : editor.records().summaries(family)) {
      if (each.notice_id == entry.notice_id && each.position == entry.position) return std::move(each);
    }
  }
  refuse("notice " + entry.notice_id + " is not yet settled");
}

AdjustmentKey other_key(const Editor& editor, const store::EntryRef& own) {
  const Edit& edit = editor.edit();
  const std::vector<store::EntryRef> others = store::entries_of_notice(editor.database(), edit.other_id);
  const Entry entry = answers::load_entry(editor.database(), own);
  const store::EntryRef other = editor.choose(others, std::nullopt,
                                              others.size() == 1        ? ""
                                              : edit.underlying.empty() ? entry.adjustment.underlying
                                                                        : edit.underlying);
  if (other.notice_id == own.notice_id) refuse("those are one and the same notice");
  if (answers::load_entry(editor.database(), other).heading.venue != entry.heading.venue)
    refuse("notices of two venues are never one event");
  if (edit.kind == EditKind::kLink && !edit.is_forced) {
    const std::string cause = contradiction(summary_of(editor, own), summary_of(editor, other));
    if (!cause.empty()) refuse("the notices contradict a link: " + cause + "; force it if you are sure");
  }
  return {other.notice_id, other.position};
}

}  // namespace

void rule(Editor& editor, MendKind kind) {
  const Edit& edit = editor.edit();
  const store::EntryRef own = editor.own_entry();
  if (edit.undoes) {
    for (const Mend& mend : editor.desk().rulings) {
      const bool is_first = mend.notice_id == own.notice_id && mend.position == own.position;
      const bool is_second = mend.key == own.notice_id && to_int(mend.value) == own.position;
      const bool has_other = edit.other_id.empty() || edit.other_id == (is_first ? mend.key : mend.notice_id);
      if (mend.kind == kind && (is_first || is_second) && has_other) editor.add(mend);
    }
    return;
  }
  if (kind == MendKind::kLink && edit.other_id.empty()) refuse("a link needs two notices");
  for (const auto& [id, position] : edit.other_id.empty() ? partners(editor, own) : std::vector{other_key(editor, own)})
    editor.add({.kind = kind,
                .notice_id = own.notice_id,
                .position = own.position,
                .key = id,
                .value = std::to_string(position)});
}

}  // namespace exday::events
