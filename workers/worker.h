#pragma once

// One worker process. worker_pool.h is the way to use them.

#include <sys/types.h>

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "exday/workers/channel.h"

namespace exday::workers {

struct Task {
  std::uint32_t index = 0;
  /// The parts to pass over, because they are done or cost a worker its life.
  std::uint32_t first_part = 0;
};

using Work = std::function<void(Task, Channel&)>;

/// A forked process that does tasks in the order given. The parent must have no other threads.
class Worker {
 public:
  /// `memory_cap` is in bytes, on top of what the process has at its start.
  Worker(const Work& work, std::size_t memory_cap);
  /// Kills the process.
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  void give(const std::vector<Task>& tasks) const;
  /// To poll for frames.
  int descriptor() const { return results_; }
  /// Appends the frames that have arrived. Returns false once the process is gone.
  bool receive(std::vector<Frame>& frames);
  /// Kills the process if it still runs, and says in words how it ended.
  std::string end();
  /// The index of the task that it was on, if any. It may not have reported those before it.
  std::optional<std::uint32_t> task_in_hand() const;

 private:
  pid_t process_ = -1;
  int tasks_ = -1;
  int results_ = -1;
  std::size_t memory_cap_;
  /// What has come of the next frame.
  std::string header_;
  std::string payload_;
  /// In memory that the process shares.
  std::unique_ptr<TaskInHand, void (*)(TaskInHand*)> in_hand_;
};

}  // namespace exday::workers
