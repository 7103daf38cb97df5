#include <Annot.h>
#include <ErrorCodes.h>
#include <FileSpec.h>
#include <GfxFont.h>
#include <GlobalParams.h>
#include <PDFDoc.h>
#include <SplashOutputDev.h>
#include <splash/SplashBitmap.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "exday/ingest/containers/checksums.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/pdf/complaints.h"
#include "exday/ingest/pdf/core/form_fields.h"
#include "exday/ingest/pdf/core/page_device.h"
#include "exday/ingest/pdf/core/plain_page.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/unicode.h"

namespace exday::ingest {
namespace {

void note(ErrorCategory category, Goffset /*position*/, const char* message) {
  if (category != errSyntaxWarning) note_complaint(message);
}

/// A form's fields are part of a notice. What a reader has typed or stamped on it is not.
bool is_form_field(Annot* annotation, void* /*data*/) { return annotation->getType() == Annot::typeWidget; }

bool is_marked_field(Annot* annotation, void* fields) {
  return is_form_field(annotation, nullptr) &&
         !static_cast<const FormFields*>(fields)->blank.contains(annotation->getRef().num);
}

class Pdf : public Paged {
 public:
  Pdf(std::string_view bytes, PdfInterpreter interpreter) : bytes_(bytes), interpreter_(interpreter) {
    static const GlobalParamsIniter tables(note);
    require_whole_pdf(bytes);
    first_complaint().clear();
    document_ =
        std::make_unique<PDFDoc>(new MemStream(bytes.data(), 0, static_cast<Goffset>(bytes.size()), Object(objNull)));
    if (document_->getErrorCode() == errEncrypted) throw ReadError("the PDF is locked with a password");
    if (!document_->isOk()) refuse();
    if (!document_->isEncrypted()) streams_ = require_sound_streams(bytes, Streams::kOfText);
    has_large_picture_ = has_large_picture(bytes);
    parts_.objects = document_->getXRef();
    parts_.inflate = [this](Stream& stream, std::string& content) { append(stream, content); };
    parts_.has_layers = document_->getOptContentConfig() != nullptr;
  }

  int count() const override { return document_->getNumPages(); }

  TypedPage typed(int index) const override {
    first_complaint().clear();
    TypedPage page = draw(index, has_large_picture_);
    page.damage = first_complaint();
    if (page.runs.empty() && !has_large_picture_) page.has_drawings = draw(index, true).has_drawings;
    return page;
  }

  Picture render(int index, double dots_per_inch, double most_pixels, Colours colours) const override {
    if (!std::exchange(are_pictures_checked_, true) && !document_->isEncrypted())
      require_sound_streams(bytes_, Streams::kOfPictures);
    Page& page = open(index);
    const double square_inches = page.getCropWidth() * page.getCropHeight() / (kPointsPerInch * kPointsPerInch);
    const double resolution = std::min(dots_per_inch, std::sqrt(most_pixels / square_inches));
    const bool is_grey = colours == Colours::kGrey;
    SplashColor white{0xFF, 0xFF, 0xFF};
    SplashOutputDev device(is_grey ? splashModeMono8 : splashModeRGB8, 1, false, white);
    device.startDoc(document_.get());
    page.display(&device, resolution, resolution, 0, false, true, false, nullptr, nullptr,
                 is_grey ? is_form_field : nullptr);
    const SplashBitmap& bitmap = *device.getBitmap();
    if (bitmap.getWidth() <= 1 && bitmap.getHeight() <= 1)
      throw ReadError("page " + std::to_string(index + 1) + " cannot be rendered");
    const auto size = static_cast<std::size_t>(bitmap.getRowSize()) * static_cast<std::size_t>(bitmap.getHeight());
    return {bitmap.getWidth(),
            bitmap.getHeight(),
            colours,
            resolution,
            {reinterpret_cast<const char*>(bitmap.getDataPtr()), size}};
  }

