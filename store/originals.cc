#include "exday/store/originals.h"

#include "exday/model/digest.h"
#include "exday/store/compression.h"

namespace exday::store {
namespace {

std::string hash_bytes(const std::string& hex) {
  std::string bytes(hex.size() / 2, '\0');
  const auto value_of = [](char digit) { return digit <= '9' ? digit - '0' : (digit | ' ') - 'a' + 10; };
  for (std::size_t at = 0; at < bytes.size(); ++at)
    bytes[at] = static_cast<char>(value_of(hex[2 * at]) * 16 + value_of(hex[2 * at + 1]));
  return bytes;
}

}  // namespace

PackedOriginal pack_original(std::string_view bytes, std::string_view media_type) {
  // Most PDFs and pictures are compressed already, which a sample shows in a fraction of the time.
  constexpr std::size_t kSample = 4096;
  const auto pays = [](std::string_view plain, std::string_view packed) {
    return packed.size() * 10 <= plain.size() * 9;
  };
  std::string sample;
  for (std::size_t part = 1; part < 8 && bytes.size() > 4 * kSample; part += 2)
    sample += bytes.substr(bytes.size() * part / 8, kSample / 4);
  std::string packed = sample.empty() || pays(sample, compress(sample)) ? compress(bytes) : "";
  if (packed.empty() || !pays(bytes, packed)) packed = bytes;
  return {std::string(media_type), static_cast<std::int64_t>(bytes.size()), std::move(packed)};
}

void add_original(Database& database, const std::string& sha256, const PackedOriginal& original) {
  if (original.media_type.empty() || original.size == 0) return;
  database.run("INSERT OR IGNORE INTO originals VALUES (NULL, ?, ?, ?, ?)", Blob{hash_bytes(sha256)},
               original.media_type, original.size, Blob{original.packed});
}

std::string original_type(Database& database, const std::string& sha256) {
  Query row = database.query("SELECT media_type FROM originals WHERE sha256 = ?", Blob{hash_bytes(sha256)});
  return row.next() ? row.text() : "";
}

std::optional<std::string> load_original(Database& database, const std::string& sha256) {
  Query row = database.query("SELECT size, bytes FROM originals WHERE sha256 = ?", Blob{hash_bytes(sha256)});
  if (!row.next()) return std::nullopt;
  const auto size = static_cast<std::size_t>(row.integer());
  std::optional<std::string> bytes = row.text();
  if (bytes->size() < size) bytes = decompress(*bytes);
  if (!bytes || exday::sha256(*bytes) != sha256) database.fail("the original " + sha256 + " is damaged");
  return bytes;
}

void copy_originals(Database& from, Database& to) {
  for (Query row = from.query("SELECT lower(hex(sha256)), media_type, size, bytes FROM originals ORDER BY id");
       row.next();) {
    const std::string sha256 = row.text();
    add_original(to, sha256, {row.text(), row.integer(), row.text()});
  }
}

}  // namespace exday::store
