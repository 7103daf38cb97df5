#include "exday/ingest/pages/page_reader.h"

#include <algorithm>
#include <cmath>
#include <optional>

#include "exday/ingest/labels.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/pages/print.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/scans/code_columns.h"
#include "exday/ingest/scans/ocr.h"
#include "exday/ingest/scans/picture_file.h"

namespace exday::ingest {
namespace {

constexpr double kScanResolution = 300;
/// A sheet of A3 at that resolution. A larger page is a picture that was placed at one point to the pixel.
constexpr double kMostScanPixels = 18e6;

double area(const Box& box) { return (box.right - box.left) * (box.bottom - box.top); }

bool holds_middle(const Box& box, const Box& other) {
  const double x = (other.left + other.right) / 2;
  const double y = (other.top + other.bottom) / 2;
  return box.left <= x && x <= box.right && box.top <= y && y <= box.bottom;
}

/// On the page as it is shown.
std::vector<Box> typed_boxes(const TypedPage& page) {
  std::vector<Box> boxes;
  for (const WordRun& run : page.runs) {
    if (run.is_slanted) continue;
    for (const Word& word : run.words) boxes.push_back(turned(word, (4 - run.quarter_turns) % 4));
  }
  return boxes;
}

/// A scan may carry a stamp or a footer as real text.
bool has_text_of_its_own(const TypedPage& page) {
  constexpr std::size_t kMostWordsInStamp = 12;
  return !page.runs.empty() && page.runs.front().words.size() > kMostWordsInStamp;
}

/// The parts of a page that are large enough to hold print. A letterhead behind the text has words all over it.
std::vector<Box> bare_pictures(const TypedPage& page) {
  constexpr double kMostWordsOnScannedPage = 60;
  constexpr double kLeastShare = 0.1;
  const Box sheet{0, 0, page.width, page.height};
  if (page.has_ocr_layer) return {};
  if (page.has_drawings && !has_text_of_its_own(page)) return {sheet};
  // A scanner may cut a page into strips.
  std::vector<Box> parts;
  for (const Box& each : page.pictures) {
    if (!parts.empty() && std::abs(each.left - parts.back().left) + std::abs(each.right - parts.back().right) < 2 &&
        std::max(each.top, parts.back().top) < std::min(each.bottom, parts.back().bottom) + 2) {
      parts.back() = {each.left, std::min(each.top, parts.back().top), each.right,
                      std::max(each.bottom, parts.back().bottom)};
    } else {
      parts.push_back(each);
    }
  }
  std::erase_if(parts, [&sheet](const Box& part) { return area(part) < kLeastShare * area(sheet); });
  const std::vector<Box> words = parts.empty() ? std::vector<Box>() : typed_boxes(page);
  std::erase_if(parts, [&](const Box& part) {
    const auto count =
        std::count_if(words.begin(), words.end(), [&part](const Box& word) { return holds_middle(part, word); });
    return static_cast<double>(count) > kMostWordsOnScannedPage * std::min(area(part) / area(sheet), 1.0);
  });
  return parts;
}

bool shows_print(const Paged& paged, int index, const TypedPage& page, const std::vector<Box>& parts) {
  constexpr double kGlanceResolution = 100;
  Picture picture = paged.render(index, kGlanceResolution, kMostScanPixels, Colours::kGrey);
  whiten(picture, typed_boxes(page));
  return std::any_of(parts.begin(), parts.end(),
                     [&picture](const Box& part) { return has_lines_of_print(picture, part); });
}

WordRun scanned_words(Picture picture, const TypedPage& typed, const Heartbeat& heartbeat) {
  constexpr double kUprightConfidence = 70;
  std::vector<ScannedWord> words;
  WordRun run;
  int turns = 0;
  double best = -1;
  for (; turns < (has_text_of_its_own(typed) ? 1 : 4) && best < kUprightConfidence; ++turns) {
    heartbeat();
    if (turns > 0) picture = turned(std::move(picture), 1);
    std::vector<ScannedWord> attempt = recognise(picture);
    double confidence = 0;
    for (const ScannedWord& word : attempt) confidence += word.confidence / static_cast<double>(attempt.size());
    if (confidence <= best) continue;
    best = confidence;
    words = std::move(attempt);
    run.quarter_turns = turns;
  }
  // Beside typed text, what OCR is unsure of is a drawing's labels or no print at all.
  if (has_text_of_its_own(typed) && best < kUprightConfidence) return run;
  picture = turned(std::move(picture), (run.quarter_turns - turns + 5) % 4);
  heartbeat();
  reread_code_columns(words, [&picture](const Box& ink, double scale) { return recognise_code(picture, ink, scale); });
  const Box sheet = turned(Box{0, 0, typed.width, typed.height}, run.quarter_turns);
  const double scale = kPointsPerInch / picture.dots_per_inch;
  for (const ScannedWord& word : words) {
    run.words.push_back({{sheet.left + word.left * scale, sheet.top + word.top * scale, sheet.left + word.right * scale,
                          sheet.top + word.bottom * scale},
                         word.text,
                         true});
  }
  return run;
}

void add_page(const ReadPage& page, int index, Document& document) {
  const std::string name = "page " + std::to_string(index + 1);
  if (!page.damage.empty()) document.warnings.push_back(name + " is damaged: " + page.damage);
  document.ocr |= page.is_scan || page.has_ocr_layer;
  if (page.is_scan && page.runs.front().words.empty())
    document.warnings.push_back(name + " is a picture without legible text");
  for (const WordRun& run : page.runs) lay_out(run.words, index + 1, document.lines);
}

Document finished(Document document) {
  if (document.lines.empty())
    throw ReadError("the file holds no legible text" +
                    (document.warnings.empty() ? "" : ": " + document.warnings.front()));
  pair_labels(document.lines);
  return document;
}

/// Nothing if its pictures must be looked at. Those are illustrations that stand beside typed text, and take a small
/// part of a document that has much of it.
std::optional<Document> read_as_typed(const Paged& paged, const MayMatter& may_matter) {
  constexpr double kMostShare = 0.2;
  constexpr std::size_t kFewestWords = 200;
  Document document;
  double pages_of_pictures = 0;
  std::size_t words = 0;
  for (int index = 0; index < paged.count(); ++index) {
    const ReadPage page{paged.typed(index)};
    for (const Box& part : bare_pictures(page)) {
      pages_of_pictures += area(part) / (page.width * page.height);
      if (!has_text_of_its_own(page) || pages_of_pictures > kMostShare * paged.count()) return std::nullopt;
    }
    for (const WordRun& run : page.runs) words += run.words.size();
    add_page(page, index, document);
  }
  document = finished(std::move(document));
  if (pages_of_pictures > 0 && (words < kFewestWords || may_matter(document))) return std::nullopt;
  return document;
}

}  // namespace

std::unique_ptr<Paged> open_paged(std::string_view bytes) {
  if (!picture_type(bytes).empty()) return open_picture(bytes);
  return is_pdf(bytes) ? open_pdf(bytes) : nullptr;
}

ReadPage read_page(const Paged& paged, int page, const Heartbeat& heartbeat) {
  ReadPage read{paged.typed(page)};
  const std::vector<Box> parts = bare_pictures(read);
  if (parts.empty()) return read;
  heartbeat();
  if (has_text_of_its_own(read) && !shows_print(paged, page, read, parts)) return read;
  Picture picture = paged.render(page, kScanResolution, kMostScanPixels, Colours::kGrey);
  whiten(picture, typed_boxes(read));
  if (!has_ink(picture)) return read;
  WordRun scanned = scanned_words(std::move(picture), read, heartbeat);
  // A logo or a signature beside typed text makes no scan of it.
  constexpr std::size_t kMostWordsInLogo = 6;
  read.is_scan = read.runs.empty() || scanned.words.size() > kMostWordsInLogo;
  if (!read.is_scan) return read;
  const auto alike = std::find_if(read.runs.begin(), read.runs.end(), [&](const WordRun& run) {
    return run.quarter_turns == scanned.quarter_turns && !run.is_slanted;
  });
  if (alike != read.runs.end()) {
    scanned.words.insert(scanned.words.end(), alike->words.begin(), alike->words.end());
    read.runs.erase(alike);
  }
  read.runs.insert(read.runs.begin(), std::move(scanned));
  return read;
}

Document read_pages(const Paged& paged, const Heartbeat& heartbeat, const MayMatter& may_matter) {
  kPages.enforce(static_cast<std::size_t>(paged.count()));
  if (auto typed = read_as_typed(paged, may_matter)) return std::move(*typed);
  Document document;
  std::size_t scanned = 0;
  for (int index = 0; index < paged.count(); ++index) {
    const ReadPage page = read_page(paged, index, heartbeat);
    if (page.is_scan) kScannedPages.enforce(++scanned);
    add_page(page, index, document);
  }
  return finished(std::move(document));
}

}  // namespace exday::ingest
