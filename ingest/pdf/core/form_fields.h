#pragma once

#include <set>

#include "exday/ingest/pdf/core/resources.h"

class Page;

namespace exday::ingest {

/// The fields of a form on one page. Poppler loads all the form's fonts again for each field that it draws, and most
/// fields of most forms are blank.
struct FormFields {
  FormFields(Page& page, const DocumentParts& parts);

  /// Whether any may show or cover text.
  bool has_marks = false;
  /// The numbers of the objects of those that cannot.
  std::set<int> blank;
};

}  // namespace exday::ingest
