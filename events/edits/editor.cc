#include "exday/events/edits/editor.h"

#include <algorithm>

#include "exday/answers/catalogue.h"
#include "exday/events/clock.h"
#include "exday/model/company.h"
#include "exday/model/strings.h"

namespace exday::events {

void refuse(const std::string& cause) { throw std::invalid_argument(cause); }

Editor::Editor(store::Database& database, const Edit& edit)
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

store::EntryRef Editor::choose(std::vector<store::EntryRef> entries, const std::optional<int>& position,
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

bool Editor::is_meant(const std::string& key) const {
  return edit_.changes.empty() ||
         std::any_of(edit_.changes.begin(), edit_.changes.end(), [&key](auto& each) { return each.first == key; });
}

std::vector<Finding> Editor::warnings_of(const std::string& notice_id, bool with_all) const {
  store::Filter filter;
  filter.notice_id = notice_id;
  filter.all = with_all;
  if (!with_all) filter.result = Result::kWarn;
  std::vector<Finding> findings;
  store::list_findings(database_, filter, [&findings](const Finding& each) { findings.push_back(each); });
  return findings;
}

void Editor::add(Mend mend) {
  if (mend.kind == MendKind::kAcknowledge && mend.notice_id != edit_.notice_id) others_.insert(mend.notice_id);
  mend.undoes = edit_.undoes;
  mend.steps_back = edit_.undoes;
  mend.reason = edit_.reason;
  mend.by = edit_.by;
  mend.time = time_;
  store::add_mend(database_, mend);
  ++logged_;
}

}  // namespace exday::events
