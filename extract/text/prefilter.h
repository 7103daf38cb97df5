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
  /// The marks of the literals, and the groups, of one alternative, of which all are needed.
  struct Branch {
    std::vector<Fingerprint::Mark> marks;
    std::vector<Prefilter> groups;
  };

  Prefilter() = default;
  /// Takes the pattern up to and with its closing bracket. `lead` is the literal that stands right before it.
  /// Returns whether it can match anything but gaps.
  bool parse(std::string_view& rest, const std::string& lead);
  template <typename Has>
  bool holds(Has has) const;

  std::vector<Branch> branches_;
};

}  // namespace exday::extract
