#include "exday/runs/watching/folder_news.h"

#include <sys/inotify.h>
#include <unistd.h>

#include <array>
#include <cstring>
#include <filesystem>

namespace exday::runs {

FolderNews::FolderNews() : descriptor_(inotify_init1(IN_NONBLOCK | IN_CLOEXEC)) {}

FolderNews::~FolderNews() {
  if (descriptor_ >= 0) close(descriptor_);
}

void FolderNews::listen_to(const std::string& folder) {
  const int watch = inotify_add_watch(descriptor_, folder.c_str(), IN_CREATE | IN_CLOSE_WRITE | IN_MOVED_TO);
  if (watch >= 0) folders_[watch] = folder;
}

std::set<std::string> FolderNews::take() {
  std::set<std::string> paths;
  std::array<char, 16384> buffer{};
  for (ssize_t size = 0; (size = read(descriptor_, buffer.data(), buffer.size())) > 0;) {
    for (const char* next = buffer.data(); next < buffer.data() + size;) {
      inotify_event event{};
      std::memcpy(&event, next, sizeof event);
      const char* name = next + sizeof event;
      next = name + event.len;
      if ((event.mask & IN_IGNORED) != 0) folders_.erase(event.wd);
      if (const auto folder = folders_.find(event.wd); folder != folders_.end() && event.len > 0)
        paths.insert(std::filesystem::path(folder->second) / name);
    }
  }
  return paths;
}

}  // namespace exday::runs
