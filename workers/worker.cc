#include "exday/workers/worker.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstring>
#include <fstream>
#include <new>
#include <system_error>
#include <utility>

namespace exday::workers {
namespace {

constexpr int kOutOfMemory = 101;
constexpr int kInternalError = 102;
/// Room for the results of some dozens of notices, so that workers go on while the parent commits.
constexpr int kPipeBytes = 1 << 20;

void require(bool succeeded) {
  if (!succeeded) throw std::system_error(errno, std::generic_category(), "cannot start a worker");
}

TaskInHand* map_task_in_hand() {
  void* const memory = mmap(nullptr, sizeof(TaskInHand), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  require(memory != MAP_FAILED);
  return new (memory) TaskInHand(kNoTask);
}

void cap_memory(std::size_t bytes) {
  std::size_t pages = 0;
  std::ifstream("/proc/self/statm") >> pages;
  rlimit limit{};
  getrlimit(RLIMIT_AS, &limit);
  limit.rlim_cur = std::min<rlim_t>(limit.rlim_cur, pages * static_cast<std::size_t>(getpagesize()) + bytes);
  setrlimit(RLIMIT_AS, &limit);
  const rlimit no_core{0, 0};
  setrlimit(RLIMIT_CORE, &no_core);
}

/// All that wait, or the next to come. None once the parent is gone.
std::vector<Task> receive_tasks(int socket) {
  constexpr std::size_t kMostAtOnce = 64;
  std::vector<Task> tasks(kMostAtOnce);
  // The parent sends whole tasks, and so few that the socket does not cut them.
  const ssize_t count = recv(socket, tasks.data(), tasks.size() * sizeof(Task), 0);
  tasks.resize(static_cast<std::size_t>(std::max<ssize_t>(count, 0)) / sizeof(Task));
  return tasks;
}

/// Leaves by _exit alone: the parent's objects, its database above all, must not be destroyed here.
[[noreturn]] void serve(const Work& work, int tasks, int results, TaskInHand& in_hand, pid_t parent,
                        std::size_t memory_cap) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(0);
  // A signal to the whole group is the parent's to act on.
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, SIG_IGN);
  // Above all the writer's lock must not outlive the parent here.
  const auto [low, high] = std::minmax({static_cast<unsigned>(tasks), static_cast<unsigned>(results)});
  if (low > 3) close_range(3, low - 1, 0);
  if (high > low + 1) close_range(low + 1, high - 1, 0);
  close_range(high + 1, ~0U, 0);
  cap_memory(memory_cap);
  try {
    Channel channel(results, in_hand);
    for (std::vector<Task> given; !(given = receive_tasks(tasks)).empty();) {
      for (const Task task : given) {
        channel.start(task.index);
        work(task, channel);
        channel.finish();
      }
      channel.flush();
    }
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemory);
  } catch (const std::exception& error) {
    fmt::print(stderr, "exday: internal error: {}\n", error.what());
    _exit(kInternalError);
  }
  _exit(0);
}

}  // namespace

Worker::Worker(const Work& work, std::size_t memory_cap)
    : memory_cap_(memory_cap),
      in_hand_(map_task_in_hand(), [](TaskInHand* mapped) { munmap(mapped, sizeof *mapped); }) {
  // Tasks go by a socket, which can be written to without a signal when the worker has died.
  std::array<int, 2> tasks{};
  std::array<int, 2> results{};
  require(socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, tasks.data()) == 0 &&
          pipe2(results.data(), O_CLOEXEC) == 0);
  fcntl(results[0], F_SETPIPE_SZ, kPipeBytes);
  const pid_t parent = getpid();
  process_ = fork();
  require(process_ >= 0);
  if (process_ == 0) serve(work, tasks[1], results[1], *in_hand_, parent, memory_cap);
  close(tasks[1]);
  close(results[1]);
  tasks_ = tasks[0];
  results_ = results[0];
}

Worker::~Worker() {
  end();
  close(tasks_);
  close(results_);
}

void Worker::give(const std::vector<Task>& tasks) const {
  // A worker that has died shows as the end of its results.
  if (!tasks.empty()) ::send(tasks_, tasks.data(), tasks.size() * sizeof(Task), MSG_NOSIGNAL);
}

bool Worker::receive(std::vector<Frame>& frames) {
  static std::array<char, kPipeBytes> chunk;
  const ssize_t count = read(results_, chunk.data(), chunk.size());
  if (count <= 0) return count < 0 && errno == EINTR;
  std::string_view rest(chunk.data(), static_cast<std::size_t>(count));
  const auto fill = [&rest](std::string& text, std::size_t size) {
    const std::size_t taken = std::min(size - text.size(), rest.size());
    text.append(rest.substr(0, taken));
    rest.remove_prefix(taken);
    return text.size() == size;
  };
  while (fill(header_, Frame::kHeaderSize)) {
    std::uint32_t size = 0;
    std::memcpy(&size, &header_[1], sizeof size);
    if (!fill(payload_, size)) break;
    frames.push_back({static_cast<Frame::Type>(header_[0]), std::exchange(payload_, {})});
    header_.clear();
  }
  return true;
}

std::optional<std::uint32_t> Worker::task_in_hand() const {
  const std::int64_t task = *in_hand_;
  return task == kNoTask ? std::nullopt : std::optional(static_cast<std::uint32_t>(task));
}

std::string Worker::end() {
  if (process_ <= 0) return {};
  kill(process_, SIGKILL);
  int status = 0;
  while (waitpid(process_, &status, 0) < 0 && errno == EINTR) {
  }
  process_ = -1;
  const std::string cap = fmt::format("{} MiB of memory", memory_cap_ >> 20U);
  if (WIFEXITED(status) && WEXITSTATUS(status) == kOutOfMemory) return "reading it went over the limit of " + cap;
  if (!WIFSIGNALED(status)) return "the reader failed on it";
  // C libraries abort when an allocation fails.
  return fmt::format("the reader died on it ({}){}", strsignal(WTERMSIG(status)),
                     WTERMSIG(status) == SIGABRT ? ", perhaps at the limit of " + cap : "");
}

}  // namespace exday::workers
