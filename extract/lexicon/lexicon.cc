#include "exday/extract/lexicon/lexicon.h"

#include <algorithm>
#include <cstring>
#include <numeric>
#include <span>
#include <tuple>
#include <utility>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

/// So many bytes do not come together by chance from other words, or within them.
constexpr std::size_t kSureAcrossSpaces = 8;
constexpr std::size_t kSureWithinWords = 10;

std::size_t hash_of_start(const char* key) {
  std::uint32_t bytes = 0;
  static_assert(sizeof bytes == Phrase::kShortestOpen);
  std::memcpy(&bytes, key, sizeof bytes);
  return bytes * 0x9E3779B1U >> 16U;
}

/// "ordinary dividend" is too long to stand within other words by chance.
bool is_sure_within_words(const Phrase& phrase) {
  return phrase.key.size() >= kSureWithinWords && phrase.starts_word.any();
}

/// A Latin letter. Chinese has no words to begin or end.
inline bool is_letter_at(std::string_view text, std::size_t at) {
  constexpr char kAccented = '\xC3';
  return at < text.size() && (is_letter(text[at]) || text[at] == kAccented || (at > 0 && text[at - 1] == kAccented));
}

}  // namespace

template <typename Visit>
void Lexicon::each_prefix(const char* letters, Visit visit) const {
  std::size_t size = 0;
  for (std::size_t next = first_nodes_[static_cast<unsigned char>(letters[0])]; next != 0;) {
    const Node& node = nodes_[next];
    const char* const label = labels_.data() + node.label;
    // A space is in no label, and so ends the walk.
    for (std::size_t at = 1; at < node.label_size; ++at) {
      if (label[at] != letters[size + at]) return;
    }
    size += node.label_size;
    if (node.entries > 0) visit(node, size);
    const char* const firsts = label + node.label_size;
    std::size_t child = 0;
    while (child < node.children && firsts[child] != letters[size]) ++child;
    next = child == node.children ? 0 : node.first_child + child;
  }
}

class Lexicon::Search {
 public:
  Search(const Lexicon& lexicon, std::string_view text, std::string_view lower)
      : lexicon_(lexicon), text_(text), lower_(lower) {}

  std::vector<Mention> run() {
    found_.reserve(lower_.size() / 8);
    key_sizes_.reserve(lower_.size() / 8);
    leave_gaps_out();
    for (const std::uint32_t first : likely_starts()) {
      const bool is_covered = offsets_[first] < covered_until_;
      lexicon_.each_prefix(&letters_[first], [&](const Node& node, std::size_t size) {
        if (!node.may_end_anywhere && !is_edge(offsets_[first + size - 1] + 1, size)) return;
        for (const Entry& entry : std::span(lexicon_.entries_).subspan(node.first_entry, node.entries))
          take(entry, first, is_covered);
      });
    }
    return std::move(found_);
  }

 private:
  // This and the next have no branches, as words come at no regular pace.
  void leave_gaps_out() {
    letters_.resize(lower_.size() + Phrase::kShortestOpen);
    offsets_.resize(lower_.size());
    char* const letters = letters_.data();
    std::uint32_t* const offsets = offsets_.data();
    std::size_t size = 0;
    std::uint32_t offset = 0;
    for (const char c : lower_) {
      letters[size] = c;
      offsets[size] = offset++;
      size += static_cast<std::size_t>(!is_gap(c));
    }
    offsets_.resize(size);
    letters_.replace(size, std::string::npos, Phrase::kShortestOpen, ' ');
  }

  /// Most letters are within a word, where few phrases can start.
  std::vector<std::uint32_t> likely_starts() const {
    std::vector<std::uint32_t> starts(offsets_.size());
    std::size_t count = 0;
    std::uint32_t at = 0;
    for (const std::uint32_t offset : offsets_) {
      static constexpr ByteTable kIsSmall(is_lower);
      const unsigned is_inner = static_cast<unsigned>(kIsSmall(text_[offset])) &
                                static_cast<unsigned>(offset > 0 && kIsSmall(lower_[offset - 1]));
      starts[count] = at;
      count += (is_inner ^ 1U) | static_cast<unsigned>(lexicon_.inner_starts_[hash_of_start(&letters_[at++])]);
    }
    starts.resize(count);
    return starts;
  }

  bool is_edge(std::size_t at, std::size_t key_size) const {
    if (at == 0 || at == text_.size()) return true;
    if (is_digit(text_[at - 1]) && is_digit(text_[at])) return false;
    // "SubjectAdjustment"
    const bool turns_capital = key_size > 2 && is_lower(text_[at - 1]) && is_upper(text_[at]);
    return !is_letter_at(text_, at - 1) || !is_letter_at(text_, at) || turns_capital;
  }

  /// Whether the gaps within the phrase's letters, from `first` on, leave it the same phrase.
  bool has_fitting_gaps(const Phrase& phrase, std::size_t first, bool is_whole_words) const {
    // A hyphen may break a word, also at a line's end.
    constexpr std::size_t kLongestGap = 3;
    const std::size_t size = phrase.key.size();
    for (std::size_t at = 1; at < size; ++at) {
      const std::size_t gap = offsets_[first + at - 1] + 1;
      if (gap == offsets_[first + at]) continue;
      if (offsets_[first + at] - gap > kLongestGap) return false;
      // "closing price S" is not "closing prices".
      const bool may_part = size >= kSureAcrossSpaces && is_whole_words && at != 1 && at != size - 1;
      if (lower_[gap] != '-' && !phrase.starts_word[at] && !may_part) return false;
    }
    return true;
  }

