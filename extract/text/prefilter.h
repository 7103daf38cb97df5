#pragma once

// Most patterns cannot match most notices, for want of some word. Telling so takes no search, and spares compiling
// them.

#include <bitset>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

namespace exday::extract {

/// Which bytes and meanings a text has, and which runs of three and of five bytes once its spaces and hyphens are
/// left out. It may err towards yes.
class Fingerprint {
 public:
  using Mark = std::uint32_t;
  /// Bytes come first, then meanings, and from here on the hashes of runs.
  static constexpr Mark kFirstRun = 2048;
  static constexpr unsigned kHashBits = 17;

  Fingerprint() = default;
  explicit Fingerprint(std::string_view text);

  void add_meaning(std::size_t meaning);
  bool has(Mark mark) const { return marks_[mark]; }
  /// Differs from text to text.
  std::uint64_t serial() const { return serial_; }

 private:
  std::bitset<kFirstRun + (1U << kHashBits)> marks_;
  std::uint64_t serial_ = 0;
};

/// What a text must hold for a pattern to match: for `new\s?(?:lot|size)`, "newlot" or "newsize".
class Prefilter {
 public:
  /// In RE2's syntax, over bytes.
  explicit Prefilter(std::string_view pattern);

  /// Three bytes that no text has, by which a pattern asks for a meaning of the lexicon.
  static std::string sign_of(std::size_t meaning);

  bool may_match(const Fingerprint& text) const;
  /// Whether every match holds a phrase of the lexicon.
  bool needs_a_meaning() const;

 private:
  /// A test of one mark, and the steps that follow on yes and on no. Kept in one row, they are quick to reach.
  struct Step {
    Fingerprint::Mark mark;
    std::uint16_t if_present;
    std::uint16_t if_absent;
  };
  struct Choice;

  /// Adds the steps that lead to `met` if the text has what the choice needs, and else to `failed`. Gives the first.
  std::uint16_t compile(const Choice& choice, std::uint16_t met, std::uint16_t failed);
  template <typename Has>
  bool holds(Has has) const;

  /// The first two stand for no and yes.
  std::vector<Step> steps_{2};
  std::uint16_t first_;
};

}  // namespace exday::extract
