#pragma once

#include <set>
#include <string>
#include <unordered_map>

namespace exday::runs {

/// What the kernel tells of changes in folders. It is only a hint: it misses what other machines write to a network
/// drive, and says nothing once its limits are reached.
class FolderNews {
 public:
  FolderNews();
  ~FolderNews();
  FolderNews(const FolderNews&) = delete;
  FolderNews& operator=(const FolderNews&) = delete;

  void listen_to(const std::string& folder);
  /// The entries that were made, written or moved in since the last call. Does not wait.
  std::set<std::string> take();

 private:
  int descriptor_;
  std::unordered_map<int, std::string> folders_;
};

}  // namespace exday::runs
