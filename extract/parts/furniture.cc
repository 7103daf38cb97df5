#include "exday/extract/parts/furniture.h"

#include <algorithm>
#include <array>

#include "exday/extract/recognition.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Shape = Passage::Shape;

/// A header has a sender and one more field, each once, so that a memo's own "Date:" after it is not swallowed.
void mark_mail_headers(const Prose& prose, std::vector<Passage>& passages) {
  static const Pattern field(
      R"(^(?:(from|von|från|de)|(sent|date|gesendet|datum|skickat|envoyé)|(to|an|till|à)|(subject|betreff|ämne|objet)|)"
      R"((cc|kopie|kopia)|bcc|reply-to|importance|attachments?|message-id|mime-version|content-[a-z-]+|x-[a-z-]+):)");
  static const Pattern by_mail(R"(@|(?:^|[\r\n])(?:sent|gesendet|skickat|envoyé):|: (?:fwd?|re|aw|wg|vb):)");
  for (std::size_t first = 0; first < passages.size(); ++first) {
    if (passages[first].shape == Shape::kRow || !prose.has(field, passages[first].span)) continue;
    std::array<bool, 6> seen{};
    std::size_t end = first;
    std::size_t line_end = 0;
    for (; end < passages.size(); ++end) {
      const Span span = passages[end].span;
      if (span.begin < line_end) continue;
      const auto match = prose.find(field, span);
      std::size_t group = seen.size() - 1;
      while (match && group > 0 && (*match)[group].empty()) --group;
      if (!match || (group > 0 && seen.at(group))) break;
      seen.at(group) = true;
      line_end = prose.line_at(span.begin).end;
    }
    const Span header{passages[first].span.begin, passages[end - 1].span.end};
    if (seen[1] && std::count(seen.begin(), seen.end(), true) > 1 && prose.has(by_mail, header)) {
      for (std::size_t at = first; at < end; ++at) passages[at].aside = Surrounding::kMail;
    }
    first = end - 1;
  }
}

const Pattern& menu_word() {
  static const std::string item =
      "{site_item}|skip to[a-z ]*|(?:special )?dividends|dividenden|mergers|takeovers|übernahmen|"
      "(?:stock )?splits|spin-offs|rights issues|corrections";
  static const Pattern pattern(R"((?:^|[\t>/»›·•|] )(?:)" + item + R"()(?:$| [\t>/»›·•|]))");
  return pattern;
}

/// A menu is a run of bare words, or a line of them, among which is one that only sites have.
void mark_menus(const Prose& prose, std::vector<Passage>& passages) {
  static const Pattern many_items(R"(^(?:[^\t>/»›·|\d.]{2,30} (?:[\t>/|]|»|›|·) ){2})");
  constexpr std::size_t kShortestMenu = 3;
  for (std::size_t first = 0; first < passages.size(); ++first) {
    Passage& passage = passages[first];
    if (passage.shape != Shape::kRow && prose.has(menu_word(), passage.span) && prose.has(many_items, passage.span))
      passage.aside = Surrounding::kMenu;
    std::size_t end = first;
    std::optional<std::size_t> last_site_word;
    for (; end < passages.size() && passages[end].shape == Shape::kBare; ++end) {
      if (prose.has(menu_word(), passages[end].span)) last_site_word = end;
    }
    // A list under a label is the notice's own: "What's this about:".
    const bool is_labelled = first > 0 && passages[first - 1].span.of(prose.text()).ends_with(':');
    if (last_site_word && end - first >= kShortestMenu && !is_labelled) {
      // The notice's letterhead may follow without a gap, and is as bare.
      for (std::size_t at = first; at < end; ++at) {
        const Span span = passages[at].span;
        if (at > *last_site_word && shows_a_venue(prose, span)) break;
        passages[at].aside = Surrounding::kMenu;
        if (at >= *last_site_word && at > first && prose.after(span.end, 1).of(prose.text()) == "\n" &&
            prose.text()[span.begin - 1] == '\r')
          break;
      }
    }
    first = std::max(first + 1, end) - 1;
  }
}

std::optional<Surrounding> kind_by_words(const Prose& prose, Span span) {
  // "WKN: A1X3K9", "Last price EUR 41.20 +0.8%"
  static const std::string quote =
      R"(\bwkn:?_|\bvalor:?_\d|(?:^|[\s(])[+-]\d+[.,]\d+ %|^(?:bid|ask|geld|brief|52~week \w+|market cap)[:\s]+[\d$])";
  // "We accept no liability"
  static const std::string disclaimer =
      R"({disclaims|terms_of_use}|(?:no|any|all|accepts?) (?:\w+_)?(?:liability|responsibility))";
  static const std::string related = "^{pointer|advertisement}:";
  // "On 9 Nov, Operations wrote:"
  static const std::string mail = R"(^\W*{forwarded}|{wrote}:$)";
  static const std::string comment = "^{greeting}|{chatter}";
  static const Pattern words("(" + join({quote, disclaimer, related, mail, comment}, ")|(") + ")");
  constexpr std::array kKinds{Surrounding::kQuote, Surrounding::kDisclaimer, Surrounding::kRelated, Surrounding::kMail,
                              Surrounding::kComment};
  // A text without full stops is one long passage, which no single word can condemn.
  constexpr std::size_t kLongestPassage = 600;
  const auto match = span.size() <= kLongestPassage && prose.has(words, span) ? prose.find(words, span) : std::nullopt;
  for (std::size_t group = 1; match && group <= kKinds.size(); ++group) {
    if (!(*match)[group].empty()) return kKinds.at(group - 1);
  }
  return std::nullopt;
}

