#pragma once

#include <atomic>
#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace exday::workers {

/// On the wire, its type and its payload's size come before the payload.
struct Frame {
  enum class Type : char { kPart, kHeartbeat, kResult, kDone };
  static constexpr std::size_t kHeaderSize = 1 + sizeof(std::uint32_t);

  Type type;
  std::string payload;
};

/// A task's index, or kNoTask.
using TaskInHand = std::atomic<std::int64_t>;
inline constexpr std::int64_t kNoTask = -1;

/// How work in a worker reports to the parent. The reports of quick tasks are held for some milliseconds, and go
/// together. Any other call restarts the deadline.
class Channel {
 public:
  /// `in_hand` is kept up to date, so that a death is blamed on the right task.
  Channel(int descriptor, TaskInHand& in_hand) : descriptor_(descriptor), in_hand_(in_hand) {}

  /// Names the part of the task that starts now. If the worker dies in it, the task resumes at the next part.
  void begin_part(std::string_view name);
  /// The part is over, and whatever happens next is not its fault.
  void end_part() { begin_part({}); }
  void heartbeat();
  void send(std::string result) { held_.push_back({task_, {Frame::Type::kResult, std::move(result)}, {}}); }
  /// The result is made when it is sent. Many in a row take less time each, as their code stays in the caches.
  void send_later(std::function<std::string()> make) {
    held_.push_back({task_, {Frame::Type::kResult, {}}, std::move(make)});
  }

  // These are the worker's.
  void start(std::uint32_t task);
  void finish();
  void flush();

 private:
  using Clock = std::chrono::steady_clock;

  struct Held {
    std::int64_t task;
    Frame frame;
    std::function<std::string()> make;
  };

  int descriptor_;
  TaskInHand& in_hand_;
  std::int64_t task_ = kNoTask;
  /// Whether the parent has heard of this task.
  bool is_reported_ = false;
  std::vector<Held> held_;
  Clock::time_point held_since_;
  std::string buffer_;
};

}  // namespace exday::workers
