#include "exday/store/search.h"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <set>
#include <utility>

#include "exday/model/strings.h"
#include "exday/store/readings.h"

namespace exday::store {
namespace {

constexpr ByteTable is_between_words([](char c) { return is_ascii(c) && !is_letter(c) && !is_digit(c); });

/// A code is letters and then a digit. Its stem ends with that digit, or after two letters is as long as the part that
/// a run of ISINs shares. Empty for any other word, and for a code too short to have one.
std::string_view stem_of(std::string_view word) {
  constexpr std::size_t kRunOfIsins = 8;
  const auto letters = static_cast<std::size_t>(std::ranges::find_if_not(word, is_letter) - word.begin());
  const std::size_t size = letters == 2 ? kRunOfIsins : letters + 1;
  const bool is_code =
      letters > 0 && size <= word.size() && is_digit(word[letters]) && std::ranges::all_of(word, is_ascii);
  return is_code ? word.substr(0, size) : std::string_view();
}

bool has_codes(const std::string& text, const std::vector<std::string>& words) {
  const std::vector<std::string> held = search_words(to_lower(text));
  return std::ranges::all_of(words, [&](const std::string& word) {
    const std::string code = to_lower(word);
    const auto fits = [&](const std::string& each) {
      return &word == &words.back() ? each.starts_with(code) : each == code;
    };
    return stem_of(word).empty() || std::ranges::any_of(held, fits);
  });
}

}  // namespace

std::string indexed_words(std::string_view text) {
  std::string words(text.size() + 1, ' ');
  char* end = words.data();
  // A word counts once, and most repeats are caught by remembering one word for each hash. Only a word of up to eight
  // bytes is its own number.
  std::array<std::uint64_t, 1024> seen{};
  for_each_piece_of(text, is_between_words, [&](std::string_view word) {
    if (const std::string_view stem = stem_of(word); !stem.empty()) word = stem;
    std::uint64_t number = 0;
    for (const char c : word) {
      number = number << 8U | static_cast<unsigned char>(c);
      *end++ = c;
    }
    const bool is_repeat =
        word.size() <= sizeof number && std::exchange(seen[number * 0x9E3779B97F4A7C15U >> 54U], number) == number;
    end -= is_repeat ? word.size() : 0;
    *end = ' ';
    end += is_repeat ? 0 : 1;
  });
  return {words.data(), end};
}

void index_texts(Database& database, const std::map<std::int64_t, std::string>& prepared) {
  for (Query row = database.query("SELECT id FROM readings WHERE id > (SELECT indexed_reading FROM store) ORDER BY id");
       row.next();) {
    const std::int64_t id = row.integer();
    std::string words;
    try {
      const auto known = prepared.find(id);
      words = known != prepared.end() ? known->second : indexed_words(reading_text(database, id));
    } catch (const StoreError&) {
      // A damaged text is reported when it is asked for, and must not keep the others from being found.
      continue;
    }
    database.run("INSERT INTO notice_words (rowid, text) VALUES (?, ?)", id, words);
  }
  database.run("UPDATE store SET indexed_reading = coalesce((SELECT max(id) FROM readings), 0)");
}

std::vector<std::string> search_words(std::string_view query) {
  std::vector<std::string> words(1);
  for (std::size_t at = 0; at < query.size(); ++at) {
    const std::string_view rest = query.substr(at);
    // The blocks of UTF-8 that hold signs and punctuation.
    const bool is_long_sign = rest.starts_with('\xE2') || rest.starts_with("\xE3\x80") || rest.starts_with("\xEF\xBC");
    const bool is_short_sign = rest.starts_with('\xC2') || rest.starts_with("\xC3\x97") || rest.starts_with("\xC3\xB7");
    const bool is_sign =
        is_long_sign || is_short_sign || (is_ascii(rest[0]) && !is_letter(rest[0]) && !is_digit(rest[0]));
    is_sign ? static_cast<void>(words.emplace_back()) : words.back().push_back(rest[0]);
    at += is_long_sign ? 2 : is_short_sign ? 1 : 0;
  }
  std::erase(words, "");
  return words;
}

TextHits search_texts(Database& database, const std::vector<std::string>& words, std::int64_t limit,
                      std::int64_t offset) {
  std::string match;
  bool has_stems = false;
  for (const std::string& word : words) {
    const std::string_view stem = stem_of(word);
    has_stems |= !stem.empty();
    const bool is_last = &word == &words.back();
    // Next to a sign outside ASCII, a code is indexed whole.
    match += fmt::format(R"(("{}" OR "{}"{}){})", stem.empty() ? word : stem, word, is_last ? "*" : "",
                         is_last ? "" : " AND ");
  }
  const std::string from =
      std::string(words.empty() ? " FROM readings r WHERE ?1 IS NULL"
                                : " FROM notice_words(?1) w CROSS JOIN readings r ON r.id = w.rowid WHERE 1") +
      " AND EXISTS (SELECT 1 FROM sources WHERE reading_id = r.id AND current = 1)";
  TextHits found;
  if (has_stems) {
    std::set<std::string> notices;
    for (Query row = database.query("SELECT notice_id, r.id" + from + " ORDER BY 2 DESC", match); row.next();) {
      const TextHit hit{row.text(), row.integer()};
      if (!has_codes(reading_text(database, hit.reading_id), words) || !notices.insert(hit.notice_id).second) continue;
      if (found.total++ >= offset && std::ssize(found.hits) < limit) found.hits.push_back(hit);
    }
    return found;
  }
  for (Query row = database.query("SELECT count(DISTINCT notice_id)" + from, match); row.next();)
    found.total = row.integer();
  for (Query row =
           database.query("SELECT notice_id, max(r.id)" + from + " GROUP BY 1 ORDER BY 2 DESC LIMIT ?2 OFFSET ?3",
                          match, limit, offset);
       row.next();)
    found.hits.push_back({row.text(), row.integer()});
  return found;
}

}  // namespace exday::store