/// Without a full stop before it, a disclaimer is joined to the last of the notice. Its heading or its capitals show
/// where it starts. 0 if none is joined.
std::size_t start_of_joined_disclaimer(const Prose& prose, Span span) {
  constexpr std::size_t kFewestCapitals = 80;
  const std::string_view text = span.of(prose.text());
  static const Pattern heading(R"(\x20disclaimer\x20)");
  if (const auto match = prose.find(heading, span); match && is_upper(prose.text()[match->begin + 1]))
    return match->begin + 1;
  const auto small = std::find_if(text.rbegin(), text.rend(), is_lower);
  const auto gap = std::find_if(small.base(), text.end(), is_space);
  const Span capitals{span.begin + static_cast<std::size_t>(gap - text.begin()) + 1, span.end};
  const bool is_joined = small != text.rend() && capitals.size() >= kFewestCapitals &&
                         kind_by_words(prose, capitals) == Surrounding::kDisclaimer;
  return is_joined ? capitals.begin : 0;
}

/// Boilerplate and remarks run to several sentences, of which only one may show it.
void spread_along_line(const Prose& prose, std::vector<Passage>& passages, std::size_t from) {
  static const Pattern has_terms(R"(\d|contracts?\b)");
  const auto joins = [&](std::size_t left, const Passage& other) {
    const Span before = passages[left].span;
    const bool runs_on =
        prose.text()[before.end] == ' ' || (prose.text()[before.end] == '\r' && prose.line_at(before.end).size() > 60 &&
                                            prose.line_at(before.end).size() < 100);
    return runs_on && !other.aside && !prose.has(has_terms, other.span) && proper_names(prose, other.span).empty();
  };
  for (std::size_t at = from; at > 0 && joins(at - 1, passages[at - 1]); --at)
    passages[at - 1].aside = passages[from].aside;
  for (std::size_t at = from; at + 1 < passages.size() && joins(at, passages[at + 1]); ++at)
    passages[at + 1].aside = passages[from].aside;
}

/// A quote box has a name above its price, and key figures below.
void spread_over_box(const Prose& prose, std::vector<Passage>& passages, std::size_t from) {
  static const Pattern key_figure(
      R"(^(?:dividend|div\.|ex~div|yield|volume|high|low|open|prev|clos|last|change|p/e|eps|)"
      R"(isin|symbol|ticker|sector|branche|market cap)[^.]{0,25}(?:\d|$))");
  const auto is_in_box = [&](std::size_t left) { return prose.text()[passages[left].span.end] == '\r'; };
  for (std::size_t at = from + 1; at < passages.size() && is_in_box(at - 1) && prose.has(key_figure, passages[at].span);
       ++at)
    passages[at].aside = Surrounding::kQuote;
  if (from > 0 && is_in_box(from - 1) && passages[from - 1].shape == Shape::kBare && !passages[from - 1].aside &&
      !shows_a_venue(prose, passages[from - 1].span))
    passages[from - 1].aside = Surrounding::kQuote;
}

}  // namespace

void mark_furniture(const Prose& prose, std::vector<Passage>& passages) {
  mark_mail_headers(prose, passages);
  mark_menus(prose, passages);
  for (std::size_t at = 0; at < passages.size(); ++at) {
    Passage& passage = passages[at];
    if (passage.aside ||
        (passage.shape == Shape::kRow && passage.span.of(prose.lower()).find_first_of(":%") == std::string_view::npos))
      continue;
    if (const std::size_t start = start_of_joined_disclaimer(prose, passage.span); start > passage.span.begin) {
      Passage rest = passage;
      passage.span.end = start - 1;
      rest.span.begin = start;
      passages.insert(passages.begin() + static_cast<std::ptrdiff_t>(at) + 1, rest);
      continue;
    }
    passage.aside = kind_by_words(prose, passage.span);
    if (passage.aside == Surrounding::kDisclaimer || passage.aside == Surrounding::kComment)
      spread_along_line(prose, passages, at);
    if (passage.aside == Surrounding::kQuote) spread_over_box(prose, passages, at);
  }
}

std::optional<Surrounding> section_opened_by(const Prose& prose, const Passage& passage) {
  // "Latest market news", "More from Norvale"
  static const std::string related =
      R"((?:{pointer|related_heading|advertisement}|similar|recent|latest|more|other|further|top|popular|recommend|previous|next)_)"
      R"((?:\w+_)?(?:news|stories|story|articles?|posts?|headlines|reading|releases|topics|content|videos|documents|links))"
      "(?: (?:by|from)_.{2,40})?|{pointer|related_heading}|{related_lead}(?:.{2,40})?";
  // "4 comments"
  static const std::string comments = R"((?:\d+ )?{comment_heading}(?: \(\d+\))?|posted by_.{2,60}|re:_.{2,70})";
  static const Pattern heading(
      R"(^\W*(?:()" + join({related, "{disclaimer_heading|terms_of_use}", "{quote_heading}", comments}, ")|(") +
      R"())\W*$)");
  // Where line breaks are lost, the heading opens the first sentence.
  static const Pattern run_in(R"(^(?:disclaimer|haftungsausschluss)\b)");
  constexpr std::array kKinds{Surrounding::kRelated, Surrounding::kDisclaimer, Surrounding::kQuote,
                              Surrounding::kComment};
  constexpr std::size_t kLongestHeading = 80;
  if (passage.shape == Shape::kRow) return std::nullopt;
  if (prose.has(run_in, passage.span)) return Surrounding::kDisclaimer;
  if (passage.span.size() > kLongestHeading || !prose.has(heading, passage.span)) return std::nullopt;
  const Match match = prose.find(heading, passage.span).value();
  for (std::size_t group = 1; group <= kKinds.size(); ++group) {
    if (!match[group].empty()) return kKinds.at(group - 1);
  }
  return std::nullopt;
}

}  // namespace exday::extract
