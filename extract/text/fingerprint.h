#pragma once

#include <algorithm>
#include <array>
#include <bitset>
#include <cstdint>
#include <string_view>

#include "exday/extract/lexicon/span.h"

namespace exday::extract {

/// Some of the 64 equal blocks into which a text is cut, the first in the lowest bit.
using Blocks = std::uint64_t;
inline constexpr Blocks kAllBlocks = ~Blocks{0};

/// Where a text has each byte and each meaning, and each run of three and of five bytes once its spaces and hyphens
/// are left out. It may name a block too many, but never one too few. For one thread.
class Fingerprint {
 public:
  /// Bytes come first, then any digit, then meanings, and then the hashes of runs.
  using Mark = std::uint32_t;
  static constexpr Mark kAnyDigit = 256;
  static constexpr Mark kFirstMeaning = 257;
  static constexpr Mark kFirstRun = 1024;
  static constexpr std::size_t kShortRun = 3;
  static constexpr std::size_t kLongRun = 5;

  /// What a pattern has found out about this text.
  struct Note {
    /// Every match touches one of these.
    Blocks matches;
    /// Every phrase that the pattern sees starts in one of these.
    Blocks phrases;
  };

  explicit Fingerprint(std::string_view text);

  /// `latest` has the run's last byte lowest.
  static Mark mark_of_run(std::uint64_t latest, std::size_t length) {
    // The shift makes the product blind to the bytes before the run.
    const std::uint64_t scatter =
        0x9E3779B97F4A7C15U >> (64 - 8 * length) << (64 - 8 * length) | std::uint64_t{1} << (64 - 8 * length);
    return kFirstRun + static_cast<Mark>(latest * scatter >> (64 - kHashBits));
  }

  void add_meaning(std::size_t meaning, std::size_t offset) {
    add(kFirstMeaning + static_cast<Mark>(meaning), block_at(offset));
  }
  /// A run is where its last byte is, and a meaning where its phrase starts.
  Blocks where(Mark mark) const { return blocks_[place_of(mark)] * static_cast<Blocks>(marks_[mark]); }
  bool has(Mark mark) const { return marks_[mark]; }
  /// An empty span has the block that it stands in.
  Blocks blocks_of(Span span) const {
    return (block_at(span.empty() ? span.begin : span.end - 1) * 2 - 1) & ~(block_at(span.begin) - 1);
  }
  /// From the start of the first to the end of the last, which may lie past the text's.
  Span span_of(Blocks blocks) const;

  /// The note of the pattern with this number, from 1. `make` gives it if it is not kept.
  template <typename Make>
  Note note(std::uint32_t pattern, Make make) const {
    const std::size_t place = pattern % kNotes;
    if (noted_[place] != pattern) notes_[place] = make();
    noted_[place] = pattern;
    return notes_[place];
  }

 private:
  static constexpr unsigned kHashBits = 17;
  static constexpr std::size_t kRunPlaces = 2048;
  static constexpr std::size_t kNotes = 512;

  /// Several runs share a place.
  static std::size_t place_of(Mark mark) { return mark % kRunPlaces + (mark < kFirstRun ? 0 : kFirstRun); }
  void add(Mark mark, Blocks blocks) {
    marks_[mark] = true;
    blocks_[place_of(mark)] |= blocks;
  }
  Blocks block_at(std::size_t offset) const { return Blocks{1} << std::min<std::size_t>(offset >> block_bits_, 63); }

  unsigned block_bits_;
  std::bitset<kFirstRun + (1U << kHashBits)> marks_;
  std::array<Blocks, kFirstRun + kRunPlaces> blocks_{};
  mutable std::array<std::uint32_t, kNotes> noted_{};
  mutable std::array<Note, kNotes> notes_;
};

}  // namespace exday::extract
