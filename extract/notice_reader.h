#pragma once

#include "exday/extract/lexicon/lexicon.h"
#include "exday/ingest/document.h"
#include "exday/model/notice.h"

namespace exday::extract {

struct ReadingAids {
  /// Taken only if the text shows no exchange at all.
  std::optional<Venue> venue{};
  const Lexicon* lexicon = &Lexicon::built_in();
};

struct Extracted {
  Notice notice;
  /// The user's rows that the text holds, on which the reading may depend.
  std::vector<WordRow> users_rows{};
};

/// Reads what a document says. Nothing is verified yet, and `source` is left empty.
/// Throws std::overflow_error if arithmetic on its figures would need more than 18 digits.
Extracted read_notice(const ingest::Document& document, const ReadingAids& aids = {});

/// False only if the text is unrecognised, and its opening does not speak of an adjustment, a notice, an ISIN or an
/// event in shares, as a note around the picture of a notice would.
bool may_be_or_show_a_notice(const ingest::Document& document, const ReadingAids& aids);

/// A page that lists several notices becomes one document for each. Any other is given back as it is.
std::vector<ingest::Document> split_entries(ingest::Document document);

}  // namespace exday::extract
