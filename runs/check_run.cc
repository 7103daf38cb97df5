#include "exday/runs/check_run.h"

#include <cstdio>
#include <memory>
#include <system_error>

#include "exday/events/rules/other_venues.h"
#include "exday/events/rules/table_owners.h"
#include "exday/model/company.h"
#include "exday/model/fields.h"
#include "exday/runs/file_pool.h"
#include "exday/runs/files.h"
#include "exday/runs/stored_reading.h"
#include "exday/runs/wire.h"
#include "exday/verify/supply.h"

namespace exday::runs {
namespace {

/// A table may come after its notice, so readings wait: the first in memory, the rest in a temporary file.
class Spool {
 public:
  void add(std::string bytes) {
    constexpr std::size_t kKeptInMemory = 1000;
    if (kept_.size() < kKeptInMemory) return kept_.push_back(std::move(bytes));
    if (!file_) file_.reset(std::tmpfile());
    require(file_ && std::fwrite(bytes.data(), 1, bytes.size(), file_.get()) == bytes.size());
    sizes_.push_back(bytes.size());
  }

  void replay(const std::function<void(std::string_view)>& visit) {
    for (const std::string& bytes : kept_) visit(bytes);
    if (file_) require(std::fseek(file_.get(), 0, SEEK_SET) == 0);
    for (const std::size_t size : sizes_) {
      std::string bytes(size, '\0');
      require(std::fread(bytes.data(), 1, size, file_.get()) == size);
      visit(bytes);
    }
  }

 private:
  static void require(bool succeeded) {
    if (!succeeded) throw std::system_error(errno, std::generic_category(), "cannot use a temporary file");
  }

  std::vector<std::string> kept_;
  std::unique_ptr<std::FILE, int (*)(std::FILE*)> file_{nullptr, std::fclose};
  std::vector<std::size_t> sizes_;
};

}  // namespace

void check_files(const std::vector<std::string>& paths, OutsideFiles& outside_files, const ReadOptions& options,
                 const std::function<void(const Notice&)>& visit) {
  std::vector<FileJob> jobs;
  for (const InputFile& file : find_files(paths)) jobs.push_back({file.path, file.path, {}, options.venue});
  Spool spool;
  std::vector<Notice> tables;
  std::set<Venue> venues;
  const auto keep = [&](std::size_t /*job*/, store::Reading reading) {
    if (reading.heading.kind == Kind::kSeriesTable) tables.push_back(restored_notice(reading));
    if (reading.heading.kind == Kind::kAdjustment) venues.insert(reading.heading.venue.value());
    reading.packed_text.clear();
    spool.add(encode(std::move(reading)));
  };
  read_files(jobs, outside_files.words(), options.pool, {keep, [](std::size_t, const auto&) {}});

  std::map<std::string, std::vector<events::Claimant>> claimants;
  if (!tables.empty()) {
    spool.replay([&claimants](std::string_view bytes) {
      const store::Reading reading = decode(bytes);
      if (!reading.heading.venue || !events::may_own_tables(*reading.heading.venue)) return;
      const Notice notice = restored_notice(reading);
      int position = 0;
      for (const Adjustment& each : notice.adjustments) {
        const events::Claimant claimant{reading.notice_id,
                                        position++,
                                        {},
                                        notice.source,
                                        notice.number,
                                        company_key(each.underlying),
                                        each.underlying_code,
                                        notice.stage.value_or(Stage::kAnticipated)};
        for (const std::string& key : events::claim_keys(claimant)) claimants[key].push_back(claimant);
      }
    });
  }
  std::multimap<std::pair<std::string, int>, const Notice*> attached;
  std::map<std::string, std::string> problems;
  for (const Notice& table : tables) {
    const events::Ownership answer = events::find_owner(
        table.source, table, table.table.value(), [&claimants](const std::string& key) { return claimants[key]; });
    if (answer.owner) attached.emplace(std::pair(answer.owner->notice_id, answer.owner->position), &table);
    problems[table.source] = answer.problem;
  }

  const verify::Outside outside = outside_files.in_memory();
  ReferenceMatches& matches = outside_files.matches();
  const auto complete = [&](const store::Reading& reading) {
    Notice notice = restored_notice(reading);
    if (notice.kind == Kind::kSeriesTable) notice.error = problems[notice.source];
    int position = 0;
    for (Adjustment& adjustment : notice.adjustments) {
      const auto [first, last] = attached.equal_range({reading.notice_id, position++});
      for (auto table = first; table != last; ++table)
        verify::supply_series(adjustment, table->second->table.value(), table->second->source);
      if (outside.empty() && matches.empty() && first == last) continue;
      const std::set<std::string> names = outside.verify(notice, adjustment, {reading.notice_id});
      outside_files.list_matches().meet({names.begin(), names.end()}, reading.notice_id);
      matches.meet({names.begin(), names.end()}, effective_date(adjustment), reading.notice_id);
    }
    return notice;
  };
  // An ambiguous row must stop the run before anything is printed, and venues are compared before either is.
  std::vector<events::Side> sides;
  std::map<std::pair<std::string, std::size_t>, std::size_t> side_of;
  if (!matches.empty() || venues.size() > 1) {
    spool.replay([&](std::string_view bytes) {
      const store::Reading reading = decode(bytes);
      const Notice notice = complete(reading);
      for (std::size_t at = 0; at < notice.adjustments.size() && venues.size() > 1; ++at) {
        if (side_of.emplace(std::pair(reading.notice_id, at), sides.size()).second)
          sides.emplace_back(reading.notice_id, notice, notice.adjustments[at]);
      }
    });
  }
  matches.report();
  const std::vector<events::Comparison> comparisons = events::compare_venues(sides);
  spool.replay([&](std::string_view bytes) {
    const store::Reading reading = decode(bytes);
    Notice notice = complete(reading);
    for (std::size_t at = 0; at < notice.adjustments.size() && !sides.empty(); ++at)
      comparisons[side_of.at({reading.notice_id, at})].add_to(notice.adjustments[at]);
    visit(notice);
  });
}

}  // namespace exday::runs
