#pragma once

// All that differs between the two ways of using Poppler: core/ through its core API, which changes every few months,
// and wrapped_pdf.cc through poppler-cpp, which does not. The build takes one.

#include <memory>
#include <string_view>

#include "exday/ingest/pages/paged.h"

namespace exday::ingest {

/// The tests compare the two.
enum class PdfInterpreter { kQuickest, kPopplers };

std::unique_ptr<Paged> open_pdf(std::string_view bytes, PdfInterpreter interpreter = PdfInterpreter::kQuickest);

/// Whether hidden text, slanted text, comments and a scanner's layer are told from the rest.
bool sees_pages_as_drawn();

}  // namespace exday::ingest
