#include "exday/extract/text/prose.h"

#include <algorithm>
#include <functional>
#include <utility>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

constexpr std::size_t kSentenceReach = 500;
/// No sentence ends in one of these.
constexpr std::string_view kHangingWords =
    "a an and at by for from in is of on the to with eur sek nok dkk chf gbp usd";

/// A bare "2/3" is a page's number only at the page's edge.
bool is_page_number(std::string_view line, bool is_at_edge) {
  static const Pattern at_edge(R"(^(?:- \d{1,3} -|\d / \d)$)");
  static const Pattern pattern(R"((?i)^(?:(?:page|seite|sida)_\d+(?: (?:of|von|av|/) \d+)?|\d{1,2} \(\d{1,2}\))$)");
  return line.size() < 20 && (pattern.in(line) || (is_at_edge && at_edge.in(line)));
}

/// Two ISINs and two more codes with digits, and nothing like a sentence.
bool is_series_row(std::string_view line) {
  int isins = 0;
  int codes = 0;
  while (!line.empty()) {
    std::size_t size = 0;
    while (size < line.size() && !is_space(line[size]) && !is_digit(line[size])) ++size;
    if (size == line.size() || !is_digit(line[size])) return false;
    while (size < line.size() && !is_space(line[size])) ++size;
    ++(size == 12 && is_digit(line[11]) && is_letter(line[0]) ? isins : codes);
    line.remove_prefix(std::min(size + 1, line.size()));
  }
  return isins >= 2 && codes >= 2;
}

std::size_t index_at(const std::vector<Span>& spans, std::size_t offset) {
  const auto next =
      std::upper_bound(spans.begin(), spans.end(), offset, [](std::size_t at, Span span) { return at < span.begin; });
  return next == spans.begin() ? 0 : static_cast<std::size_t>(next - spans.begin()) - 1;
}

/// The last word of a text, which starts after the last byte that `parts_words`.
std::string_view last_word(std::string_view text, const ByteTable& parts_words) {
  return {std::find_if(text.rbegin(), text.rend(), std::cref(parts_words)).base(), text.end()};
}

constexpr ByteTable kIsBeforeWord(" \t\r\n(");

bool is_continuation_byte(char c) { return (static_cast<unsigned char>(c) & 0xC0U) == 0x80U; }

}  // namespace

bool is_abbreviation(std::string_view word) {
  const bool initials = !word.empty() && is_letter(word.back()) && (word.size() == 1 || word[word.size() - 2] == '.');
  return initials ||
         is_one_of(
             word,
             "rs re no nr ltd inc co corp ser chr st dr ref approx jan feb mar apr jun jul aug sep sept oct nov dec");
}

Prose::Prose(const ingest::Document& document, const Lexicon& lexicon, const std::vector<Aside>& surroundings) {
  const auto begin_of = [](const Aside& aside) { return static_cast<std::size_t>(aside.offset); };
  const auto end_of = [&](const Aside& aside) { return begin_of(aside) + static_cast<std::size_t>(aside.length); };
  auto aside = surroundings.begin();
  std::size_t stored = 0;
  bool after_gap = false;
  source_lines_.reserve(document.lines.size());
  lines_.reserve(document.lines.size());
  origins_.reserve(document.lines.size());
  text_.reserve(document.text_size());
  for (const ingest::Line& line : document.lines) {
    if (line.starts_paragraph && stored > 0) ++stored;
    const Span whole{stored, stored + line.text.size()};
    stored = whole.end + 1;
    after_gap |= line.starts_paragraph;
    bool is_kept = is_series_row(line.text);
    const bool is_at_edge = &line == &document.lines.back() || (&line + 1)->page != line.page ||
                            (&line != document.lines.data() && (&line - 1)->page != line.page);
    const bool is_prose = !is_kept && !is_page_number(line.text, is_at_edge);
    for (std::size_t at = whole.begin; is_prose && at < whole.end;) {
      while (aside != surroundings.end() && end_of(*aside) <= at) ++aside;
      const std::size_t stop = aside == surroundings.end() ? whole.end : std::clamp(begin_of(*aside), at, whole.end);
      const std::string_view part = trim(Span{at - whole.begin, stop - whole.begin}.of(line.text));
      if (!part.empty()) append(line, part, whole.begin, std::exchange(after_gap, false));
      is_kept |= !part.empty();
      after_gap |= stop < whole.end;
      at = stop < whole.end ? end_of(*aside) : stop;
    }
    if (is_kept) source_lines_.push_back(&line);
  }
  lower_ = to_lower(text_);
  has_mixed_case_ = lower_ != text_ && std::any_of(text_.begin(), text_.end(), is_lower);
  mend_wraps();
  of_all_venues_ = lexicon.find(text_, lower_);
  fingerprint_ = std::make_unique<Fingerprint>(lower_);
  scanned_ = {lower_, {}, fingerprint_.get()};
  for (const Mention& mention : of_all_venues_) fingerprint_->add_meaning(mention.meaning.index(), mention.span.begin);
  set_venue(std::nullopt);
  find_quoted_titles();
  split_sentences();
}

