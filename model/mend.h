#pragma once

#include <string>

#include "exday/model/vocabulary.h"

namespace exday {

/// The last three stand for auditors' decisions, and for undoing one, in a notice's history.
enum class MendKind { kAmend, kWithdraw, kLink, kUnlink, kAcknowledge, kAccept, kReject, kReview };
template <>
struct Spellings<MendKind> {
  static constexpr std::array kNames{"amend",       "withdraw", "link",   "unlink",
                                     "acknowledge", "accept",   "reject", "review"};
};

/// One line of the log of what operators did. Lines are only ever added: undoing is a line of its own.
struct Mend {
  MendKind kind = MendKind::kAmend;
  bool undoes = false;
  std::string notice_id;
  int position = 0;
  ///     amend          the key, its new value, and the value as read
  ///     withdraw       the hash of one copy, or nothing for the whole notice
  ///     link, unlink   the other notice's id, and its position
  ///     acknowledge    the check's name, and its message
  std::string key{};
  std::string value{};
  std::string was{};
  std::string reason{};
  std::string by{};
  std::string time{};
  /// Undoing brings back the line before. In format 2 it took back all lines on the subject.
  bool steps_back = false;
};

inline bool is_of_a_pair(const Mend& mend) { return mend.kind == MendKind::kLink || mend.kind == MendKind::kUnlink; }

/// A mend, a decision or a taught phrase, as the log of the whole store shows it.
struct LogLine {
  std::string time;
  std::string by;
  std::string action;
  bool undoes = false;
  std::string notice_id;
  std::string position;
  std::string number;
  std::string underlying;
  std::string key;
  std::string value;
  std::string was;
  std::string reason;
};

}  // namespace exday
