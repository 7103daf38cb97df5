#include "exday/workers/channel.h"

#include <unistd.h>

#include <algorithm>
#include <cerrno>

namespace exday::workers {

void Channel::begin_part(std::string_view name) {
  held_.push_back({task_, {Frame::Type::kPart, std::string(name)}, {}});
  flush();
}

void Channel::heartbeat() {
  held_.push_back({task_, {Frame::Type::kHeartbeat, {}}, {}});
  flush();
}

void Channel::start(std::uint32_t task) {
  in_hand_ = task_ = task;
  is_reported_ = false;
  if (held_.empty()) held_since_ = Clock::now();
}

void Channel::finish() {
  constexpr std::chrono::milliseconds kLongestHold(8);
  held_.push_back({task_, {Frame::Type::kDone, {}}, {}});
  in_hand_ = task_ = kNoTask;
  // What is held is done again if the worker dies, so it must be whole tasks.
  if (is_reported_ || Clock::now() - held_since_ >= kLongestHold) flush();
}

void Channel::flush() {
  for (Held& each : held_) {
    in_hand_ = each.task;
    if (each.make) each.frame.payload = each.make();
    const auto size = static_cast<std::uint32_t>(each.frame.payload.size());
    buffer_ += static_cast<char>(each.frame.type);
    buffer_.append(reinterpret_cast<const char*>(&size), sizeof size).append(each.frame.payload);
    each = {};
  }
  held_.clear();
  in_hand_ = kNoTask;
  for (std::string_view rest = buffer_; !rest.empty();) {
    const ssize_t count = write(descriptor_, rest.data(), rest.size());
    if (count < 0 && errno != EINTR) _exit(0);
    rest.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
  buffer_.clear();
  in_hand_ = task_;
  is_reported_ = true;
}

}  // namespace exday::workers
