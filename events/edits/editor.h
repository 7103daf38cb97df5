#pragma once

#include <set>
#include <string>
#include <vector>

#include "exday/events/edits/edit.h"
#include "exday/events/records.h"
#include "exday/store/queries.h"

namespace exday::events {

/// Throws std::invalid_argument.
[[noreturn]] void refuse(const std::string& cause);

/// The notice that an edit names, as it stands in a settled store, and the way to the log.
class Editor {
 public:
  /// Refuses a notice that cannot be edited. The caller holds the transaction.
  Editor(store::Database& database, const Edit& edit);

  store::Database& database() const { return database_; }
  const Edit& edit() const { return edit_; }
  const Records& records() const { return records_; }
  const Desk& desk() const { return records_.desk(edit_.notice_id); }
  const std::vector<store::EntryRef>& entries() const { return entries_; }
  const std::vector<store::NoticeCopy>& copies() const { return copies_; }
  const std::string& time() const { return time_; }

  /// Refuses unless exactly one fits.
  store::EntryRef choose(std::vector<store::EntryRef> entries, const std::optional<int>& position,
                         const std::string& underlying) const;
  store::EntryRef own_entry() const { return choose(entries_, edit_.position, edit_.underlying); }
  AdjustmentKey own_key() const { return {edit_.notice_id, entries_.empty() ? 0 : own_entry().position}; }
  /// Whether the edit names that key or check, or names none.
  bool is_meant(const std::string& key) const;
  /// The open warnings, or all findings. Without an id, those of the whole store.
  std::vector<Finding> warnings_of(const std::string& notice_id, bool with_all) const;

  /// Logs the mend, or its undoing, with the edit's reason, author and time.
  void add(Mend mend);
  std::size_t logged() const { return logged_; }
  std::vector<std::string> also_edited() const { return {others_.begin(), others_.end()}; }

 private:
  store::Database& database_;
  const Edit& edit_;
  Records records_;
  std::vector<store::EntryRef> entries_;
  std::vector<store::NoticeCopy> copies_;
  std::string time_;
  std::size_t logged_ = 0;
  std::set<std::string> others_;
};

}  // namespace exday::events
