#include "exday/extract/parts/surroundings.h"

#include <algorithm>

#include "exday/extract/find/events.h"
#include "exday/extract/parts/furniture.h"
#include "exday/extract/recognition.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Shape = Passage::Shape;

/// What the passages so far have shown. Teasers at the top of a page show an event and a company, but no more.
struct Progress {
  bool has_core = false;
  bool has_event = false;
  bool has_company = false;
  bool has_venue = false;

  bool has_begun() const {
    return has_core ? has_event || has_company || has_venue : has_event && has_company && has_venue;
  }
};

class Parter {
 public:
  explicit Parter(const Prose& prose) : prose_(prose), passages_(split_passages(prose)) {}

  std::vector<Aside> part() {
    mark_furniture(prose_, passages_);
    mark_sections();
    if (find_core()) {
      drop_strangers_at_edges();
      grow_backwards();
      grow_forwards();
    }
    return asides();
  }

 private:
  /// "2400 0 -> 2352 1", a series' name or an ISIN alone, or "R-Factor: 0.98": only a notice has these.
  bool is_result(const Passage& passage) const {
    static const Pattern row(R"(^(?:[a-z]{2,}\d[a-z0-9.,]{3,}_?)+$|^(?:{NUM}_){3})");
    static const Pattern figure_under_label(
        R"(^[^.]{0,40}(?:{factor|stated_factor|vwap|contract_size|new_contract_size|deliverable|lot}|divisor|multiplier))"
        R"([^.\d]{0,25}[:=\t] [$(]?\d)");
    // "Ratio 0.9091", "Ratio = 10 / 11 = 0.9091"
    static const Pattern ratio(R"((?:^ratio|{stated_factor})[\s:]+(?:\d\.\d{3}|[^=]{1,80}= \d)|調整比率)");
    static const Pattern coefficient(R"((?:{stated_factor}|\bk coefficient)[^.\d]{0,40}\d[.,]\d{6})");
    static const Pattern table(
        R"(^(?:old|existing|new|revised)_(?:strike|size|series|isin)|\d -+ > (?:lepo )?(?:version|adjusted|\d)|^method: [a-z])");
    // Joined, their counted repeats would multiply RE2's states.
    const auto has = [&](const Pattern& pattern) { return prose_.has(pattern, passage.span); };
    const bool has_digit = std::ranges::any_of(passage.span.of(prose_.text()), is_digit);
    return (passage.shape == Shape::kRow && has(row)) || has(table) || has(ratio) ||
           (has_digit && (has(coefficient) || has(figure_under_label)));
  }

  static const Pattern& of_contracts() {
    static const Pattern pattern(
        "{adjust|adjusted|adjustment|recalculated|recalculation|contracts|options|futures|forwards|series|strike}|"
        R"({open_interest|method=fair_value|factor|stated_factor|vwap|lot|contract_size|deliverable}|\betos?\b)");
    return pattern;
  }

  bool is_core(const Passage& passage) const {
    if (passage.aside) return false;
    const bool says_something = passage.shape == Shape::kSentence || passage.span.of(prose_.text()).ends_with(':');
    return is_result(passage) || (says_something && prose_.has(of_contracts(), passage.span));
  }

  bool tells_of_event(const Passage& passage) const {
    static const Pattern stages("{corrected|cancelled}");
    static const Pattern terms(R"({ex_date|record_date|corrected|cancelled}|per share|{currency=*} \d)");
    return passage.shape != Shape::kRow && (names_an_event(prose_, passage.span) ||
                                            prose_.has(passage.shape == Shape::kBare ? stages : terms, passage.span));
  }

  bool is_named_in(std::string_view name, std::size_t first, std::size_t last) const {
    return std::any_of(
        passages_.begin() + static_cast<std::ptrdiff_t>(first), passages_.begin() + static_cast<std::ptrdiff_t>(last),
        [&](const Passage& other) { return !other.aside && contains(other.span.of(prose_.lower()), name); });
  }