/// A company's own statement may stand in quotes too, but is not cited by a number or as a title.
void Prose::find_quoted_titles() {
  static const Pattern cited(
      R"((?:{exchange_notice|circular|reference}[^"\n]{0,16}\d[^"\n]{0,3}|{titled}:?_)("[^"\n]{12,160}"))");
  constexpr std::size_t kShortestTitle = 12;
  const std::size_t first_quote = text_.find('"');
  if (first_quote == std::string::npos || text_.find('"', first_quote + kShortestTitle) == std::string::npos) return;
  for (const Match& match : find_all(cited)) quoted_titles_.push_back(match[1]);
  if (quoted_titles_.empty()) return;
  std::erase_if(of_all_venues_, [this](const Mention& each) { return is_in_quoted_title(each.span.begin); });
  set_venue(std::nullopt);
}

bool Prose::is_in_quoted_title(std::size_t offset) const {
  return !quoted_titles_.empty() && quoted_titles_[index_at(quoted_titles_, offset)].holds(offset);
}

void Prose::set_venue(std::optional<Venue> venue) {
  mentions_ = of_all_venues_;
  std::erase_if(mentions_, [venue](const Mention& each) {
    return each.venue && each.venue != venue && (venue || each.taught == nullptr);
  });
  scanned_.mentions = mentions_;
}

std::string_view Prose::meaning_of(Span words) const {
  auto each = std::partition_point(mentions_.begin(), mentions_.end(),
                                   [words](const Mention& mention) { return mention.span.begin < words.begin; });
  for (; each != mentions_.end() && each->span.begin == words.begin; ++each) {
    if (each->span.end == words.end) return each->meaning.name();
  }
  return {};
}

void Prose::append(const ingest::Line& line, std::string_view part, std::size_t line_offset, bool after_gap) {
  if (!text_.empty()) text_ += after_gap ? '\n' : '\r';
  lines_.push_back({text_.size(), text_.size() + part.size()});
  origins_.push_back(
      {{line.page, line.number}, line_offset + static_cast<std::size_t>(part.data() - line.text.data())});
  text_ += part;
}

bool Prose::wraps(std::size_t index) const {
  constexpr std::size_t kFullLine = 50;
  if (index + 1 >= lines_.size()) return false;
  const std::string_view line = lines_[index].of(text_);
  const std::string_view next = lines_[index + 1].of(text_);
  if (line.size() < kFullLine || contains(next, "\t") || std::count(line.begin(), line.end(), '\t') > 1) return false;
  const std::string_view word = last_word(lines_[index].of(lower_), kIsBeforeWord);
  if (line.ends_with('.')) return is_abbreviation(word.substr(0, word.size() - 1)) && is_lower(next.front());
  return line.ends_with(',') || is_one_of(word, kHangingWords) ||
         (has_mixed_case_ && is_lower(next.front()) && !line.ends_with(':'));
}

/// A page break, or a blank line after every line, may fall within a sentence, and then starts no paragraph.
void Prose::mend_wraps() {
  constexpr std::size_t kWidestWrap = 130;
  constexpr std::size_t kFullLine = 55;
  const bool is_double_spaced = !contains(text_, "\r");
  std::size_t plain_wraps = 0;
  for (std::size_t at = 0; at + 1 < lines_.size(); ++at) {
    if (text_[lines_[at].end] != '\n' || !wraps(at)) continue;
    text_[lines_[at].end] = lower_[lines_[at].end] = '\r';
    ++plain_wraps;
  }
  // Where blank lines say nothing, a full line also wraps before a capital or a figure.
  for (std::size_t at = 0; at + 1 < lines_.size(); ++at) {
    const std::string_view line = lines_[at].of(text_);
    const bool is_page_turn = origins_[at].place.page != origins_[at + 1].place.page;
    const bool is_open = line.size() >= kFullLine && line.size() <= kWidestWrap && !contains(line, "\t") &&
                         !line.ends_with('.') && !line.ends_with(':');
    if (is_open && (is_page_turn || (is_double_spaced && plain_wraps > 0)))
      text_[lines_[at].end] = lower_[lines_[at].end] = '\r';
  }
}

