#pragma once

// Storing what was read, and where it came from. The caller holds the transaction.

#include <functional>
#include <string>
#include <vector>

#include "exday/model/entry.h"
#include "exday/store/database.h"
#include "exday/store/originals.h"

namespace exday::store {

/// An adjustment laid out for storage, so that workers do that work and the one writer only inserts.
struct Version {
  /// Empty as read.
  std::string completion;
  std::string family;
  std::string terms_digest;
  std::string series_digest;
  std::string feed_digest;
  /// From column_values().
  std::vector<std::string> values;
  /// The checks that warned or failed.
  std::vector<Check> findings;
  /// From series_key(), each once.
  std::vector<std::string> series_keys;
  /// The JSON that the views read, and the rest of the record compressed.
  std::string record;
  std::string packed_rest;
  /// By which other families are settled together with this one.
  std::vector<std::string> family_keys;
};

struct Reading {
  std::string source;
  /// The same for the same document read by the same version of the reader.
  std::string digest;
  std::string sha256;
  int reader_version = 0;
  std::string notice_id;
  /// Its title and evidence are kept in `heading_record` alone.
  Heading heading;
  std::string heading_record;
  std::string table_record;
  /// Compressed, perhaps with the original as its prefix.
  std::string packed_text;
  std::vector<Version> versions;
  PackedOriginal original{};
  bool text_needs_original = false;
  /// From indexed_words(). It is not stored with the reading.
  std::string words{};
};

/// The two parts as one JSON object.
std::string whole_record(const std::string& record, const std::string& packed_rest);

std::vector<std::string> column_values(const Heading& heading, const Adjustment& adjustment);
/// The columns of `versions` from `completion` on, as SQL: five, and then those of column_values().
const std::string& version_columns();
/// The coarse key under which an ISIN or a series name is indexed. Neighbours share one.
std::string_view series_key(std::string_view isin_or_name);
inline constexpr std::int64_t kVersionsPerBlock = 1024;

struct FileState {
  /// Changes whenever the file may have.
  std::string stamp;
  std::string sha256;
  int reader_version = 0;
  /// The venue that a user named for the file, which holds for later readings too.
  std::optional<Venue> venue{};
  bool has_originals = false;
};

std::optional<FileState> file_state(Database& database, const std::string& file);
void set_file_state(Database& database, const std::string& file, const FileState& state);

/// Adds the reading unless it is there, makes `reading.source` a current source of it, and returns its id.
std::int64_t add_reading(Database& database, const std::string& file, const Reading& reading);
/// Adds the version unless it is there, and returns its id.
std::int64_t add_version(Database& database, std::int64_t reading_id, int position, const Version& version);

/// Families that share a key are settled together. Adding a version adds its keys.
void add_family_key(Database& database, const std::string& key, const std::string& family);

struct CurrentSource {
  std::string path;
  std::int64_t reading_id;
  std::string notice_id;
  Kind kind;
  std::string sha256;
  std::string number;
  /// Of the first adjustment.
  std::string family;
  std::string error;
  /// The date of publication, else the ex-date.
  std::string day{};
  std::string code{};
};

std::vector<CurrentSource> current_sources(Database& database, const std::string& file);
std::size_t count_current_sources(Database& database, const std::string& file);
void retire_source(Database& database, const std::string& file, const CurrentSource& source);

/// The files of which a current source is unreadable or unrecognised.
std::vector<std::string> files_without_notices(Database& database);
/// Retires those sources, and forgets the file, so that it is read if it comes again.
void forget_file_without_notices(Database& database, const std::string& file);

/// A reading's stored parts.
std::string heading_record(Database& database, std::int64_t reading_id);
std::string table_record(Database& database, std::int64_t reading_id);
std::string reading_text(Database& database, std::int64_t reading_id);
std::string version_record(Database& database, std::int64_t version_id);

}  // namespace exday::store
