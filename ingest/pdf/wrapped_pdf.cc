// PDFs through poppler-cpp alone.

#include <cpp/poppler-document.h>
#include <cpp/poppler-embedded-file.h>
#include <cpp/poppler-image.h>
#include <cpp/poppler-page-renderer.h>
#include <cpp/poppler-page.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "exday/ingest/limits.h"
#include "exday/ingest/pdf/complaints.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/unicode.h"

namespace exday::ingest {
namespace {

/// A soft hyphen that is printed is a hyphen.
std::string utf8_of(poppler::ustring text) {
  std::replace(text.begin(), text.end(), u'\u00AD', u'-');
  const poppler::byte_array bytes = text.to_utf8();
  return {bytes.begin(), bytes.end()};
}

class Pdf : public Paged {
 public:
  explicit Pdf(std::string_view bytes) : bytes_(bytes) {
    poppler::set_debug_error_function([](const std::string& message, void* /*data*/) { note_complaint(message); },
                                      nullptr);
    require_whole_pdf(bytes);
    first_complaint().clear();
    document_.reset(poppler::document::load_from_raw_data(bytes.data(), static_cast<int>(bytes.size())));
    if (!document_) refuse();
    if (document_->is_locked()) throw ReadError("the PDF is locked with a password");
    if (!document_->is_encrypted()) require_sound_streams(bytes, Streams::kOfText);
    has_large_picture_ = has_large_picture(bytes);
    keep_tables();
  }

  int count() const override { return document_->pages(); }

  TypedPage typed(int index) const override {
    first_complaint().clear();
    const auto page = open(index);
    TypedPage typed = blank(*page);
    typed.runs = {{0, {}}, {1, {}}, {2, {}}, {3, {}}};
    const std::vector<poppler::text_box> boxes = page->text_list();
    kWordsOnPage.enforce(boxes.size());
    for (const poppler::text_box& box : boxes) {
      WordRun& run = typed.runs.at(static_cast<std::size_t>((4 - box.rotation()) % 4));
      const poppler::rectf place = box.bbox();
      run.words.push_back({turned({place.left(), place.top(), place.right(), place.bottom()}, run.quarter_turns),
                           utf8_of(box.text()), box.has_space_after()});
    }
    std::erase_if(typed.runs, [](const WordRun& run) { return run.words.empty(); });
    std::stable_sort(typed.runs.begin(), typed.runs.end(),
                     [](auto& a, auto& b) { return a.words.size() > b.words.size(); });
    typed.damage = first_complaint();
    // The wrapper does not tell where pictures are, so a page with little text may be one throughout.
    typed.has_drawings = typed.runs.empty();
    if (has_large_picture_) typed.pictures.push_back({0, 0, typed.width, typed.height});
    return typed;
  }

  Picture render(int index, double dots_per_inch, double most_pixels, Colours colours) const override {
    if (!std::exchange(are_pictures_checked_, true) && !document_->is_encrypted())
      require_sound_streams(bytes_, Streams::kOfPictures);
    const auto page = open(index);
    const TypedPage size = blank(*page);
    const double resolution =
        std::min(dots_per_inch, kPointsPerInch * std::sqrt(most_pixels / (size.width * size.height)));
    poppler::page_renderer renderer;
    renderer.set_image_format(colours == Colours::kGrey ? poppler::image::format_gray8 : poppler::image::format_rgb24);
    renderer.set_render_hints(poppler::page_renderer::text_antialiasing);
    const poppler::image image = renderer.render_page(page.get(), resolution, resolution);
    if (!image.is_valid() || (image.width() <= 1 && image.height() <= 1))
      throw ReadError("page " + std::to_string(index + 1) + " cannot be rendered");
    Picture picture{image.width(), image.height(), colours, resolution, {}};
    const auto row_size = static_cast<std::size_t>(image.width()) * (colours == Colours::kGrey ? 1 : 3);
    for (std::ptrdiff_t row = 0; row < image.height(); ++row)
      picture.pixels.append(image.const_data() + row * image.bytes_per_row(), row_size);
    return picture;
  }

  std::vector<Attachment> attachments() const override {
    std::vector<Attachment> found;
    for (const poppler::embedded_file* file : document_->embedded_files()) {
      if (!file->is_valid()) continue;
      const poppler::byte_array bytes = file->data();
      kDocumentSize.enforce(bytes.size());
      found.push_back({decode(file->name()), {bytes.begin(), bytes.end()}});
    }
    return found;
  }

 private:
  [[noreturn]] static void refuse() { throw ReadError("damaged PDF: " + first_complaint()); }

  /// Poppler frees its tables with the last document, and building them takes longer than reading a page.
  static void keep_tables() {
    static constexpr std::string_view kSmallest =
        "%PDF-1.1\n1 0 obj<</Type/Catalog/Pages<</Type/Pages/Kids[]/Count 0>>>>endobj\ntrailer<</Root 1 0 R>>";
    static const std::unique_ptr<poppler::document> kept(
        poppler::document::load_from_raw_data(kSmallest.data(), static_cast<int>(kSmallest.size())));
  }

  static TypedPage blank(const poppler::page& page) {
    const poppler::rectf box = page.page_rect();
    const bool is_turned =
        page.orientation() == poppler::page::landscape || page.orientation() == poppler::page::seascape;
    return {is_turned ? box.height() : box.width(), is_turned ? box.width() : box.height(), {}, {}};
  }

  std::unique_ptr<poppler::page> open(int index) const {
    std::unique_ptr<poppler::page> page(document_->create_page(index));
    if (!page) refuse();
    return page;
  }

  std::string_view bytes_;
  std::unique_ptr<poppler::document> document_;
  bool has_large_picture_ = false;
  mutable bool are_pictures_checked_ = false;
};

}  // namespace

std::unique_ptr<Paged> open_pdf(std::string_view bytes, PdfInterpreter /*interpreter*/) {
  return std::make_unique<Pdf>(bytes);
}

bool sees_pages_as_drawn() { return false; }

}  // namespace exday::ingest
