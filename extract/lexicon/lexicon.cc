#include "exday/extract/lexicon/lexicon.h"

#include <algorithm>
#include <bit>
#include <bitset>
#include <cstring>
#include <tuple>
#include <utility>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

/// So many bytes do not come together by chance from other words, or within them.
constexpr std::size_t kSureAcrossSpaces = 8;
constexpr std::size_t kSureWithinWords = 10;

constexpr std::uint32_t kScatter = 0x9E3779B1;

std::uint32_t edge_of(std::uint32_t node, char byte) { return (node + 1) << 8U | static_cast<unsigned char>(byte); }

std::size_t hash_of_start(const char* key) {
  std::uint32_t bytes = 0;
  static_assert(sizeof bytes == Phrase::kShortestOpen);
  std::memcpy(&bytes, key, sizeof bytes);
  return bytes * kScatter >> 16U;
}

/// "ordinary dividend" is too long to stand within other words by chance.
bool is_sure_within_words(const Phrase& phrase) {
  return phrase.key.size() >= kSureWithinWords && phrase.starts_word.any();
}

/// A Latin letter. Chinese has no words to begin or end.
bool is_letter_at(std::string_view text, std::size_t at) {
  constexpr char kAccented = '\xC3';
  return at < text.size() && (is_letter(text[at]) || text[at] == kAccented || (at > 0 && text[at - 1] == kAccented));
}

}  // namespace

class Lexicon::Search {
 public:
  Search(const Lexicon& lexicon, std::string_view text, std::string_view lower)
      : lexicon_(lexicon), text_(text), lower_(lower) {}

  std::vector<Mention> run() {
    found_.reserve(lower_.size() / 8);
    const std::string letters = without_gaps(lower_) + std::string(Phrase::kShortestOpen, ' ');
    const char* next = letters.data();
    for (std::size_t begin = 0; begin < lower_.size(); ++begin) {
      if (is_gap(lower_[begin])) continue;
      // Most bytes are within a word, where few phrases can start.
      const bool is_inner = begin > 0 && is_lower(text_[begin]) && is_letter(text_[begin - 1]);
      if (!is_inner || lexicon_.inner_starts_[hash_of_start(next)]) walk_from(begin);
      ++next;
    }
    // Of two over one span, the user's comes first, and then the one that spells more of it out.
    const auto rank = [](const Found& each) {
      const Mention& mention = each.mention;
      return std::tuple(mention.span.begin, ~mention.span.end, mention.taught == nullptr, ~each.key_size);
    };
    std::stable_sort(found_.begin(), found_.end(), [&](const Found& a, const Found& b) { return rank(a) < rank(b); });
    std::vector<Mention> mentions;
    mentions.reserve(found_.size());
    for (const Found& each : found_) mentions.push_back(each.mention);
    return mentions;
  }

 private:
  struct Found {
    Mention mention;
    std::size_t key_size;
  };
  using Spaces = std::bitset<Phrase::kLongest + 1>;

  void walk_from(std::size_t begin) {
    Spaces spaces;
    std::size_t at = begin;
    std::size_t depth = 0;
    const bool is_covered = begin < covered_until_;
    for (std::uint32_t node = lexicon_.child(kRoot, lower_[at]); node != kRoot;
         node = lexicon_.child(node, lower_[at])) {
      ++depth;
      ++at;
      for (std::uint32_t entry = lexicon_.nodes_[node].entry; entry != 0; entry = lexicon_.entries_[entry - 1].next)
        take(lexicon_.entries_[entry - 1], {begin, at}, spaces, is_covered);
      // A hyphen may break a word, also at a line's end.
      const std::size_t gap = at;
      while (at < lower_.size() && at < gap + 3 && is_gap(lower_[at])) ++at;
      if (at == lower_.size()) return;
      spaces[depth] = at > gap && lower_[gap] != '-';
    }
  }

  bool is_edge(std::size_t at, std::size_t key_size) const {
    if (at == 0 || at == text_.size()) return true;
    if (is_digit(text_[at - 1]) && is_digit(text_[at])) return false;
    // "SubjectAdjustment"
    const bool turns_capital = key_size > 2 && is_lower(text_[at - 1]) && is_upper(text_[at]);
    return !is_letter_at(text_, at - 1) || !is_letter_at(text_, at) || turns_capital;
  }