  void take(const Entry& entry, std::size_t first, bool is_covered) {
    const Phrase& phrase = entry.phrase;
    const std::size_t size = phrase.key.size();
    Span span{offsets_[first], offsets_[first + size - 1] + 1};
    const bool ends = phrase.is_open_after || is_edge(span.end, size);
    const bool starts = phrase.is_open_before || is_edge(span.begin, size);
    // "ordinary dividend" is not within "extraordinary dividend".
    if ((!starts || !ends) && (!is_sure_within_words(phrase) || (!starts && is_covered))) return;
    if (span.size() > size && !has_fitting_gaps(phrase, first, starts && ends)) return;
    while (phrase.is_open_before && !is_edge(span.begin, size)) --span.begin;
    while (phrase.is_open_after && !is_edge(span.end, size)) ++span.end;
    insert({span, entry.meaning, entry.venue, entry.taught}, size);
    covered_until_ = std::max(covered_until_, span.end);
  }

  /// Its place is at the end, or near it.
  void insert(const Mention& mention, std::size_t key_size) {
    // Of two over one span, the user's comes first, and then the one that spells more of it out.
    const auto rank = [](const Mention& each, std::size_t size) {
      return std::tuple(each.span.begin, ~each.span.end, each.taught == nullptr, ~size);
    };
    found_.push_back(mention);
    key_sizes_.push_back(key_size);
    for (std::size_t at = found_.size() - 1;
         at > 0 && rank(mention, key_size) < rank(found_[at - 1], key_sizes_[at - 1]); --at) {
      std::swap(found_[at], found_[at - 1]);
      std::swap(key_sizes_[at], key_sizes_[at - 1]);
    }
  }

  const Lexicon& lexicon_;
  std::string_view text_;
  std::string_view lower_;
  /// The text without its gaps, and a few spaces after it.
  std::string letters_;
  /// Where each of those letters stands in the text.
  std::vector<std::uint32_t> offsets_;
  std::vector<Mention> found_;
  std::vector<std::size_t> key_sizes_;
  std::size_t covered_until_ = 0;
};

const Lexicon& Lexicon::built_in() {
  static const Lexicon lexicon({});
  return lexicon;
}

Lexicon::Lexicon(std::vector<WordRow> taught) : taught_(std::move(taught)) {
  std::vector<Entry> listed;
  const auto add = [&](Phrase phrase, const WordRow& row, const WordRow* users) {
    if (phrase.is_open_before || is_sure_within_words(phrase)) inner_starts_.set(hash_of_start(phrase.key.data()));
    listed.push_back({std::move(phrase), Meaning::named(row.means).value(), row.venue, users});
  };
  for (const WordRow& row : built_in_rows()) {
    for (Phrase& phrase : expand_shorthand(row.words)) add(std::move(phrase), row, nullptr);
  }
  for (const WordRow& row : taught_) add(literal_phrase(row.words), row, &row);
  // Of two with one key, the later row comes first.
  std::vector<std::size_t> order(listed.size());
  std::iota(order.rbegin(), order.rend(), 0);
  std::ranges::stable_sort(order, {}, [&listed](std::size_t at) { return std::string_view(listed[at].phrase.key); });
  entries_.reserve(listed.size());
  for (const std::size_t at : order) entries_.push_back(std::move(listed[at]));
  nodes_.resize(1);
  index(0, 0, entries_.size(), 0);
  for (std::uint32_t child = 0; child < nodes_[0].children; ++child)
    first_nodes_.at(static_cast<unsigned char>(labels_[child])) = nodes_[0].first_child + child;
}

void Lexicon::index(std::size_t node, std::size_t first, std::size_t last, std::size_t depth) {
  const auto key_of = [this](std::size_t entry) { return std::string_view(entries_[entry].phrase.key); };
  const std::string_view rest = key_of(first).substr(depth);
  const std::string_view label(rest.begin(), std::ranges::mismatch(rest, key_of(last - 1).substr(depth)).in1);
  depth += label.size();
  Node made{static_cast<std::uint32_t>(labels_.size()), static_cast<std::uint32_t>(nodes_.size()),
            static_cast<std::uint32_t>(first), 0, static_cast<std::uint8_t>(label.size())};
  labels_ += label;
  for (; first < last && key_of(first).size() == depth; ++first, ++made.entries)
    made.may_end_anywhere |= entries_[first].phrase.is_open_after || is_sure_within_words(entries_[first].phrase);
  const auto end_of_child = [&](std::size_t begin) {
    std::size_t end = begin;
    while (end < last && key_of(end)[depth] == key_of(begin)[depth]) ++end;
    return end;
  };
  for (std::size_t at = first; at < last; at = end_of_child(at), ++made.children) labels_ += key_of(at)[depth];
  nodes_[node] = made;
  nodes_.resize(nodes_.size() + made.children);
  for (std::size_t child = made.first_child; first < last; ++child) {
    const std::size_t end = end_of_child(first);
    index(child, std::exchange(first, end), end, depth);
  }
}

std::vector<Mention> Lexicon::find(std::string_view text, std::string_view lower) const {
  return Search(*this, text, lower).run();
}

std::vector<Meaning> Lexicon::meanings_of(const Phrase& phrase, std::optional<Venue> venue) const {
  std::vector<Meaning> found;
  auto entry = std::ranges::partition_point(entries_, [&](const Entry& each) { return each.phrase.key < phrase.key; });
  for (; entry != entries_.end() && entry->phrase.key == phrase.key; ++entry) {
    if (!venue || !entry->venue || entry->venue == venue) found.push_back(entry->meaning);
  }
  return found;
}

}  // namespace exday::extract
