#include "exday/extract/recognition.h"

#include <algorithm>
#include <deque>
#include <map>
#include <unordered_set>

#include "exday/extract/find/names.h"
#include "exday/extract/venue_reader.h"
#include "exday/model/per_venue.h"
#include "exday/model/strings.h"

namespace exday::extract {
namespace {

constexpr int kEnough = 3;

/// Nothing stands for the exchanges that have no reader.
using Issuer = std::optional<Venue>;

constexpr std::string_view kOtherExchanges =
    R"(\bice (?:futures|endex|clear)|intercontinental exchange|\bmeff\b|\bbme clearing|borsa istanbul|\bjse\b|)"
    R"(johannesburg stock|\bsgx\b|singapore exchange|osaka exchange|\bjpx\b|\btaifex\b|\btfex\b|korea exchange|)"
    R"(oslo b(?:ø|o)rs|nasdaq dubai|moscow exchange|warsaw stock|athens exchange|wiener börse|\bb3 s\.a|\bmexder\b|)"
    R"(\bnzx\b|metropolitan stock|\bmcx\b|cboe europe|edx london|turquoise|london stock exchange|\bcme group)";
/// ICE took over Liffe, and its notices still name it and Euronext.
constexpr std::string_view kOtherForms = R"(\bice (?:futures|endex)|theice\.com)";

struct IssuerSign {
  IssuerSign(Issuer its_issuer, Weight its_weight, std::string_view source)
      : issuer(its_issuer), weight(its_weight), pattern(source) {}

  Issuer issuer;
  Weight weight;
  Pattern pattern;
  bool needs_mention = false;
};

void add_names(Issuer issuer, std::string_view names, std::deque<IssuerSign>& signs) {
  const std::string name = "(?:" + std::string(names) + ")";
  signs.emplace_back(issuer, kMention, name);
  // The name opens one of the first lines, which is no sentence: "The Options Clearing Corporation".
  signs
      .emplace_back(issuer, kLetterhead,
                    R"(^(?:[^\r\n]{0,60}[\r\n]){0,3}(?:the )?)" + name + R"([^\r\n:(]{0,45}(?:[\r\n]|$))")
      .needs_mention = true;
  // "... Markets has today carried out"
  signs
      .emplace_back(
          issuer, kForm,
          name +
              R"([^.\n(]{0,30}_(?:will|shall|has|have)_(?:\w+_){0,2}(?:adjust|appl(?:y|ied)|carr(?:y|ied) out|re~calculat|make the))")
      .needs_mention = true;
}

std::deque<IssuerSign> all_signs() {
  std::deque<IssuerSign> signs;
  add_names(std::nullopt, kOtherExchanges, signs);
  signs.emplace_back(std::nullopt, kForm, kOtherForms);
  for (std::size_t index = 0; index < kVenueCount; ++index) {
    const auto venue = static_cast<Venue>(index);
    if (reader_of(venue).names.empty()) continue;
    add_names(venue, reader_of(venue).names, signs);
    for (const Sign& sign : reader_of(venue).signs) {
      signs.emplace_back(venue, sign.weight, sign.pattern).needs_mention = sign.is_borrowed;
      if (sign.is_borrowed) signs.emplace_back(std::nullopt, sign.weight, sign.pattern).needs_mention = true;
    }
  }
  return signs;
}

const std::deque<IssuerSign>& known_signs() {
  static const std::deque<IssuerSign> signs = all_signs();
  return signs;
}

std::map<Issuer, int> weigh(const Prose& prose, Span span) {
  std::map<Issuer, int> weights;
  for (const IssuerSign& sign : known_signs()) {
    // The stronger signs of a name follow its mention.
    if (sign.needs_mention && !weights.contains(sign.issuer)) continue;
    if (prose.has(sign.pattern, span)) weights[sign.issuer] += sign.weight;
  }
  return weights;
}

}  // namespace

bool shows_a_venue(const Prose& prose, Span span) {
  return std::ranges::any_of(known_signs(), [&](const IssuerSign& sign) {
    return sign.issuer && !sign.needs_mention && prose.has(sign.pattern, span);
  });
}

Span unknown_author(const Prose& prose) {
  static const std::string name =
      R"(((?:[\w\x80-\xff&.'-]+[ ]){1,4}(?:exchanges?|bourse|börse|clearing(?:[ ]house)?|derivatives[ ]markets?))"
      R"(|(?:bolsa|borsa|bourse|börse)(?:[ ][\w\x80-\xff'-]+){1,3}))";
  static const Pattern letterhead(R"(^(?:[^\r\n]{0,60}[\r\n]){0,3}?)" + name + R"((?:,?[ ][a-z.]{2,11})?(?:[\r\n]|$))");
  static const Pattern actor(name + R"((?:[ ]\([^)]{1,12}\))?_(?:will|shall|has)_(?:\w+_)?(?:adjust|re~calculat))");
  static const Pattern no_name(R"(\b(?:of|the|an?|in|for|foreign|shares?|this|our)[ ](?:exchange|clearing)|)"
                               R"(^(?:the[ ])?(?:stock|futures|options)[ ]exchange)");
  for (const Pattern* form : {&letterhead, &actor}) {
    const auto match = prose.find(*form);
    if (match && is_upper((*match)[1].of(prose.text()).front()) && !prose.has(no_name, (*match)[1]) &&
        !shows_a_venue(prose, (*match)[1]))
      return (*match)[1];
  }
  return {};
}

bool is_venue_word(std::string_view word) {
  static const std::unordered_set<std::string_view> words = [] {
    std::unordered_set<std::string_view> all;
    for (std::size_t index = 0; index < kVenueCount; ++index)
      for_each_piece_of(reader_of(static_cast<Venue>(index)).words, is_space, [&all](auto each) { all.insert(each); });
    return all;
  }();
  return words.contains(word);
}

Span first_company(const Prose& prose, Span within) {
  static const Pattern institution(R"(exchanges?\b|clearing|clearnet)");
  return first_legal_name(prose, within,
                          [&prose](Span name) { return weigh(prose, name).empty() && !prose.has(institution, name); });
}

Recognition recognise_venue(const Prose& prose) {
  constexpr std::size_t kWeighedBytes = 64'000;
  const std::map<Issuer, int> weights = weigh(prose, {0, kWeighedBytes});
  // The map starts with the exchanges that have no reader, and the first of equals is taken.
  const auto best =
      std::max_element(weights.begin(), weights.end(), [](auto& a, auto& b) { return a.second < b.second; });
  return best != weights.end() && best->second >= kEnough ? Recognition{true, best->first} : Recognition{};
}

}  // namespace exday::extract
