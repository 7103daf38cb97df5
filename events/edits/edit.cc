#include "exday/events/edits/edit.h"

#include <stdexcept>

#include "exday/answers/catalogue.h"
#include "exday/events/edits/steps.h"
#include "exday/events/settle.h"
#include "exday/model/strings.h"
#include "exday/store/restoring.h"

namespace exday::events {
namespace {

void log(Editor& editor) {
  const Edit& edit = editor.edit();
  switch (edit.kind) {
    case EditKind::kAmend: amend(editor); break;
    case EditKind::kWithdraw: withdraw(editor); break;
    case EditKind::kLink: rule(editor, MendKind::kLink); break;
    case EditKind::kUnlink: rule(editor, MendKind::kUnlink); break;
    case EditKind::kAcknowledge: acknowledge(editor); break;
    default: return review(editor);
  }
  if (editor.logged() == 0)
    refuse(edit.undoes ? "there is nothing of that kind to undo"
                       : "there is nothing to " + std::string(name_of(edit.kind)));
}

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
  log(editor);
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
