#pragma once

#include <string>
#include <vector>

#include "exday/ingest/document.h"
#include "exday/ingest/pages/layout.h"
#include "exday/ingest/pages/picture.h"

namespace exday::ingest {

inline constexpr double kPointsPerInch = 72;

/// What a page holds, short of rendering it. Lengths are in points.
struct TypedPage {
  double width = 0;
  double height = 0;
  /// The longest run first.
  std::vector<WordRun> runs;
  /// What was wrong with the page, if anything.
  std::string damage;
  /// Where large pictures lie, and whether there are shapes enough to be letters.
  std::vector<Box> pictures{};
  bool has_drawings = false;
  /// The words are what a scanner's program made of the picture.
  bool has_ocr_layer = false;
};

/// A document of fixed pages, counted from 0. It borrows its bytes. Everything throws ReadError, and may hang or crash
/// on a damaged file: use it in a process that may be killed, from one thread.
class Paged {
 public:
  virtual ~Paged() = default;

  virtual int count() const = 0;
  virtual TypedPage typed(int page) const = 0;
  /// At a lower resolution, if the page would have more than `most_pixels`. Grey is for OCR, and leaves out comments.
  virtual Picture render(int page, double dots_per_inch, double most_pixels, Colours colours) const = 0;
  virtual std::vector<Attachment> attachments() const { return {}; }
};

}  // namespace exday::ingest