void Prose::split_sentences() {
  static const Pattern month("^{month=*}");
  std::size_t start = 0;
  // A sentence can end only after a full stop or at a paragraph's end.
  std::size_t stop = 0;
  std::size_t paragraph = 0;
  const auto next_after = [&](std::size_t at) {
    if (stop <= at) stop = std::min(text_.find('.', at), text_.size()) + 1;
    if (paragraph <= at) paragraph = text_.find('\n', at + 1);
    return std::min(stop, paragraph);
  };
  for (std::size_t at = next_after(0); at + 1 < text_.size(); at = next_after(at)) {
    const char last = text_[at - 1];
    bool ends = false;
    if (last == '.' && is_space(text_[at])) {
      const std::string_view word = last_word(lower().substr(0, at - 1), kIsBeforeWord);
      const bool is_day = word.size() <= 2 && to_int(word) && has(month, after(at + 1, 12));
      ends = text_[at] == '\n' ? !is_one_of(word, "rs re no") : !is_day && !is_abbreviation(word);
    } else if (text_[at] == '\n') {
      // A paragraph may be only a page break or a double-spaced line within a sentence.
      const std::string_view word = last_word(lower().substr(0, at), is_space);
      const bool runs_on =
          (has_mixed_case_ && is_lower(text_[at + 1]) && is_lower(last)) || is_one_of(word, kHangingWords);
      ends = last != ':' && last != ',' && !runs_on;
    }
    if (!ends) continue;
    sentences_.push_back({start, at});
    start = at + 1;
  }
  sentences_.push_back({start, text_.size()});
}

std::size_t Prose::line_index(std::size_t offset) const { return index_at(lines_, offset); }

Span Prose::line_at(std::size_t offset) const { return lines_.empty() ? Span{} : lines_[line_index(offset)]; }

Span Prose::sentence_at(std::size_t offset) const {
  const Span whole = sentences_[index_at(sentences_, offset)];
  Span near{std::max(whole.begin, before(offset, kSentenceReach).begin), std::min(whole.end, offset + kSentenceReach)};
  while (near.begin > whole.begin && near.begin < offset && !is_space(text_[near.begin - 1])) ++near.begin;
  while (near.end < whole.end && near.end > offset && !is_space(text_[near.end])) --near.end;
  return near;
}

Span Prose::trimmed(Span span, std::string_view unwanted) const {
  span.end = std::min(span.end, text_.size());
  while (!span.empty() && unwanted.find(text_[span.begin]) != std::string_view::npos) ++span.begin;
  while (!span.empty() && unwanted.find(text_[span.end - 1]) != std::string_view::npos) --span.end;
  return span;
}

bool Prose::is_in_capitals(Span span) const {
  const std::string_view printed = span.of(text_);
  return !has_mixed_case_ || std::none_of(printed.begin(), printed.end(), is_lower);
}

std::string Prose::words(Span span) const {
  while (!span.empty() && is_continuation_byte(text_[span.begin])) ++span.begin;
  while (span.end < text_.size() && is_continuation_byte(text_[span.end])) ++span.end;
  std::string words(trim(span.of(text_)));
  std::replace_if(words.begin(), words.end(), is_space, ' ');
  return words;
}

Place Prose::place(std::size_t offset) const { return origins_.empty() ? Place{} : origins_[line_index(offset)].place; }

std::size_t Prose::stored_offset(std::size_t offset) const {
  const std::size_t line = line_index(offset);
  return origins_[line].stored_offset + offset - lines_[line].begin;
}

Evidence Prose::evidence(std::string_view key, Span span) const {
  span = trimmed(span);
  if (span.empty()) return {std::string(key), place(span.begin), {}, 0, 0};
  const std::size_t begin = stored_offset(span.begin);
  return {std::string(key), place(span.begin), words(span), static_cast<int>(begin),
          static_cast<int>(stored_offset(span.end - 1) + 1 - begin)};
}

std::size_t Prose::offset_of(const Evidence& evidence) const {
  const auto stored = static_cast<std::size_t>(evidence.offset);
  const auto next = std::partition_point(origins_.begin(), origins_.end(),
                                         [stored](const Origin& origin) { return origin.stored_offset <= stored; });
  if (next == origins_.begin()) return 0;
  return lines_[static_cast<std::size_t>(next - origins_.begin()) - 1].begin + stored - (next - 1)->stored_offset;
}

}  // namespace exday::extract
