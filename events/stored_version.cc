#include "exday/events/stored_version.h"

#include <algorithm>

#include "exday/events/rules/identity.h"
#include "exday/feed/record.h"
#include "exday/model/digest.h"
#include "exday/model/strings.h"
#include "exday/store/compression.h"

namespace exday::events {
namespace {

std::string series_digest(const Adjustment& adjustment) {
  std::string cells;
  cells.reserve(adjustment.series.size() * 64);
  for (const SeriesRow& row : adjustment.series) {
    for (const std::string* cell : {&row.old_series, &row.old_isin, &row.new_series, &row.new_isin})
      cells.append(*cell).push_back('\t');
    if (row.old_series.empty()) cells.append(text_of(row.old_strike)).append(" ").append(text_of(row.new_strike));
  }
  return cells.empty() ? "" : short_digest({cells});
}

std::vector<std::string> series_keys(const Adjustment& adjustment) {
  std::vector<std::string> keys;
  for (const SeriesRow& row : adjustment.series) {
    for (const std::string* cell : {&row.old_series, &row.old_isin, &row.new_series, &row.new_isin}) {
      // Neighbours mostly share their keys, which leaves little to sort.
      const std::string_view key = store::series_key(*cell);
      const auto recent = keys.end() - std::min<std::ptrdiff_t>(std::ssize(keys), 4);
      if (!key.empty() && std::find(recent, keys.end(), key) == keys.end()) keys.emplace_back(key);
    }
  }
  std::sort(keys.begin(), keys.end());
  keys.erase(std::unique(keys.begin(), keys.end()), keys.end());
  return keys;
}

}  // namespace

store::Version stored_version(const Heading& heading, const Adjustment& adjustment) {
  store::Version version;
  version.family = family_of(heading, adjustment);
  for (const std::string* alias : {&adjustment.underlying_code, &adjustment.underlying_isin}) {
    if (!alias->empty()) version.family_keys.push_back(text_of(heading.venue) + ":" + *alias);
  }
  for (const std::string* name : {&adjustment.underlying, &adjustment.underlying_isin}) {
    if (!name->empty()) version.family_keys.push_back(key_across_venues(*name));
  }
  version.series_digest = series_digest(adjustment);
  // Wording and evidence are left out: they differ between the text and the PDF of one notice.
  std::vector<std::string> terms{std::string(name_of(adjustment.event)), text_of(adjustment.method)};
  // Reviews hang on this digest, so a key that format 1 lacked counts only where it has a value.
  constexpr std::size_t kTermsOfFormat1 = 30;
  terms.reserve(stated_fields().size() + 3);
  for (const Field& field : stated_fields()) {
    std::string value = field.key == "conditions" || field.key == "underlying" ? "" : field.get(adjustment);
    if (terms.size() < kTermsOfFormat1 || !value.empty()) terms.push_back(std::move(value));
  }
  terms.push_back(version.series_digest);
  version.terms_digest = short_digest(terms);

  std::vector<std::string> outcome{version.terms_digest, version.series_digest,
                                   std::string(name_of(adjustment.verdict))};
  // The verdict does not show that a result without a factor has been proved.
  if (!adjustment.recomputed_factor && proof_of(heading, adjustment) == Proof::kProved) outcome.emplace_back("proved");
  for (const Derived& supplied : adjustment.supplied) outcome.push_back(supplied.key + "=" + supplied.value);
  if (const auto basis = effective_date_basis(adjustment); basis >= DateBasis::kInferred)
    outcome.push_back(text_of(basis) + "=" + text_of(adjustment.inferred_date));
  for (const Check& check : adjustment.checks) {
    if (check.result < Result::kWarn) continue;
    outcome.push_back(check.name + "=" + std::string(name_of(check.result)));
    version.findings.push_back(check);
  }
  for (const std::vector<Change>* changes : {&adjustment.amended, &adjustment.acknowledged}) {
    for (const Change& change : *changes) outcome.push_back(change.key + "=" + change.value + "@" + change.time);
  }
  version.feed_digest = short_digest(outcome);
  version.values = store::column_values(heading, adjustment);
  version.series_keys = series_keys(adjustment);
  auto [viewed, rest] = feed::to_stored_parts(adjustment);
  version.record = std::move(viewed);
  version.packed_rest = store::compress_record(rest);
  return version;
}

}  // namespace exday::events
