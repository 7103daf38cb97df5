#include "exday/runs/backfill.h"

#include <algorithm>
#include <filesystem>
#include <future>
#include <map>
#include <set>
#include <unordered_set>
#include <utility>

#include "exday/events/settle.h"
#include "exday/pipeline/notices.h"
#include "exday/runs/file_pool.h"
#include "exday/runs/words/users_words.h"
#include "exday/store/queries.h"
#include "exday/store/search.h"
#include "exday/store/vitals.h"
#include "exday/workers/interrupt.h"

namespace exday::runs {
namespace {

using Clock = std::chrono::steady_clock;
using store::CurrentSource;
using store::Transaction;

/// A new copy of a notice takes the place of the old, as does anything in the place of what gave no notice. A file
/// that is overwritten with another notice, or damaged, does not take back what it once said.
bool is_replaced(store::Database& database, const CurrentSource& old, const std::vector<const CurrentSource*>& fresh) {
  if (old.kind == Kind::kUnreadable || old.kind == Kind::kUnrecognised) return true;
  return std::any_of(fresh.begin(), fresh.end(), [&](const CurrentSource* now) {
    if (now->kind == Kind::kUnreadable) return false;
    if (now->notice_id == old.notice_id) return true;
    if (now->path != old.path) return false;
    // A page without a number is the same if it is for the same company and day.
    const bool is_same_page =
        !old.day.empty() && now->day == old.day && (now->code == old.code || now->code.empty() || old.code.empty());
    const bool is_same_subject =
        now->kind == old.kind && now->family == old.family && now->number == old.number &&
        (!old.number.empty() || old.kind == Kind::kSeriesTable || (old.kind == Kind::kAdjustment && is_same_page));
    if (is_same_subject || now->sha256 == old.sha256) return true;
    // The old copy may have been read while the file was still growing.
    const std::string text = store::reading_text(database, old.reading_id);
    return store::reading_text(database, now->reading_id)
        .starts_with(std::string_view(text).substr(0, text.size() - 1));
  });
}

class Writer {
 public:
  Writer(store::Database& database, const std::vector<FileJob>& jobs, const RunListener& listener)
      : database_(database), jobs_(jobs), listener_(listener) {}

  void add(std::size_t job, const store::Reading& reading) {
    const Heading& heading = reading.heading;
    if (heading.kind == Kind::kUnreadable) listener_.on_problem(Result::kFail, reading.source, heading.error);
    if (heading.kind == Kind::kUnrecognised)
      listener_.on_problem(Result::kWarn, reading.source, std::string(pipeline::kNotANotice));
    for (const Check& check : heading.checks) {
      if (check.result >= Result::kWarn && reading.versions.empty())
        listener_.on_problem(check.result, reading.source, check.message);
    }
    const bool fails = std::any_of(reading.versions.begin(), reading.versions.end(), [](const store::Version& version) {
      return std::any_of(version.findings.begin(), version.findings.end(),
                         [](const Check& check) { return check.result == Result::kFail; });
    });
    if (fails || heading.kind == Kind::kUnreadable) ++failures_;
    begin();
    const std::int64_t id = store::add_reading(database_, jobs_[job].source, reading);
    seen_.emplace(reading.source, id);
    if (words_.emplace(id, reading.words).second) bytes_of_words_ += reading.words.size();
  }

  /// The file's state is written last, so a file that a crash cut short is read again.
  void finish(std::size_t job, const std::optional<store::FileState>& state) {
    const std::string& file = jobs_[job].source;
    begin();
    if (!seen_.empty() && store::count_current_sources(database_, file) > seen_.size()) retire_old_sources(file);
    store::set_file_state(database_, file,
                          state.value_or(store::FileState{"-", "-", pipeline::kReaderVersion, jobs_[job].venue}));
    seen_.clear();
    ++done_;
  }