  bool shares_a_name(const Passage& passage, std::size_t first, std::size_t last) const {
    const std::vector<std::string_view> names = proper_names(prose_, passage.span);
    return std::any_of(names.begin(), names.end(), [&](auto name) { return is_named_in(name, first, last); });
  }

  bool gives_a_subject(const Passage& passage) const {
    return !passage.aside && passage.shape != Shape::kRow && names_an_event(prose_, passage.span) &&
           names_a_company(prose_, passage.span);
  }

  bool is_named_again(std::size_t at) const {
    return shares_a_name(passages_[at], 0, at) || shares_a_name(passages_[at], at + 1, passages_.size());
  }

  /// Once the notice has begun, all that follows a heading of surroundings is theirs, until a result or a new page.
  void mark_sections() {
    Progress progress;
    std::optional<Surrounding> section;
    std::size_t opened = 0;
    for (std::size_t at = 0; at < passages_.size(); ++at) {
      Passage& passage = passages_[at];
      if (section && is_core(passage) && (is_result(passage) || page_of(at) > page_of(opened))) {
        reclaim_before(at, opened);
        section.reset();
      }
      const bool is_menu_item = passage.aside == Surrounding::kMenu && !progress.has_event;
      if (const auto kind = is_menu_item ? std::nullopt : section_opened_by(prose_, passage)) {
        passage.aside = kind;
        if (progress.has_begun() || (progress.has_core && kind == Surrounding::kDisclaimer)) {
          section = kind;
        } else {
          mark_teasers_under(at);
        }
        opened = at;
      }
      if (section) passage.aside = section;
      if (passage.aside || progress.has_begun()) continue;
      progress.has_core |= is_core(passage);
      progress.has_event |= passage.shape != Shape::kBare && names_an_event(prose_, passage.span);
      progress.has_company |= names_a_company(prose_, passage.span);
      progress.has_venue |= shows_a_venue(prose_, passage.span);
    }
  }

  /// Above the notice, a heading has only the headlines right under it.
  void mark_teasers_under(std::size_t heading) {
    for (std::size_t at = heading + 1; at < passages_.size(); ++at) {
      Passage& passage = passages_[at];
      if (prose_.text()[passage.span.begin - 1] != '\r' || !tells_of_event(passage) || is_core(passage) ||
          shows_a_venue(prose_, passage.span) || shares_a_name(passage, at + 1, std::min(at + 4, passages_.size())))
        return;
      passage.aside = passages_[heading].aside;
    }
  }

  /// The heading of a table goes with it.
  void reclaim_before(std::size_t at, std::size_t opened) {
    while (--at > opened && passages_[at].shape != Shape::kSentence &&
           (passages_[at].shape == Shape::kRow || prose_.has(of_contracts(), passages_[at].span))) {
      passages_[at].aside.reset();
    }
  }

  int page_of(std::size_t at) const { return prose_.place(passages_[at].span.begin).page; }

  bool find_core() {
    last_ = passages_.size();
    while (first_ < last_ && !is_core(passages_[first_])) ++first_;
    while (first_ < last_ && !is_core(passages_[last_ - 1])) --last_;
    if (first_ < last_) return true;
    // A short announcement may not speak of contracts at all.
    for (first_ = 0; first_ < passages_.size() && !gives_a_subject(passages_[first_]);) ++first_;
    last_ = std::min(first_ + 1, passages_.size());
    return first_ < last_;
  }

  /// A teaser may speak of options too. It is known by naming a company that nothing else names, beside a notice that
  /// names its own again.
  void drop_strangers_at_edges() {
    const auto is_stranger = [this](std::size_t at) {
      if (is_result(passages_[at]) || !gives_a_subject(passages_[at]) || is_named_again(at)) return false;
      for (std::size_t other = 0; other < passages_.size(); ++other) {
        // The subject comes before a teaser at the end, and need not be named twice.
        const bool is_before = other < at && !shows_a_venue(prose_, passages_[at].span) && at + 1 == last_;
        if (gives_a_subject(passages_[other]) && (is_before || is_named_again(other))) return true;
      }
      return false;
    };
    constexpr int kMostTeasers = 20;
    for (int count = 0; count < kMostTeasers && last_ - first_ > 1; ++count) {
      const bool at_start = is_stranger(first_);
      if (!at_start && !is_stranger(last_ - 1)) break;
      passages_[at_start ? first_ : last_ - 1].aside = Surrounding::kRelated;
      first_ = 0;
      find_core();
    }
  }

