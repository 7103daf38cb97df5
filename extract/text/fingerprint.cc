#include "exday/extract/text/fingerprint.h"

#include <bit>

#include "exday/extract/lexicon/phrases.h"

namespace exday::extract {

Fingerprint::Fingerprint(std::string_view text)
    : block_bits_(static_cast<unsigned>(std::countr_zero(std::bit_ceil(text.size() / 64 + 1)))) {
  std::uint64_t latest = 0;
  const std::size_t block_size = std::size_t{1} << block_bits_;
  for (std::size_t begin = 0; begin < text.size(); begin += block_size) {
    const Blocks block = block_at(begin);
    for (const char c : text.substr(begin, block_size)) {
      const auto byte = static_cast<unsigned char>(c);
      blocks_[byte] |= block;
      // Without a branch, as gaps come at no regular pace. A gap marks the runs before it again.
      const std::uint64_t is_kept = static_cast<std::uint64_t>(is_gap(c)) - 1;
      latest = latest << (8U & is_kept) | (byte & is_kept);
      add(mark_of_run(latest, kShortRun), block);
      add(mark_of_run(latest, kLongRun), block);
    }
  }
  for (std::size_t digit = '0'; digit <= '9'; ++digit) blocks_[kAnyDigit] |= blocks_[digit];
  for (Mark mark = 0; mark <= kAnyDigit; ++mark) marks_[mark] = blocks_[mark] != 0;
}

Span Fingerprint::span_of(Blocks blocks) const {
  return {static_cast<std::size_t>(std::countr_zero(blocks)) << block_bits_,
          static_cast<std::size_t>(64 - std::countl_zero(blocks)) << block_bits_};
}

}  // namespace exday::extract
