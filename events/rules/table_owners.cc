#include "exday/events/rules/table_owners.h"

#include <fmt/core.h>
#include <re2/re2.h>

#include <algorithm>

#include "exday/events/rules/identity.h"
#include "exday/model/company.h"
#include "exday/model/series_name.h"
#include "exday/model/strings.h"
#include "exday/verify/conventions.h"

namespace exday::events {
namespace {

using Found = std::vector<Claimant>;

/// The first character of a key.
enum class By : char { kNumber = '#', kSource = '>', kStem = '/', kCode = '@', kCompany = '+' };

std::string key_of(By kind, std::string_view text) { return static_cast<char>(kind) + std::string(text); }

void collect(const ClaimantFinder& claimants, By kind, std::string_view text, Found& found) {
  if (!text.empty()) std::ranges::move(claimants(key_of(kind, text)), std::back_inserter(found));
}

/// The file's name in lower case, without its folder, its extension, or words such as "isin" at its end.
std::string stem_of(const std::string& source) {
  // "-new_isins.xlsx"
  static const RE2 ending(R"((?:[\s._-]+(?:isins?|series|table|list|codes|attachment|new))*(?:\.[a-z]{2,4})?$)",
                          RE2::Latin1);
  std::string name = to_lower(source.substr(source.find_last_of("/!") + 1));
  RE2::Replace(&name, ending, "");
  return name;
}

bool is_one_adjustment(const Found& found) {
  return !found.empty() && std::ranges::all_of(found, [&](const Claimant& each) {
    return each.notice_id == found[0].notice_id && each.position == found[0].position;
  });
}

Found by_underlying(const std::string& stem, const Heading& heading, const Adjustment& table,
                    const ClaimantFinder& claimants) {
  constexpr std::size_t kLongestName = 5;
  Found found;
  const auto names =
      table.series.empty() ? std::nullopt : parse_renaming(table.series[0].old_series, table.series[0].new_series);
  if (names) collect(claimants, By::kCode, names->before.code, found);
  if (!found.empty()) return found;
  // A last word is added, as company_key() would drop one that looks like a legal form.
  std::string label = stem + " " + heading.title.substr(0, 300);
  std::replace(label.begin(), label.end(), '.', ' ');
  const std::string key = company_key(label + " end");
  const std::vector<std::string_view> words = split(key, " ");
  for (std::size_t first = 0; first < words.size(); ++first) {
    collect(claimants, By::kCode, to_upper(words[first]), found);
    for (std::size_t last = first; last < std::min(words.size(), first + kLongestName); ++last) {
      collect(claimants, By::kCompany, {words[first].data(), words[last].data() + words[last].size()}, found);
    }
  }
  return found;
}

}  // namespace

bool may_own_tables(Venue venue) { return verify::conventions_of(venue).identity.series_have_isins; }

std::vector<std::string> claim_keys(const Claimant& claimant) {
  if (claimant.stage == Stage::kAnticipated || claimant.stage == Stage::kCancellation) return {};
  std::vector<std::string> keys{key_of(By::kNumber, plain_number(claimant.number)),
                                key_of(By::kSource, claimant.source), key_of(By::kStem, stem_of(claimant.source)),
                                key_of(By::kCode, claimant.code), key_of(By::kCompany, claimant.company)};
  std::erase_if(keys, [](const std::string& key) { return key.size() == 1; });
  return keys;
}

Ownership find_owner(const std::string& source, const Heading& heading, const Adjustment& table,
                     const ClaimantFinder& claimants) {
  // "notice_28-08"
  static const RE2 number_in_name(R"((?:^|[a-z][\s._-]*)(\d{1,3})[_-](\d\d)(?:$|[\s._-]*[a-z]))", RE2::Latin1);
  const std::string stem = stem_of(source);
  Found found;
  for (const std::string& number : heading.cites) collect(claimants, By::kNumber, plain_number(number), found);
  if (found.empty() && !heading.cites.empty()) {
    return {std::nullopt,
            fmt::format("the ISIN table cites notice {}, which is not among the notices", join(heading.cites, ", "))};
  }
  if (found.empty()) {
    Found holders;
    const std::string holder = source.substr(0, source.rfind('!'));
    collect(claimants, By::kSource, holder, holders);
    collect(claimants, By::kStem, stem, found);
    // A notice that is attached beside the table, under its name, goes before the one that holds both.
    if (!holders.empty()) std::erase_if(found, [&](const Claimant& each) { return !each.source.starts_with(holder); });
    if (found.empty()) found = std::move(holders);
  }
  if (std::string serial, year; found.empty() && RE2::PartialMatch(stem, number_in_name, &serial, &year))
    collect(claimants, By::kNumber, plain_number(serial + "/" + year), found);
  if (!is_one_adjustment(found)) {
    Found named = by_underlying(stem, heading, table, claimants);
    if (!found.empty())
      std::erase_if(named,
                    [&](const Claimant& each) { return std::find(found.begin(), found.end(), each) == found.end(); });
    if (!named.empty()) found = std::move(named);
  }
  if (is_one_adjustment(found)) return {found.front(), {}};
  return {std::nullopt,
          found.empty()
              ? "the ISIN table cites no notice, and none has its file name or underlying"
              : "the ISIN table fits more than one notice; name it after its notice's file, or cite the number in it"};
}

}  // namespace exday::events