  Span notice() const { return {passages_[first_].span.begin, passages_[last_ - 1].span.end}; }

  static const Pattern& amends() {
    static const Pattern pattern(R"(^\W*{corrected|updated})");
    return pattern;
  }

  /// Events or stages in general, without a figure or a name: tags, a footer's links, boilerplate.
  bool is_general(const Passage& passage) const {
    const std::string_view text = passage.span.of(prose_.lower());
    if (std::any_of(text.begin(), text.end(), is_digit) || prose_.has(amends(), passage.span)) return false;
    static const Pattern stage_word("{corrected|cancelled|anticipated}");
    const auto own = find_event(prose_, notice());
    const auto its = find_event(prose_, passage.span);
    const bool brings_more = prose_.has(stage_word, passage.span) || (own && its && its->event != own->event);
    return brings_more && !prose_.has(of_contracts(), passage.span) && !shares_a_name(passage, first_, last_);
  }

  /// Whether it tells of an event at companies of which the notice so far has named none.
  bool is_about_others(const Passage& passage) const {
    return tells_of_event(passage) && names_a_company(prose_, passage.span) && !shares_a_name(passage, first_, last_);
  }

  bool is_head_line(const Passage& passage) const {
    // "#41141", "Circular No. 068", "Date:", "Mar 24, 2016"
    static const Pattern heading(
        R"(^# \d|\b\d{1,3}/\d\d\b|^[a-z .]{2,30}:|\b(?:no|ref|nr)\b\.? :? \w*\d|\b(?:19|20)\d\d\b|\d/\d\d?/\d\d|notice|circular|memo)");
    const Span with_break{passage.span.begin, passage.span.end + 1};
    // Chinese has no spaces, and three bytes for each character.
    const std::string_view text = passage.span.of(prose_.text());
    const bool is_phrase =
        split(text, " ").size() > 3 || std::count_if(text.begin(), text.end(), std::not_fn(is_ascii)) >= 18;
    return passage.shape != Shape::kSentence &&
           (prose_.has(heading, passage.span) || shows_a_venue(prose_, with_break) ||
            (is_phrase && prose_.has(of_contracts(), passage.span)));
  }

  void grow_backwards() {
    static const Pattern addresses_someone(R"(\b(?:we|our|you|your)\b)");
    constexpr std::size_t kLongestHead = 200;
    const auto core = passages_.begin() + static_cast<std::ptrdiff_t>(first_);
    bool has_company = std::any_of(
        core, core + static_cast<std::ptrdiff_t>(std::min(last_ - first_, kLongestHead)), [this](const Passage& each) {
          return !each.aside && each.shape != Shape::kRow && names_a_company(prose_, each.span);
        });
    bool has_title = false;
    bool after_others = false;
    const std::size_t limit = first_ - std::min(first_, kLongestHead);
    for (std::size_t at = first_; at-- > limit;) {
      Passage& passage = passages_[at];
      if (passage.aside == Surrounding::kMail || passage.aside == Surrounding::kMenu) break;
      after_others |= passage.aside == Surrounding::kRelated;
      if (passage.aside) continue;
      const bool has_subject = has_company && names_an_event(prose_, notice());
      const bool is_sentence = passage.shape == Shape::kSentence;
      const bool is_own = shares_a_name(passage, first_, last_);
      // A title may give the company another name than the body does, but stands under the notice's date or letterhead.
      const bool may_be_title = !is_sentence && !has_title && !after_others &&
                                (prose_.has(of_contracts(), passage.span) || shows_a_venue(prose_, passage.span) ||
                                 (at > 0 && !passages_[at - 1].aside && is_head_line(passages_[at - 1]) &&
                                  !tells_of_event(passages_[at - 1])));
      if (!is_own && is_sentence && prose_.has(addresses_someone, passage.span) &&
          !prose_.has(amends(), passage.span)) {
        passage.aside = Surrounding::kComment;
        continue;
      }
      if (has_subject && !may_be_title && is_about_others(passage) && !is_named_again(at)) {
        passage.aside = Surrounding::kRelated;
        after_others |= !is_sentence;
        continue;
      }
      const bool has_terms = passage.shape != Shape::kBare && tells_of_event(passage);
      const bool is_subject = gives_a_subject(passage);
      const bool leads_in = (!has_title || (is_subject && is_named_again(at))) &&
                            (has_terms || is_subject || (is_sentence && at + 1 == first_ && !has_subject));
      if (is_own || (!after_others && (leads_in || is_head_line(passage)))) {
        first_ = at;
        has_title |= is_subject && !is_sentence;
        has_company = has_company || names_a_company(prose_, passage.span);
      }
    }
    // So few harmless lines are more likely a letterhead than a menu.
    constexpr std::size_t kLongestLetterhead = 3;
    const auto is_harmless = [this](const Passage& passage) { return !passage.aside && !tells_of_event(passage); };
    if (first_ <= kLongestLetterhead &&
        std::all_of(passages_.begin(), passages_.begin() + static_cast<std::ptrdiff_t>(first_), is_harmless))
      first_ = 0;
    for (std::size_t at = 0; at < first_; ++at) set_aside(at);
  }

