#pragma once

#include <memory>
#include <string_view>

#include "exday/ingest/document.h"
#include "exday/ingest/pages/paged.h"

namespace exday::ingest {

/// Null if the format has no fixed pages.
std::unique_ptr<Paged> open_paged(std::string_view bytes);

struct ReadPage : TypedPage {
  bool is_scan = false;
};

/// A page's words: those that are typed or, in a scan, those that OCR finds.
ReadPage read_page(const Paged& paged, int page, const Heartbeat& heartbeat);

/// OCR takes as long as hundreds of typed pages, so `may_matter` is asked before it is spent on illustrations.
Document read_pages(const Paged& paged, const Heartbeat& heartbeat, const MayMatter& may_matter);

}  // namespace exday::ingest
