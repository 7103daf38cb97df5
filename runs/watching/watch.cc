#include "exday/runs/watching/watch.h"

#include <algorithm>
#include <map>
#include <thread>
#include <unordered_map>

#include "exday/ingest/file.h"
#include "exday/runs/watching/folder_news.h"
#include "exday/workers/interrupt.h"

namespace exday::runs {
namespace {

using Clock = std::chrono::steady_clock;
using namespace std::chrono_literals;

constexpr auto kPause = 200ms;

/// Names that browsers and copying tools give a file until it is whole.
bool is_unfinished(std::string_view path) {
  return path.ends_with(".part") || path.ends_with(".partial") || path.ends_with(".crdownload") ||
         path.ends_with(".tmp");
}

class Sightings {
 public:
  void see(const InputFile& file) {
    if (file.stamp.empty() || is_unfinished(file.path)) return;
    if (const auto known = taken_.find(file.path); known != taken_.end() && known->second == file.stamp) return;
    Waiting& waiting = waiting_[file.path];
    if (waiting.stamp != file.stamp) waiting = {file.stamp, Clock::now()};
  }

  /// Forgets the files that have gone.
  void see_all(const std::vector<InputFile>& files) {
    std::unordered_map<std::string, std::string> present;
    for (const InputFile& file : files) {
      see(file);
      if (auto known = taken_.extract(file.path)) present.insert(std::move(known));
    }
    taken_ = std::move(present);
  }

  std::vector<InputFile> still_for(Clock::duration time) {
    std::vector<InputFile> ready;
    for (auto& [path, waiting] : waiting_) {
      if (Clock::now() - waiting.since < time) continue;
      if (std::string stamp = ingest::file_stamp(path); stamp != waiting.stamp) {
        waiting = {std::move(stamp), Clock::now()};
      } else if (!ingest::is_being_written(path)) {
        ready.push_back({path, stamp});
      }
    }
    std::erase_if(waiting_, [](const auto& each) { return each.second.stamp.empty(); });
    return ready;
  }

  void mark_taken(const InputFile& file) {
    waiting_.erase(file.path);
    taken_[file.path] = file.stamp;
  }

 private:
  struct Waiting {
    std::string stamp;
    Clock::time_point since;
  };

  std::map<std::string, Waiting> waiting_;
  /// Their stamps.
  std::unordered_map<std::string, std::string> taken_;
};

}  // namespace

void watch_files(const std::vector<std::string>& folders, const std::string& database, Shard shard,
                 std::chrono::milliseconds quiet_time, const std::function<bool(const std::vector<InputFile>&)>& take) {
  FolderNews news;
  const FileFinder finder(folders, database, shard, [&news](const std::string& folder) { news.listen_to(folder); });
  Sightings sightings;
  for (Clock::time_point next_listing = Clock::now(); workers::interruption() == 0;) {
    if (const Clock::time_point start = Clock::now(); start >= next_listing) {
      sightings.see_all(finder.all());
      // A large folder is listed less often, so that watching takes a tenth of a core at most.
      next_listing = start + (Clock::now() - start) * 10;
    }
    for (const std::string& path : news.take()) {
      for (const InputFile& file : finder.at(path)) sightings.see(file);
    }
    const std::vector<InputFile> ready = sightings.still_for(std::max(quiet_time, kPause));
    if (!ready.empty() && take(ready)) {
      for (const InputFile& file : ready) sightings.mark_taken(file);
    }
    for (const auto until = Clock::now() + kPause; Clock::now() < until && workers::interruption() == 0;)
      std::this_thread::sleep_for(50ms);
  }
}

}  // namespace exday::runs
