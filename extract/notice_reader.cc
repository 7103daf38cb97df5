#include "exday/extract/notice_reader.h"

#include "exday/extract/census/census.h"
#include "exday/extract/census/gaps.h"
#include "exday/extract/find/events.h"
#include "exday/extract/parts/surroundings.h"
#include "exday/extract/recognition.h"
#include "exday/extract/tables/isin_sheet.h"
#include "exday/extract/users_phrases.h"
#include "exday/extract/venue_reader.h"
#include "exday/ingest/limits.h"
#include "exday/model/per_venue.h"
#include "exday/model/strings.h"

namespace exday::extract {

namespace {

/// With adjustments, verification makes the `coverage` check of what is noted here.
void account_for_text(Reading& reading, const Prose& whole, std::vector<std::string> gaps) {
  Notice& notice = reading.notice;
  std::vector<Unread> figures = take_census(reading);
  const bool is_other = notice.adjustments.empty();
  const std::vector<std::string> found = is_other ? doubt_other_subject(reading, figures) : find_gaps(reading, whole);
  gaps.insert(gaps.end(), found.begin(), found.end());
  notice.has_census = true;
  if (!is_other || !found.empty()) notice.unread = std::move(figures);
  if (is_other) {
    notice.checks.push_back({"coverage",
                             gaps.empty() ? Result::kPass : Result::kWarn,
                             gaps.empty() ? "nothing shows an adjustment" : join(gaps, "; "),
                             {}});
  }
  for (Adjustment& each : notice.adjustments) {
    for (const std::string& gap : gaps) each.doubts.push_back({"coverage", Result::kWarn, gap, {}});
  }
}

/// Whether the span speaks of an adjustment, a notice, an ISIN or an event in shares.
bool speaks_of_notices(const Prose& prose, Span span) {
  static const Pattern of_notices(
      R"({adjust|adjusted|adjustment|recalculated|recalculation|exchange_notice|circular}|\bisins?\b)");
  static const Pattern of_securities("{share|options|futures|forwards|contracts}");
  return prose.has(of_notices, span) || (prose.has(of_securities, span) && names_an_event(prose, span));
}

Notice read_prose(const ingest::Document& document, Prose& whole, const ReadingAids& aids) {
  Notice notice;
  notice.ocr = document.ocr;
  // Only a notice has surroundings.
  if (aids.venue || speaks_of_notices(whole, kEverywhere) || shows_a_venue(whole, kEverywhere))
    notice.surroundings = find_surroundings(whole);
  std::optional<Prose> parted;
  if (!notice.surroundings.empty()) parted.emplace(document, *aids.lexicon, notice.surroundings);
  Prose& prose = parted ? *parted : whole;

  Recognition found = recognise_venue(prose);
  // A saved page may name its venue only in the site's footer. A disclaimer may name anyone.
  if (!found.has_issuer && parted) {
    std::vector<Aside> disclaimers = notice.surroundings;
    std::erase_if(disclaimers, [](const Aside& each) { return each.kind != Surrounding::kDisclaimer; });
    found = disclaimers.empty() ? recognise_venue(whole) : recognise_venue(Prose(document, *aids.lexicon, disclaimers));
  }
  const bool takes_any = aids.venue && reader_of(*aids.venue).names.empty();
  notice.venue_supplied = aids.venue && (takes_any ? !found.venue : !found.has_issuer && unknown_author(prose).empty());
  notice.venue = notice.venue_supplied ? aids.venue : found.venue;
  if (notice.venue) {
    whole.set_venue(notice.venue);
    if (parted) parted->set_venue(notice.venue);
    const VenueReader& reader = reader_of(*notice.venue);
    Reading reading(prose, reader.habits, notice);
    reader.read(reading);
    notice.kind = notice.adjustments.empty() ? Kind::kOther : Kind::kAdjustment;
    account_for_text(reading, whole, document.warnings);
  }
  if (notice.adjustments.empty()) {
    notice.stage.reset();
    std::erase_if(notice.evidence, [](const Evidence& item) { return item.key == "stage"; });
    if (read_lone_isin_table(prose, notice) && document.warnings.empty()) {
      notice.checks.clear();
      notice.unread.clear();
    }
  }
  return notice;
}

}  // namespace

Extracted read_notice(const ingest::Document& document, const ReadingAids& aids) {
  Extracted read;
  read.notice.ocr = document.ocr;
  if (read_isin_sheet(document, read.notice)) return read;
  Prose whole(document, *aids.lexicon);
  read.users_rows = users_rows_in(whole);
  read.notice = read_prose(document, whole, aids);
  if (!read.users_rows.empty()) credit_users_phrases(whole, read_notice(document, {aids.venue}).notice, read.notice);
  return read;
}

bool may_be_or_show_a_notice(const ingest::Document& document, const ReadingAids& aids) {
  constexpr Span kOpening{0, 2000};
  Prose prose(document, *aids.lexicon);
  return speaks_of_notices(prose, kOpening) || read_prose(document, prose, aids).kind != Kind::kUnrecognised;
}

std::vector<ingest::Document> split_entries(ingest::Document document) {
  std::vector<std::size_t> starts;
  for (std::size_t index = 0; index < kVenueCount && starts.empty(); ++index) {
    if (const auto find = reader_of(static_cast<Venue>(index)).find_entries) starts = find(document);
  }
  ingest::kEntries.enforce(starts.size());
  std::vector<ingest::Document> entries(starts.size() + 1);
  for (std::size_t at = starts.size(); at > 0; --at) {
    const auto first = document.lines.begin() + static_cast<std::ptrdiff_t>(starts[at - 1]);
    entries[at] = {{first, document.lines.end()}, {}, document.ocr, document.warnings};
    document.lines.erase(first, document.lines.end());
  }
  entries.front() = std::move(document);
  return entries;
}

}  // namespace exday::extract
