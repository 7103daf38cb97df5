#pragma once

#include <chrono>
#include <functional>
#include <string>
#include <vector>

#include "exday/runs/files.h"

namespace exday::runs {

/// Calls `take` with the files of find_files() that are new or changed and have then been still for `quiet_time`, until
/// interrupted. If `take` returns false they are offered again. The kernel's news spares a file the wait for the next
/// listing of the folders, which goes on for the sake of network drives.
void watch_files(const std::vector<std::string>& folders, const std::string& database, Shard shard,
                 std::chrono::milliseconds quiet_time, const std::function<bool(const std::vector<InputFile>&)>& take);

}  // namespace exday::runs
