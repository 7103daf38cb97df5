#include "fuzz_notice.h"

#include <stdexcept>

#include "exday/extract/outside/holdings_reader.h"
#include "exday/extract/outside/price_reader.h"
#include "exday/extract/outside/reference_reader.h"
#include "exday/extract/outside/securities_reader.h"
#include "exday/feed/record.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/read.h"
#include "exday/ingest/scans/picture_file.h"
#include "exday/ingest/sheets/sheet_file.h"
#include "exday/ingest/unicode.h"
#include "exday/model/strings.h"
#include "exday/runs/stored_reading.h"
#include "support/office_maker.h"
#include "support/pdf_maker.h"

namespace {

using namespace exday;

void require(bool holds, const char* promise) {
  if (!holds) throw std::logic_error(promise);
}

void check_piece(const ingest::Piece& piece) {
  // Poppler and the decoders of pictures are not ours to fuzz, and run under a watchdog.
  if (contains(piece.bytes, "%PDF-") || !ingest::picture_type(piece.bytes).empty()) return;
  for (const pipeline::ReadNotice& read : pipeline::read_piece(piece)) {
    const std::string json = feed::to_json(read.notice);
    require(ingest::valid_utf8(json) == json, "a record is UTF-8");
    for (const Adjustment& adjustment : read.notice.adjustments) {
      for (const Evidence& item : adjustment.evidence) {
        require(item.offset >= 0 && item.length >= 0 && item.offset + item.length <= std::ssize(read.text),
                "evidence lies in the text");
      }
    }
    require(feed::to_json(runs::restored_notice(runs::stored_reading(read))) == json, "a record survives storage");
  }
}

void try_each(const std::vector<std::function<void()>>& readers) {
  for (const auto& read : readers) {
    try {
      read();
    } catch (const ingest::ReadError&) {
      // Refusing is right for nearly every input.
    }
  }
}

/// Our own parts of reading PDFs and pictures. The bytes also serve as a page's content, in a sound file.
void read_as_pages(std::string_view bytes) {
  try_each({[&] { ingest::require_whole_pdf(bytes); },
            [&] { ingest::require_sound_streams(bytes, ingest::Streams::kOfText); },
            [&] { ingest::has_large_picture(bytes); }, [&] { ingest::open_picture(bytes); },
            [&] {
              if (!bytes.starts_with("BT")) return;
              const std::string pdf = testing::pdf_of_content(std::string(bytes));
              ingest::open_pdf(pdf)->typed(0);
            }});
}

/// No mutation of a ZIP file passes its checksum, so the bytes also serve as the content of a sound one.
void read_as_office_file(const std::string& xml) {
  const auto read = [](const std::string& file) { ingest::for_each_piece("input", file, check_piece); };
  if (xml.starts_with("<w:")) read(testing::make_docx(xml, xml));
  if (xml.starts_with("<row")) read(testing::make_xlsx(xml, "<si><t>a</t></si>"));
  if (!xml.starts_with("<table:")) return;
  for (const char* kind : {"text", "spreadsheet"}) read(testing::make_open_document(kind, xml, xml));
}

void read_as_tables(std::string_view bytes) {
  const ingest::RowSource rows = ingest::rows_in(bytes);
  const auto ignore = [](const auto& /*anything*/) {};
  const extract::ReferenceListener listener{[](const ReferenceRow& row) { keys_of(row); }, ignore, ignore};
  ClosesByName closes;
  try_each({[&] { extract::read_reference(rows, "input", listener); },
            [&] { extract::read_factors(rows, "input", listener); },
            [&] { extract::read_securities(rows, "input", {}, ignore); }, [&] { extract::read_holdings(rows, ignore); },
            [&] { extract::read_prices(rows, "input", closes, ignore); }, [&] { extract::read_rates(rows, ignore); }});
  for (const auto& each : closes) require(!each.second.sorted().empty(), "closes can be unpacked");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  const std::string_view bytes(reinterpret_cast<const char*>(data), size);
#ifdef EXDAY_MUTATES
  // FreeXL reads past its buffers in a damaged workbook, which would end every run before it reached our own faults.
  if (bytes.starts_with("\xD0\xCF\x11\xE0")) return 0;
#endif
  ingest::for_each_piece("input", bytes, check_piece);
  read_as_tables(bytes);
  read_as_pages(bytes);
  read_as_office_file(std::string(bytes));
  return 0;
}