  std::vector<Attachment> attachments() const override {
    std::vector<Attachment> found;
    const auto add = [this, &found](const Object& specification) {
      FileSpec file(&specification);
      EmbFile* embedded = file.isOk() ? file.getEmbeddedFile() : nullptr;
      if (embedded == nullptr || embedded->stream() == nullptr) return;
      const GooString* name = file.getFileName();
      found.push_back({name == nullptr ? "" : decode(name->toStr()), {}});
      append(*embedded->stream(), found.back().bytes);
      kDocumentSize.enforce(found.back().bytes.size());
      kArchiveMembers.enforce(found.size());
    };
    NameTree tree;
    const Object names = document_->getXRef()->getCatalog().dictLookup("Names");
    if (Object files = names.isDict() ? names.dictLookup("EmbeddedFiles") : Object(objNull); files.isDict())
      tree.init(document_->getXRef(), &files);
    for (int at = 0; at < tree.numEntries(); ++at) add(tree.getValue(at)->fetch(document_->getXRef()));
    kPages.enforce(static_cast<std::size_t>(count()));
    for (int index = 0; index < count(); ++index) {
      const Object annotations = open(index).getAnnotsObject();
      for (int at = 0; annotations.isArray() && at < annotations.arrayGetLength(); ++at) {
        const Object each = annotations.arrayGet(at);
        if (each.isDict() && each.dictLookup("Subtype").isName("FileAttachment")) add(each.dictLookup("FS"));
      }
    }
    return found;
  }

 private:
  [[noreturn]] static void refuse() { throw ReadError("damaged PDF: " + first_complaint()); }

  Page& open(int index) const {
    Page* page = document_->getPage(index + 1);
    if (page == nullptr) refuse();
    return *page;
  }

  TypedPage draw(int index, bool sees_pictures) const {
    Page& page = open(index);
    FormFields fields(page, parts_);
    if (interpreter_ == PdfInterpreter::kPopplers) fields.blank.clear();
    if (interpreter_ == PdfInterpreter::kQuickest && !fields.has_marks) {
      PageDevice device(sees_pictures);
      if (draw_plain_page(page, content_of(page), parts_, device)) return device.page();
    }
    PageDevice device(sees_pictures);
    page.display(&device, kPointsPerInch, kPointsPerInch, 0, false, true, false, nullptr, nullptr, is_marked_field,
                 &fields);
    TypedPage typed = device.page();
    return device.has_white_text() && !sees_pictures ? draw(index, true) : typed;
  }

  std::string content_of(Page& page) const {
    const Object contents = page.getContents();
    std::string content;
    for (int at = 0; at < (contents.isArray() ? contents.arrayGetLength() : 1); ++at) {
      const Object part = contents.isArray() ? contents.arrayGet(at) : contents.copy();
      if (part.isStream()) append(*part.getStream(), content);
      // An operator that does not exist leaves a missing part to Poppler, which complains of it.
      content += part.isStream() || contents.isNull() ? "\n" : "\n?\n";
      kDocumentSize.enforce(content.size());
    }
    return content;
  }

  void append(Stream& stream, std::string& content) const {
    BaseStream& raw = *stream.getBaseStream();
    const auto start = static_cast<std::size_t>(raw.getStart());
    const bool is_plainly_deflated = stream.getKind() == strFlate && stream.getNextStream() == &raw &&
                                     !stream.getDict()->hasKey("DecodeParms") && start <= bytes_.size();
    const auto known = is_plainly_deflated ? streams_.find(bytes_.data() + start) : streams_.end();
    std::optional<std::string_view> inflated;
    if (known != streams_.end()) {
      inflated = known->second;
    } else if (is_plainly_deflated) {
      inflated = inflate_small(bytes_.substr(start, static_cast<std::size_t>(raw.getLength())));
    }
    inflated ? static_cast<void>(content += *inflated) : stream.fillString(content);
    // Forms may call each other many times over.
    kUnpackedSize.enforce(inflated_ += content.size());
  }

  std::string_view bytes_;
  PdfInterpreter interpreter_;
  std::unique_ptr<PDFDoc> document_;
  InflatedStreams streams_;
  mutable DocumentParts parts_;
  mutable std::size_t inflated_ = 0;
  bool has_large_picture_ = false;
  mutable bool are_pictures_checked_ = false;
};

}  // namespace

std::unique_ptr<Paged> open_pdf(std::string_view bytes, PdfInterpreter interpreter) {
  return std::make_unique<Pdf>(bytes, interpreter);
}

bool sees_pages_as_drawn() { return true; }

}  // namespace exday::ingest