  void take(const Entry& entry, Span span, const Spaces& spaces, bool is_covered) {
    const Phrase& phrase = entry.phrase;
    const std::size_t size = phrase.key.size();
    const bool ends = phrase.is_open_after || is_edge(span.end, size);
    const bool starts = phrase.is_open_before || is_edge(span.begin, size);
    // "ordinary dividend" is not within "extraordinary dividend".
    if ((!starts || !ends) && (!is_sure_within_words(phrase) || (!starts && is_covered))) return;
    const Spaces strays = spaces & ~phrase.starts_word;
    // "closing price S" is not "closing prices".
    const bool may_part = size >= kSureAcrossSpaces && starts && ends && !strays[1] && !strays[size - 1];
    if (strays.any() && !may_part) return;
    while (phrase.is_open_before && !is_edge(span.begin, size)) --span.begin;
    while (phrase.is_open_after && !is_edge(span.end, size)) ++span.end;
    found_.push_back({{span, entry.meaning, entry.venue, entry.taught}, size});
    covered_until_ = std::max(covered_until_, span.end);
  }

  const Lexicon& lexicon_;
  std::string_view text_;
  std::string_view lower_;
  std::vector<Found> found_;
  std::size_t covered_until_ = 0;
};

const Lexicon& Lexicon::built_in() {
  static const Lexicon lexicon({});
  return lexicon;
}

Lexicon::Lexicon(std::vector<WordRow> taught) : taught_(std::move(taught)) {
  std::size_t bytes = 0;
  const auto add = [&](Phrase phrase, const WordRow& row, const WordRow* users) {
    bytes += phrase.key.size();
    entries_.push_back({std::move(phrase), Meaning::named(row.means).value(), row.venue, users});
  };
  for (const WordRow& row : built_in_rows()) {
    for (Phrase& phrase : expand_shorthand(row.words)) add(std::move(phrase), row, nullptr);
  }
  for (const WordRow& row : taught_) add(literal_phrase(row.words), row, &row);
  nodes_.resize(std::bit_ceil(bytes + 2));
  // Taken by an edge that no search asks for.
  nodes_[kRoot].edge = 1;
  for (std::uint32_t entry = 1; entry <= entries_.size(); ++entry) index(entry);
}

void Lexicon::index(std::uint32_t entry) {
  const Phrase& phrase = entries_[entry - 1].phrase;
  std::uint32_t node = kRoot;
  for (const char byte : phrase.key) {
    const std::uint32_t next = place_of(node, byte);
    nodes_[next].edge = edge_of(node, byte);
    node = next;
  }
  entries_[entry - 1].next = std::exchange(nodes_[node].entry, entry);
  if (phrase.is_open_before || is_sure_within_words(phrase)) inner_starts_.set(hash_of_start(phrase.key.data()));
}

std::uint32_t Lexicon::place_of(std::uint32_t node, char byte) const {
  const std::uint32_t edge = edge_of(node, byte);
  const auto last = static_cast<std::uint32_t>(nodes_.size() - 1);
  // The place after the parent's is tried first, which keeps most of a phrase's nodes together in the cache.
  std::uint32_t place = (node + 1) & last;
  const std::uint32_t stride = edge * kScatter >> std::countl_zero(last) | 1U;
  while (nodes_[place].edge != edge && nodes_[place].edge != 0) place = (place + stride) & last;
  return place;
}

std::uint32_t Lexicon::child(std::uint32_t node, char byte) const {
  const std::uint32_t place = place_of(node, byte);
  return nodes_[place].edge == 0 ? kRoot : place;
}

std::vector<Mention> Lexicon::find(std::string_view text, std::string_view lower) const {
  return Search(*this, text, lower).run();
}

std::vector<Meaning> Lexicon::meanings_of(const Phrase& phrase, std::optional<Venue> venue) const {
  std::uint32_t node = kRoot;
  for (const char byte : phrase.key) {
    node = child(node, byte);
    if (node == kRoot) return {};
  }
  std::vector<Meaning> found;
  for (std::uint32_t at = nodes_[node].entry; at != 0; at = entries_[at - 1].next) {
    const Entry& entry = entries_[at - 1];
    if (!venue || !entry.venue || entry.venue == venue) found.push_back(entry.meaning);
  }
  return found;
}

}  // namespace exday::extract