  void tick() {
    using namespace std::chrono_literals;
    listener_.on_progress(done_, jobs_.size(), failures_);
    if (flushing_.valid() || !transaction_) return;
    // Each time four times as much is stored, so the extra work is a fraction of the last settling. Nobody looks more
    // often than every few seconds.
    const bool updates_views = done_ >= next_view_update_ && done_ * 2 <= jobs_.size() && Clock::now() >= views_due_;
    if (updates_views) {
      next_view_update_ = done_ * 4;
      views_due_ = Clock::now() + 3s;
    }
    // Each commit writes most of the indices again, so a long run commits less often.
    const Clock::duration interval = std::clamp<Clock::duration>((began_ - started_) / 2, 400ms, 2s);
    if (!updates_views && Clock::now() - began_ < interval) return;
    // On a thread, so that the workers are kept fed while the disk is waited for.
    flushing_ = std::async([this, updates_views] {
      constexpr std::size_t kMostUnindexedBytes = 4 << 20;
      if (updates_views || bytes_of_words_ > kMostUnindexedBytes) index_words();
      commit();
      if (updates_views) events::settle(database_, events::Settling::kViewsOnly);
    });
  }

  /// While it is, the database is the thread's alone. Throws what the thread threw.
  bool is_flushing() {
    if (flushing_.valid() && flushing_.wait_for(std::chrono::seconds(0)) != std::future_status::timeout)
      flushing_.get();
    return flushing_.valid();
  }

  void close() {
    if (flushing_.valid()) flushing_.get();
    index_words();
    commit();
  }

 private:
  /// What a crash keeps from this is indexed from the stored texts by the next settling.
  void index_words() {
    if (words_.empty()) return;
    begin();
    store::index_texts(database_, std::exchange(words_, {}));
    bytes_of_words_ = 0;
  }

  void commit() {
    if (transaction_) transaction_->commit();
    transaction_.reset();
  }

  void begin() {
    if (transaction_) return;
    transaction_.emplace(database_, Transaction::Mode::kWrite);
    began_ = Clock::now();
  }

  void retire_old_sources(const std::string& file) {
    const std::vector<CurrentSource> sources = store::current_sources(database_, file);
    std::vector<const CurrentSource*> fresh;
    std::vector<const CurrentSource*> old;
    for (const CurrentSource& source : sources)
      (seen_.contains({source.path, source.reading_id}) ? fresh : old).push_back(&source);
    for (const CurrentSource* source : old) {
      if (is_replaced(database_, *source, fresh)) store::retire_source(database_, file, *source);
    }
  }

