#pragma once

#include <array>
#include <bitset>
#include <cstdint>
#include <optional>
#include <string>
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
  };
  /// Of a trie over the keys, in which a node takes all the bytes up to the next fork or the end of a key.
  struct Node {
    /// Where its bytes are in `labels_`. The first bytes of its children follow them.
    std::uint32_t label = 0;
    std::uint32_t first_child = 0;
    std::uint32_t first_entry = 0;
    std::uint32_t entries = 0;
    std::uint8_t label_size = 0;
    std::uint8_t children = 0;
    /// Whether one of its entries may end within a word.
    bool may_end_anywhere = false;
  };
  class Search;

  /// Makes the node for the entries from `first` to `last`, which agree in `depth` bytes that its parents have.
  void index(std::size_t node, std::size_t first, std::size_t last, std::size_t depth);
  /// Visits each node with entries whose key opens `letters`, and that key's size, the shortest first. A space
  /// ends the letters.
  template <typename Visit>
  void each_prefix(const char* letters, Visit visit) const;

  std::vector<WordRow> taught_;
  /// In the order of their keys.
  std::vector<Entry> entries_;
  /// The root comes first, and a node's children stand together.
  std::vector<Node> nodes_;
  std::string labels_;
  /// For each byte, the root's child or 0.
  std::array<std::uint32_t, 256> first_nodes_{};
  /// By a hash of their first bytes, the keys that may start within a word.
  std::bitset<65536> inner_starts_;
};

}  // namespace exday::extract
