// The commands that take files in: check, ingest and merge.

#include <fmt/core.h>

#include <filesystem>

#include "exday/cli/commands.h"
#include "exday/cli/notice_text.h"
#include "exday/cli/output.h"
#include "exday/cli/progress.h"
#include "exday/events/settle.h"
#include "exday/feed/record.h"
#include "exday/pipeline/notices.h"
#include "exday/runs/backfill.h"
#include "exday/runs/check_run.h"
#include "exday/runs/merge.h"
#include "exday/runs/watching/watch.h"
#include "exday/runs/words/rereader.h"
#include "exday/store/added/words.h"
#include "exday/workers/interrupt.h"

namespace exday::cli {
namespace {

using runs::RunSummary;
using Counts = std::vector<std::pair<std::string_view, std::size_t>>;

void report_matches(runs::OutsideFiles& outside) {
  for (const std::string& line : outside.list_matches().report()) complain(line);
  const runs::ReferenceMatches& matches = outside.matches();
  if (!matches.empty())
    complain(fmt::format("reference data: {} of {} rows matched an adjustment", matches.matched(), matches.rows()));
}

template <typename Enum, typename Array>
Counts named_counts(const Array& counts) {
  Counts named;
  for (std::size_t at = 0; at < counts.size(); ++at) named.emplace_back(name_of(static_cast<Enum>(at)), counts.at(at));
  return named;
}

void print_summary(const RunSummary& summary, Format format) {
  const Counts totals{{"files", summary.files},     {"unchanged", summary.unchanged},
                      {"notices", summary.notices}, {"failed", summary.failed},
                      {"warned", summary.warned},   {"feed_records", summary.feed_records}};
  const Counts kinds = named_counts<Kind>(summary.kinds);
  const Counts verdicts = named_counts<Verdict>(summary.verdicts);
  Output output;
  if (format == Format::kJson) {
    output.line(feed::json_object([&](feed::JsonWriter& json) {
      const auto write = [&json](const Counts& counts) {
        for (const auto& [name, count] : counts) json.key(name).number(static_cast<std::int64_t>(count));
      };
      write(totals);
      json.key("kinds").object([&] { write(kinds); });
      json.key("verdicts").object([&] { write(verdicts); });
    }));
  } else if (format == Format::kCsv) {
    feed::Row row;
    for (const Counts* counts : {&totals, &kinds, &verdicts}) {
      for (const auto& [name, count] : *counts) row.push_back({name, std::to_string(count)});
    }
    output.write(feed::csv_header(row) + feed::csv_line(row));
  } else {
    Table table(output.colour(), "  ");
    for (const Counts* counts : {&verdicts, &kinds}) {
      for (const auto& [name, count] : *counts) {
        if (count > 0 && name != name_of(Kind::kAdjustment)) table.add({std::string(name), std::to_string(count)});
      }
    }
    output.write(fmt::format("Files: {} ({} unchanged). Notices of adjustment: {}.\n{}", summary.files,
                             summary.unchanged, summary.notices, table.str()));
    if (summary.failed + summary.warned > 0) {
      output.write(
          fmt::format("Adjustments with a failed check: {}; with a warning: {}. `exday audit` gives the reasons.\n",
                      summary.failed, summary.warned));
    }
  }
  output.finish();
}

/// Returns false if a notice could not be read again.
bool catch_up_with_words(const Options& options, store::Database& database) {
  if (store::changed_phrases(database).empty()) return true;
  const runs::Reread reread = runs::Rereader(options.reading.pool).catch_up(database);
  for (const std::string& failure : reread.failures) complain(failure + "; it keeps its earlier reading");
  if (reread.holders > 0 && !options.quiet)
    complain(
        fmt::format("words: {} stored notices were read again, and {} changed", reread.holders, reread.changed.size()));
  return reread.failures.empty();
}

RunSummary take_in(const Options& options, store::Database& database, const std::vector<runs::InputFile>& files) {
  Progress progress;
  const runs::RunListener listener{[&](std::size_t done, std::size_t total, std::size_t failures) {
                                     if (!options.quiet) progress.update(done, total, failures);
                                   },
                                   [&](Result result, const std::string& source, const std::string& cause) {
                                     progress.clear();
                                     if (!options.quiet || result == Result::kFail) complain(source + ": " + cause);
                                   }};
  runs::forget_damaged_files_that_are_gone(database, options.paths);
  const RunSummary summary = runs::backfill(database, files, options.reading, listener);
  progress.clear();
  if (!summary.interrupted) print_summary(summary, options.format);
  return summary;
}

/// The store is opened for each batch, so that `review` and other writers get their turn in between.
int watch(const Options& options) {
  for (const std::string& path : options.paths) {
    if (!std::filesystem::is_directory(path))
      throw std::runtime_error(path + ": not a folder, so it cannot be watched");
  }
  if (!options.quiet) complain("watching for new files; Ctrl-C stops");
  runs::watch_files(options.paths, options.database, options.shard, options.quiet_time,
                    [&options](const std::vector<runs::InputFile>& files) {
                      try {
                        store::Database database =
                            store::Database::open_for_writing(options.database, std::chrono::seconds(1));
                        take_in(options, database, files);
                        return true;
                      } catch (const store::StoreError& error) {
                        complain(std::string(error.what()) + "; trying again");
                        return false;
                      }
                    });
  return kDone;
}

}  // namespace

int run_check(const Options& options) {
  Output output;
  bool failed = false;
  runs::OutsideFiles outside(options.outside, complain);
  if (options.format == Format::kCsv) output.write(feed::csv_header(feed::notice_row({}, nullptr)));
  runs::check_files(options.paths, outside, options.reading, [&](const Notice& notice) {
    failed = failed || notice.kind == Kind::kUnreadable ||
             std::any_of(notice.adjustments.begin(), notice.adjustments.end(),
                         [](auto& each) { return each.worst_result() == Result::kFail; });
    // On a terminal the text says it already.
    if (options.format != Format::kText || !output.colour()) {
      if (!notice.error.empty()) complain(notice.source + ": " + notice.error);
      if (notice.kind == Kind::kUnrecognised) complain(notice.source + ": " + std::string(pipeline::kNotANotice));
    }
    if (options.format == Format::kText) return output.write(brief_text(notice, output.colour()));
    if (options.format == Format::kJson) return output.line(feed::to_json(notice));
    if (notice.adjustments.empty()) output.write(feed::csv_line(feed::notice_row(notice, nullptr)));
    for (const Adjustment& adjustment : notice.adjustments)
      output.write(feed::csv_line(feed::notice_row(notice, &adjustment)));
  });
  output.finish();
  report_matches(outside);
  return failed ? kFailures : kDone;
}

int run_ingest(const Options& options) {
  constexpr int kKilledBySignal = 128;
  if (options.shard.count > 1 && !options.watch) runs::require_archive(options.paths);
  runs::OutsideFiles outside(options.outside, complain);
  {
    store::Database database = store::Database::open_for_writing(options.database, options.patience);
    workers::catch_interrupts();
    outside.keep_in(database);
    const bool has_caught_up = catch_up_with_words(options, database);
    const RunSummary summary =
        options.watch ? RunSummary()
                      : take_in(options, database, runs::find_files(options.paths, options.database, options.shard));
    if (summary.interrupted) {
      complain("interrupted; what was read is stored, and the same command finishes the job");
      return kKilledBySignal + workers::interruption();
    }
    events::settle(database, events::Settling::kViewsAndFeed);
    outside.matches().meet_all(database);
    outside.list_matches().meet_all(database);
    outside.matches().report();
    report_matches(outside);
    if (!options.watch) return summary.has_failures() || !has_caught_up ? kFailures : kDone;
  }
  return watch(options);
}

int run_merge(const Options& options) {
  // All are looked at first, so that a wrong name leaves everything as it was.
  for (const std::string& path : options.paths) {
    store::Database::open_for_reading(path);
    std::error_code absent;
    if (std::filesystem::equivalent(path, options.database, absent))
      throw std::runtime_error(path + ": cannot be merged into itself");
  }
  store::Database database = store::Database::open_for_writing(options.database, options.patience);
  for (const std::string& path : options.paths) runs::merge_store(database, path);
  const bool has_caught_up = catch_up_with_words(options, database);
  const std::size_t records = events::settle(database, events::Settling::kViewsAndFeed);
  const feed::Row row{{"databases", std::to_string(options.paths.size())}, {"feed_records", std::to_string(records)}};
  RowPrinter printer(options, row, "databases feed_records");
  printer.add(row, fmt::format(R"({{"databases":{},"feed_records":{}}})", options.paths.size(), records));
  printer.finish({});
  return has_caught_up ? kDone : kFailures;
}

}  // namespace exday::cli
