#pragma once

#include <bitset>
#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "exday/extract/lexicon/meanings.h"
#include "exday/extract/lexicon/phrases.h"
#include "exday/extract/lexicon/span.h"

namespace exday::extract {

/// Where a text has a phrase of the lexicon.
struct Mention {
  Span span;
  Meaning meaning;
  std::optional<Venue> venue;
  /// The user's row, which the lexicon owns, or null for a built-in one.
  const WordRow* taught = nullptr;
};

/// The built-in phrases and a user's, all found in one pass over a text. It is safe to share.
///
/// Letter case, hyphens and line breaks do not matter, and a phrase's words may run together. A phrase starts and ends
/// where words do, so "ex-date" is not in "index date", unless it is too long to stand within others by chance.
class Lexicon {
 public:
  static const Lexicon& built_in();
  /// The rows must have passed fault_of(). Their words are literal.
  explicit Lexicon(std::vector<WordRow> taught);
  Lexicon(const Lexicon&) = delete;
  Lexicon& operator=(const Lexicon&) = delete;

  const std::vector<WordRow>& taught() const { return taught_; }
  /// In the order of the text, and at one place the longest first. Mentions overlap: "special dividend" holds
  /// "dividend". `lower` is the text in lower case.
  std::vector<Mention> find(std::string_view text, std::string_view lower) const;
  /// What the phrase means at a venue or, without one, at any.
  std::vector<Meaning> meanings_of(const Phrase& phrase, std::optional<Venue> venue) const;

 private:
  struct Entry {
    Phrase phrase;
    Meaning meaning;
    std::optional<Venue> venue;
    const WordRow* taught;
    /// The next entry with the same key.
    std::uint32_t next = 0;
  };
  /// Of a trie over the keys, which is a hash table of its edges: a node is known by its place in the table.
  struct Node {
    /// The parent and the byte; 0 in a free place.
    std::uint32_t edge = 0;
    std::uint32_t entry = 0;
  };
  /// No node has the root's place, so it also stands for none.
  static constexpr std::uint32_t kRoot = 0;
  class Search;

  void index(std::uint32_t entry);
  /// Where the child is, or would be put.
  std::uint32_t place_of(std::uint32_t node, char byte) const;
  std::uint32_t child(std::uint32_t node, char byte) const;

  std::vector<WordRow> taught_;
  std::vector<Entry> entries_;
  std::vector<Node> nodes_;
  /// By a hash of their first bytes, the keys that may start within a word.
  std::bitset<65536> inner_starts_;
};

}  // namespace exday::extract
