#pragma once

#include <optional>
#include <string>
#include <vector>

#include "exday/events/edits/edit.h"
#include "exday/runs/files.h"
#include "exday/runs/outside_files.h"
#include "exday/runs/read_options.h"
#include "exday/store/added/log.h"
#include "exday/store/queries.h"
#include "exday/web/server.h"

namespace exday::cli {

enum ExitStatus { kDone = 0, kFailures = 1, kCouldNotRun = 2 };

enum class Format { kText, kJson, kCsv, kSeev031 };

/// The command line, checked and converted. Each command reads the members that it has flags for.
struct Options {
  int (*command)(const Options&) = nullptr;
  std::string database = "exday.db";
  Format format = Format::kText;
  std::string output;

  std::vector<std::string> paths;
  runs::OutsidePaths outside;
  runs::ReadOptions reading;
  runs::Shard shard;
  bool quiet = false;
  bool watch = false;
  std::chrono::milliseconds quiet_time{2000};
  std::chrono::seconds patience{30};

  /// A notice, an ISIN or a series.
  std::string subject;
  store::Filter filter;
  bool series = false;
  bool cumulative = false;
  std::int64_t after = 0;
  /// A second notice.
  std::string other;
  /// What follows the notice: KEY=VALUE, keys or checks.
  std::vector<std::string> words;
  events::Edit edit;
  bool only_this_copy = false;
  bool original = false;
  bool missing = false;
  web::ServerOptions server;
  /// The file of those who may use the server.
  std::string users;
  store::LogFilter log;
};

/// Returns an exit status if there is nothing left to run: after help, or a mistake that it has reported.
std::optional<int> parse_arguments(int count, char** arguments, Options& options);

}  // namespace exday::cli
