#pragma once

// Search in the notices' texts, through SQLite's FTS5. ISINs and series' names would be most of the index and of its
// time, so such codes are indexed by their stems, and what a search for one finds is confirmed in the text.

#include <map>
#include <string>
#include <vector>

#include "exday/store/database.h"

namespace exday::store {

/// Indexes the readings that are not yet. FTS5 writes out its buffer before any other statement that changes several
/// rows, so this is done in one go rather than with each reading. The caller holds a writing transaction.
/// `prepared` has the indexed_words() of some readings, by their ids, which spares loading their texts.
void index_texts(Database& database, const std::map<std::int64_t, std::string>& prepared = {});
/// What is indexed of a text.
std::string indexed_words(std::string_view text);

/// What a query is searched as: no character in it has a meaning of its own.
std::vector<std::string> search_words(std::string_view query);

struct TextHit {
  std::string notice_id;
  std::int64_t reading_id;
};

struct TextHits {
  std::int64_t total = 0;
  std::vector<TextHit> hits;
};

/// The notices that have every word, of which the last may be only the start of one; those read last come first.
/// Without words, all notices.
TextHits search_texts(Database& database, const std::vector<std::string>& words, std::int64_t limit,
                      std::int64_t offset);

}  // namespace exday::store