  store::Database& database_;
  const std::vector<FileJob>& jobs_;
  const RunListener& listener_;
  std::optional<Transaction> transaction_;
  const Clock::time_point started_ = Clock::now();
  /// Of the transaction.
  Clock::time_point began_;
  /// Of the readings that are not yet indexed.
  std::map<std::int64_t, std::string> words_;
  std::size_t bytes_of_words_ = 0;
  /// The sources that the file in hand has given.
  std::set<std::pair<std::string, std::int64_t>> seen_;
  std::size_t done_ = 0;
  std::size_t failures_ = 0;
  std::size_t next_view_update_ = 100;
  Clock::time_point views_due_ = started_;
  /// Last, so that it is waited for before the rest is destroyed.
  std::future<void> flushing_;
};

/// Counted from the store, so that a resumed run reports what an unbroken one would.
void count_outcomes(store::Database& database, const std::vector<InputFile>& files, const std::vector<bool>& was_read,
                    const RunListener& listener, RunSummary& summary) {
  const Transaction snapshot(database, Transaction::Mode::kRead);
  std::unordered_set<std::string> counted;
  for (std::size_t at = 0; at < files.size(); ++at) {
    if (files[at].stamp.empty()) continue;
    for (const CurrentSource& source : store::current_sources(database, stored_path(files[at].path))) {
      ++summary.kinds.at(static_cast<std::size_t>(source.kind));
      if (source.kind == Kind::kUnreadable && !was_read[at])
        listener.on_problem(Result::kFail, source.path, source.error);
      if (source.kind == Kind::kSeriesTable) {
        if (const std::string problem = store::table_problem(database, source.reading_id); !problem.empty())
          listener.on_problem(Result::kWarn, source.path, problem);
      }
      if (source.kind != Kind::kAdjustment || !counted.insert(source.notice_id).second) continue;
      for (const store::Outcome& outcome : store::outcomes_of_notice(database, source.notice_id)) {
        ++summary.verdicts.at(static_cast<std::size_t>(outcome.verdict));
        if (outcome.worst_result >= Result::kWarn)
          ++(outcome.worst_result == Result::kFail ? summary.failed : summary.warned);
      }
    }
  }
  summary.notices = counted.size();
}

}  // namespace

void forget_damaged_files_that_are_gone(store::Database& database, const std::vector<std::string>& paths) {
  std::vector<std::string> folders;
  for (const std::string& path : paths) {
    // A folder that is missing may only be unmounted.
    std::error_code absent;
    if (std::filesystem::is_directory(path, absent))
      folders.push_back((std::filesystem::path(stored_path(path)) / "").string());
  }
  Transaction transaction(database, Transaction::Mode::kWrite);
  for (const std::string& file : store::files_without_notices(database)) {
    std::error_code unknown;
    const bool is_gone = std::filesystem::symlink_status(file, unknown).type() == std::filesystem::file_type::not_found;
    const bool is_below = std::any_of(folders.begin(), folders.end(),
                                      [&file](const std::string& folder) { return file.starts_with(folder); });
    if (is_gone && is_below) store::forget_file_without_notices(database, file);
  }
  transaction.commit();
}

RunSummary backfill(store::Database& database, const std::vector<InputFile>& files, const ReadOptions& options,
                    const RunListener& listener) {
  RunSummary summary;
  summary.files = files.size();
  std::vector<FileJob> jobs;
  std::vector<bool> was_read(files.size());
  {
    const Transaction snapshot(database, Transaction::Mode::kRead);
    for (std::size_t at = 0; at < files.size(); ++at) {
      // A mistyped path is reported, but not kept among the findings for ever.
      if (files[at].stamp.empty()) {
        listener.on_problem(Result::kFail, files[at].path, pipeline::read_notices(files[at].path).front().error);
        ++summary.kinds[static_cast<std::size_t>(Kind::kUnreadable)];
        continue;
      }
      std::string source = stored_path(files[at].path);
      const auto known = store::file_state(database, source);
      const std::optional<Venue> venue = options.venue || !known ? options.venue : known->venue;
      const bool same_reader = known && known->reader_version == pipeline::kReaderVersion && known->venue == venue &&
                               (known->has_originals || !options.keeps_originals);
      was_read[at] = !same_reader || known->stamp != files[at].stamp;
      if (was_read[at])
        jobs.push_back(
            {files[at].path, std::move(source), same_reader ? known->sha256 : "", venue, options.keeps_originals});
      if (!was_read[at]) ++summary.unchanged;
    }
  }

  Writer writer(database, jobs, listener);
  const auto finish = [&](std::size_t job, const std::optional<store::FileState>& state) {
    if (state && state->sha256 == jobs[job].known_sha256) ++summary.unchanged;
    writer.finish(job, state);
  };
  read_files(jobs, words_in_force(database), options.pool,
             {[&](std::size_t job, const store::Reading& reading) { writer.add(job, reading); }, finish,
              [&] { writer.tick(); }, [&] { return writer.is_flushing(); }});
  writer.close();
  jobs = {};
  summary.feed_records = events::settle(database, events::Settling::kViewsAndFeed);
  summary.interrupted = workers::interruption() != 0;
  if (summary.interrupted) return summary;
  store::note_ingest(database);
  count_outcomes(database, files, was_read, listener, summary);
  return summary;
}

}  // namespace exday::runs