  void grow_forwards() {
    constexpr std::size_t kMostLookedAt = 400;
    bool after_others = false;
    std::size_t looked_at = 0;
    for (std::size_t at = last_; at < passages_.size(); ++at) {
      Passage& passage = passages_[at];
      const bool is_far = passage.shape != Shape::kRow && ++looked_at > kMostLookedAt;
      if (!passage.aside && !is_far && is_about_others(passage)) passage.aside = Surrounding::kRelated;
      if (!passage.aside && !is_far && passage.shape != Shape::kRow && tells_of_event(passage) && is_general(passage))
        passage.aside = passage.shape == Shape::kSentence ? Surrounding::kDisclaimer : Surrounding::kMenu;
      after_others |= passage.aside.has_value();
      if (passage.aside) continue;
      const bool closes =
          passage.shape != Shape::kBare || !tells_of_event(passage) || prose_.has(of_contracts(), passage.span);
      if (after_others ? !is_far && passage.shape == Shape::kSentence && shares_a_name(passage, first_, last_) : closes)
        last_ = at + 1;
    }
    for (std::size_t at = last_; at < passages_.size(); ++at) set_aside(at);
  }

  /// What is outside the notice and has no mark of its own is taken to be of a kind with the passage before it.
  void set_aside(std::size_t at) {
    if (passages_[at].aside) return;
    const bool follows = at > 0 && passages_[at - 1].aside;
    passages_[at].aside = follows ? *passages_[at - 1].aside : Surrounding::kMenu;
  }

  std::vector<Aside> asides() const {
    std::vector<Aside> found;
    for (std::size_t at = 0; at < passages_.size(); ++at) {
      const Passage& passage = passages_[at];
      if (!passage.aside) continue;
      const auto begin = static_cast<int>(prose_.stored_offset(passage.span.begin));
      const auto end = static_cast<int>(prose_.stored_offset(passage.span.end - 1) + 1);
      // A wider gap holds rows of a table, which the prose leaves out.
      const bool goes_on =
          at > 0 && passages_[at - 1].aside == passage.aside && begin - found.back().offset - found.back().length <= 2;
      if (!goes_on) found.push_back({*passage.aside, begin, 0});
      found.back().length = end - found.back().offset;
    }
    return found;
  }

  const Prose& prose_;
  std::vector<Passage> passages_;
  /// The passages of the notice so far; `last_` is one past them.
  std::size_t first_ = 0;
  std::size_t last_ = 0;
};

}  // namespace

std::vector<Aside> find_surroundings(const Prose& whole) { return Parter(whole).part(); }

}  // namespace exday::extract
