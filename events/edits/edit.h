#pragma once

// What an operator can do to a notice. The command line and the web server share this.

#include <optional>
#include <stdexcept>
#include <string>
#include <utility>
#include <vector>

#include "exday/model/entry.h"
#include "exday/store/database.h"

namespace exday::events {

enum class EditKind { kAmend, kWithdraw, kLink, kUnlink, kAcknowledge, kAccept, kReject };

struct Edit {
  EditKind kind = EditKind::kAmend;
  /// Takes back what is in force of that kind; for kAccept and kReject, either decision.
  bool undoes = false;
  std::string notice_id;
  /// Which of the notice's adjustments, by position or else by name or code. Not needed if it has one.
  std::optional<int> position;
  std::string underlying;
  /// Keys and values to amend, or the names of the checks to acknowledge. With none, all are meant.
  std::vector<std::pair<std::string, std::string>> changes;
  /// To link or part. Without it, an adjustment is parted from all that it is or might be linked to.
  std::string other_id;
  /// To withdraw only the copy with this hash.
  std::string copy;
  std::string reason;
  std::string by;
  /// Gives the outcome, and keeps nothing.
  bool is_trial = false;
  /// That of the notice as the operator saw it. Without it, the edit is made whatever has changed.
  std::string revision;
  /// Links two notices though they contradict each other.
  bool is_forced = false;
  /// Also acknowledges the warnings of other notices that have the same cause.
  bool takes_alike = false;
};

/// The notice has changed since the revision that an edit names.
class StaleEdit : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

/// Logs the edit and settles the store, all or nothing, and gives the notice as it then stands.
/// Throws std::invalid_argument with the cause if the edit is refused.
Dossier make_edit(store::Database& database, const Edit& edit);

}  // namespace exday::events

template <>
struct exday::Spellings<exday::events::EditKind> {
  static constexpr std::array kNames{"amend", "withdraw", "link", "unlink", "acknowledge", "accept", "reject"};
};
