#include "exday/workers/worker_pool.h"

#include <fmt/core.h>
#include <poll.h>

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <thread>

#include "exday/workers/interrupt.h"

namespace exday::workers {
namespace {

using Clock = std::chrono::steady_clock;

constexpr std::size_t kTasksAhead = 96;
/// Results that wait for an earlier task. Past this, only the worker on that task is listened to.
constexpr std::size_t kMostWaitingBytes = std::size_t{32} << 20U;
constexpr int kTickMilliseconds = 100;
constexpr int kHeldTickMilliseconds = 2;

struct Event {
  /// A result, or with a cause the name of the part that was lost.
  std::string payload;
  std::string cause;
};

struct Progress {
  std::vector<Event> events;
  bool done = false;
};

struct Seat {
  std::unique_ptr<Worker> worker;
  std::deque<Task> tasks;
  /// Of the first task: the part in hand, if any.
  std::string part;
  Clock::time_point last_heard;
};

class Pool {
 public:
  Pool(std::size_t count, const PoolOptions& options, const Work& work, const PoolListener& listener)
      : count_(count),
        options_(options),
        work_(work),
        listener_(listener),
        seats_(std::min<std::size_t>(std::max(options.jobs, 1U), count)) {}

  bool run() {
    while (delivered_ < count_) {
      if (interruption() != 0) return false;
      is_held_ = listener_.is_busy();
      hand_out();
      if (!has_backlog()) let_results_gather();
      listen();
      if (!is_held_) deliver();
      listener_.on_tick();
    }
    return true;
  }

 private:
  /// Queues shorten towards the end, so that the workers finish together.
  void hand_out() {
    const std::size_t depth = std::clamp<std::size_t>((count_ - handed_out_) / (4 * seats_.size()), 1, kTasksAhead);
    for (Seat& seat : seats_) {
      if (seat.tasks.empty()) seat.last_heard = Clock::now();
      std::vector<Task> fresh;
      while (seat.tasks.size() < depth && handed_out_ < count_ && waiting_bytes_ < kMostWaitingBytes) {
        fresh.push_back(seat.tasks.emplace_back(Task{static_cast<std::uint32_t>(handed_out_++), 0}));
      }
      if (!seat.worker && !seat.tasks.empty() && !is_held_) {
        seat.worker = std::make_unique<Worker>(work_, options_.memory_cap);
        seat.last_heard = Clock::now();
        fresh.assign(seat.tasks.begin(), seat.tasks.end());
      }
      if (seat.worker) seat.worker->give(fresh);
    }
  }

  bool has_backlog() const {
    return !is_held_ && !progress_.empty() && progress_.begin()->first == delivered_ && progress_.begin()->second.done;
  }

  /// Waking for every result would take a core from a worker thousands of times a second.
  void let_results_gather() const {
    using namespace std::chrono_literals;
    const bool all_busy =
        std::all_of(seats_.begin(), seats_.end(), [](const Seat& seat) { return seat.tasks.size() > kTasksAhead / 2; });
    if (all_busy) std::this_thread::sleep_until(last_asked_ + 8ms);
  }

  void listen() {
    std::vector<pollfd> polled;
    for (const Seat& seat : seats_) {
      const bool holds_up = !seat.tasks.empty() && seat.tasks.front().index == delivered_;
      const bool heard = seat.worker && (waiting_bytes_ < kMostWaitingBytes || holds_up);
      polled.push_back({heard ? seat.worker->descriptor() : -1, POLLIN, 0});
    }
    const Clock::time_point asked = Clock::now();
    const int patience = has_backlog() ? 0 : is_held_ ? kHeldTickMilliseconds : kTickMilliseconds;
    if (poll(polled.data(), polled.size(), patience) < 0) return;
    // After Ctrl-Z or a suspend, the workers have not had the time that the clock shows.
    const bool was_stopped =
        asked - last_asked_ > std::chrono::seconds(2) || Clock::now() - asked > std::chrono::seconds(2);
    last_asked_ = asked;
    for (std::size_t at = 0; at < seats_.size(); ++at) {
      Seat& seat = seats_[at];
      if (polled[at].revents != 0) {
        receive(seat);
      } else if (polled[at].fd < 0 || was_stopped) {
        seat.last_heard = Clock::now();
      } else if (!seat.tasks.empty() && asked - seat.last_heard > options_.deadline) {
        lose(seat, fmt::format("reading it took longer than the limit of {} s",
                               std::chrono::duration<double>(options_.deadline).count()));
      }
    }
  }

  void receive(Seat& seat) {
    std::vector<Frame> frames;
    if (!seat.worker->receive(frames)) return lose(seat, seat.worker->end());
    seat.last_heard = Clock::now();
    for (Frame& frame : frames) {
      Task& task = seat.tasks.at(0);
      if (frame.type == Frame::Type::kPart) {
        if (!frame.payload.empty()) ++task.first_part;
        seat.part = std::move(frame.payload);
      } else if (frame.type == Frame::Type::kResult) {
        record(task.index, {std::move(frame.payload), {}});
      } else if (frame.type == Frame::Type::kDone) {
        finish_task(seat, seat.tasks.begin());
      }
    }
  }

  void record(std::size_t task, Event event) {
    waiting_bytes_ += event.payload.size();
    progress_[task].events.push_back(std::move(event));
  }

  void finish_task(Seat& seat, const std::deque<Task>::iterator& task) {
    progress_[task->index].done = true;
    seat.tasks.erase(task);
  }

  /// The rest of the queue goes to the worker that takes the seat, with what this one had done but not reported.
  void lose(Seat& seat, const std::string& cause) {
    const std::optional<std::uint32_t> in_hand = seat.worker->task_in_hand();
    seat.worker.reset();
    if (seat.tasks.empty()) return;
    auto lost = std::ranges::find_if(seat.tasks, [&in_hand](const Task& task) { return task.index == in_hand; });
    if (lost == seat.tasks.end() || !seat.part.empty()) lost = seat.tasks.begin();
    record(lost->index, {seat.part, cause});
    if (seat.part.empty()) finish_task(seat, lost);
    seat.part.clear();
  }

  /// A backlog is delivered in parts, between which the workers get new tasks.
  void deliver() {
    const std::size_t end = delivered_ + kTasksAhead;
    for (auto next = progress_.begin(); next != progress_.end() && next->first == delivered_ && delivered_ < end;
         next = progress_.erase(next)) {
      for (const Event& event : next->second.events) {
        waiting_bytes_ -= event.payload.size();
        event.cause.empty() ? listener_.on_result(delivered_, event.payload)
                            : listener_.on_loss(delivered_, event.payload, event.cause);
      }
      next->second.events.clear();
      if (!next->second.done) return;
      listener_.on_done(delivered_++);
    }
  }

  std::size_t count_;
  const PoolOptions& options_;
  const Work& work_;
  const PoolListener& listener_;
  std::vector<Seat> seats_;
  std::map<std::size_t, Progress> progress_;
  std::size_t handed_out_ = 0;
  std::size_t delivered_ = 0;
  std::size_t waiting_bytes_ = 0;
  bool is_held_ = false;
  Clock::time_point last_asked_ = Clock::now();
};

}  // namespace

bool run_pool(std::size_t count, const PoolOptions& options, const Work& work, const PoolListener& listener) {
  return Pool(count, options, work, listener).run();
}

}  // namespace exday::workers
