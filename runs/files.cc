#include "exday/runs/files.h"

#include <fmt/core.h>

#include <algorithm>
#include <filesystem>
#include <unordered_set>

#include "exday/ingest/file.h"
#include "exday/ingest/unicode.h"
#include "exday/model/digest.h"
#include "exday/model/strings.h"

namespace exday::runs {
namespace {

namespace fs = std::filesystem;

/// A Maildir takes mail in through tmp, and its server keeps indexes beside the folders.
bool is_maildirs_own(const fs::path& path) {
  const std::string name = path.filename();
  std::error_code absent;
  return (is_one_of(name, "tmp maildirfolder maildirsize subscriptions") || name.starts_with("dovecot")) &&
         fs::is_directory(path.parent_path() / "cur", absent) && fs::is_directory(path.parent_path() / "new", absent);
}

bool is_passed_over(const fs::directory_entry& entry) {
  std::error_code ignored;
  return entry.path().filename().native().starts_with('.') ||
         (entry.is_symlink(ignored) && entry.is_directory(ignored)) || is_maildirs_own(entry.path());
}

/// By the path below the folder given, so that machines may mount the archive in different places.
bool is_in_shard(std::string_view relative_path, Shard shard) {
  return shard.count == 1 || std::stoul(sha256(trim(relative_path, "/")).substr(0, 8), nullptr, 16) % shard.count ==
                                 shard.index % shard.count;
}

}  // namespace

std::string stored_path(const std::string& path) {
  // exday never changes its folder.
  const auto working_folder = []() -> const std::string& {
    static const std::string folder = (fs::current_path() / "").native();
    return folder;
  };
  std::string absolute = path.starts_with('/') ? path : working_folder() + path;
  if (contains(absolute, "/.") || contains(absolute, "//")) absolute = fs::path(absolute).lexically_normal().native();
  std::string valid = ingest::valid_utf8(absolute);
  // Two names in a legacy encoding must not become one.
  return valid == absolute ? valid : fmt::format("{} ({})", valid, short_digest({absolute}));
}

void require_archive(const std::vector<std::string>& paths) {
  for (const std::string& path : paths) {
    std::error_code error;
    const bool is_empty = fs::is_directory(path, error) && fs::is_empty(path, error);
    if (error || is_empty)
      throw std::runtime_error(path + ": " + (error ? to_lower(error.message()) : "the folder is empty") +
                               "; is the archive mounted?");
  }
}

FileFinder::FileFinder(std::vector<std::string> paths, const std::string& database, Shard shard,
                       FolderListener on_folder)
    : roots_(std::move(paths)),
      database_(database.empty() ? "" : stored_path(database)),
      database_name_(fs::path(database_).filename()),
      shard_(shard),
      on_folder_(std::move(on_folder)) {}

void FileFinder::walk(const std::string& folder, std::vector<std::string>& found) const {
  if (on_folder_) on_folder_(folder);
  std::error_code error;
  std::vector<std::pair<std::string, bool>> entries;
  for (fs::directory_iterator entry(folder, error); !error && entry != fs::directory_iterator();
       entry.increment(error)) {
    std::error_code ignored;
    if (!is_passed_over(*entry)) entries.emplace_back(entry->path().native(), entry->is_directory(ignored));
  }
  if (error) found.push_back(folder);
  std::sort(entries.begin(), entries.end());
  for (auto& [path, is_folder] : entries) is_folder ? walk(path, found) : found.push_back(std::move(path));
}

bool FileFinder::is_wanted(const std::string& path, std::size_t root_size) const {
  if (!is_in_shard(std::string_view(path).substr(root_size), shard_)) return false;
  if (database_.empty() || !contains(path, database_name_)) return true;
  const std::string absolute = stored_path(path);
  return !absolute.starts_with(database_) ||
         (absolute != database_ && !is_one_of(absolute.substr(database_.size()), "-wal -shm -journal -lock"));
}

std::vector<InputFile> FileFinder::all() const {
  std::unordered_set<std::string> seen;
  std::vector<InputFile> files;
  for (const std::string& root : roots_) {
    std::error_code ignored;
    const bool is_folder = fs::is_directory(root, ignored);
    std::vector<std::string> found;
    is_folder ? walk(root, found) : found.push_back(root);
    for (std::string& path : found) {
      if (!is_wanted(path, is_folder ? root.size() : path.rfind('/') + 1)) continue;
      if (roots_.size() > 1 && !seen.insert(stored_path(path)).second) continue;
      std::string stamp = ingest::file_stamp(path);
      files.push_back({std::move(path), std::move(stamp)});
    }
  }
  return files;
}

std::vector<InputFile> FileFinder::at(const std::string& path) const {
  std::error_code ignored;
  const fs::directory_entry entry(path, ignored);
  const auto root = std::ranges::find_if(
      roots_, [&path](const std::string& each) { return path.starts_with((fs::path(each) / "").native()); });
  if (root == roots_.end() || is_passed_over(entry)) return {};
  std::vector<std::string> found;
  entry.is_directory(ignored) ? walk(path, found) : found.push_back(path);
  std::vector<InputFile> files;
  for (const std::string& each : found) {
    if (is_wanted(each, root->size())) files.push_back({each, ingest::file_stamp(each)});
  }
  return files;
}

std::vector<InputFile> find_files(const std::vector<std::string>& paths, const std::string& database, Shard shard) {
  return FileFinder(paths, database, shard).all();
}

}  // namespace exday::runs
