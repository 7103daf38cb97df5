#include "exday/web/edits.h"

#include "exday/events/edits/edit.h"
#include "exday/feed/entries.h"
#include "exday/model/strings.h"
#include "exday/store/queries.h"
#include "exday/web/api.h"
#include "exday/web/json_body.h"

namespace exday::web {
namespace {

using rapidjson::Value;

std::string find_other(store::Database& database, const std::string& name) {
  const std::vector<std::string> ids = store::find_notices(database, name, name);
  if (ids.empty()) throw RequestError(422, "no notice has the number, id, file or underlying \"" + name + "\"");
  if (ids.size() > 1) throw RequestError(422, "several notices match; give one's id: " + join(ids, ", "));
  return ids.front();
}

void read_member(store::Database& database, const std::string& name, const Value& value, events::Edit& edit) {
  if (name == "action") {
    const auto kind = from_name<events::EditKind>(text_in(value, name));
    if (!kind) throw RequestError(400, "there is no such action");
    edit.kind = *kind;
  } else if (name == "changes") {
    require(value.IsObject(), name, "an object");
    // Figures must come as strings: a JSON number would lose its printed digits.
    for (const auto& change : value.GetObject()) {
      const std::string key = text_in(change.name, name);
      edit.changes.emplace_back(key, change.value.IsNull() ? "" : text_in(change.value, key));
    }
  } else if (name == "position") {
    require(value.IsInt(), name, "a whole number");
    edit.position = value.GetInt();
  } else if (name == "other") {
    edit.other_id = find_other(database, std::string(trim(text_in(value, name))));
  } else if (name == "undo" || name == "preview") {
    (name == "undo" ? edit.undoes : edit.is_trial) = flag_in(value, name);
  } else if (name == "force" || name == "alike") {
    (name == "force" ? edit.is_forced : edit.takes_alike) = flag_in(value, name);
  } else if (name == "revision") {
    edit.revision = text_in(value, name);
  } else if (name == "reason" || name == "by") {
    (name == "by" ? edit.by : edit.reason) = trim(text_in(value, name));
  } else {
    throw RequestError(400, "unknown key \"" + name + "\"");
  }
}

events::Edit read_edit(store::Database& database, std::string_view body) {
  const rapidjson::Document json = parse_body(body, "action");
  events::Edit edit;
  for (const auto& member : json.GetObject()) read_member(database, text_in(member.name, "a key"), member.value, edit);
  return edit;
}

}  // namespace

std::string write_in_turn(store::Database& database, std::chrono::seconds patience,
                          const std::function<std::string(store::Database& writer)>& write) {
  try {
    store::Database writer = store::Database::writer_of(database.file(), patience);
    return write(writer);
  } catch (const events::StaleEdit& refusal) {
    throw RequestError(409, refusal.what());
  } catch (const std::invalid_argument& refusal) {
    throw RequestError(422, refusal.what());
  } catch (const store::StoreBusy&) {
    throw RequestError(503, "another exday is still writing, and nothing was changed; try again later");
  }
}

std::string answer_edit(store::Database& database, const std::string& notice_id, std::string_view body,
                        const std::string& user, std::chrono::seconds patience) {
  require_dossier(database, notice_id);
  events::Edit edit = read_edit(database, body);
  edit.notice_id = notice_id;
  if (!user.empty()) edit.by = user;
  return write_in_turn(database, patience,
                       [&edit](store::Database& writer) { return feed::to_json(events::make_edit(writer, edit)); });
}

}  // namespace exday::web
