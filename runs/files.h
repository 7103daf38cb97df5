#pragma once

#include <functional>
#include <string>
#include <vector>

namespace exday::runs {

struct InputFile {
  /// As the user gave it, or as found below a folder that they gave.
  std::string path;
  /// Changes whenever the content may have. Empty if the file cannot be reached.
  std::string stamp;
};

/// One part in `count` of the files. 0 and `count` are the same part, so job arrays may start at either 0 or 1.
struct Shard {
  unsigned index = 0;
  unsigned count = 1;
};

/// What find_files() gives, or the part of it that lies at one path.
class FileFinder {
 public:
  using FolderListener = std::function<void(const std::string& folder)>;

  /// `on_folder` hears of each folder before it is listed.
  FileFinder(std::vector<std::string> paths, const std::string& database, Shard shard, FolderListener on_folder = {});

  std::vector<InputFile> all() const;
  /// `path` is an entry of a folder that has been listed.
  std::vector<InputFile> at(const std::string& path) const;

 private:
  void walk(const std::string& folder, std::vector<std::string>& found) const;
  bool is_wanted(const std::string& path, std::size_t root_size) const;

  std::vector<std::string> roots_;
  std::string database_;
  std::string database_name_;
  Shard shard_;
  FolderListener on_folder_;
};

/// The files named, and those below the folders named, sorted within each folder and each only once.
/// Hidden files, links to folders and the database's own files are passed over. A path that cannot be reached is
/// listed all the same, so that reading it reports why.
std::vector<InputFile> find_files(const std::vector<std::string>& paths, const std::string& database = {},
                                  Shard shard = {});

/// The name under which a file is stored: absolute, and valid UTF-8.
std::string stored_path(const std::string& path);

/// Throws std::runtime_error unless each path has files. A shard cannot tell an empty part from an archive that is not
/// mounted, so all of them must ask.
void require_archive(const std::vector<std::string>& paths);

}  // namespace exday::runs
