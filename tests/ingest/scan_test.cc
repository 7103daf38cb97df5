#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/scans/code_columns.h"
#include "exday/model/strings.h"
#include "support/catch.h"
#include "support/pdf_maker.h"
#include "support/substance.h"

namespace exday::testing {
namespace {

using Catch::Contains;

/// Leaves the first page as `page`, with the format's suffix.
void print(const Sandbox& box, const std::string& text, const std::string& options) {
  box.write("clean.pdf", make_pdf(typeset(text)));
  REQUIRE(box.shell("pdftoppm -gray -singlefile " + options + " clean.pdf page").status == 0);
}

Json check_file(const Sandbox& box, const std::string& name) {
  return box.run("check --format json --timeout 120 " + name).records().at(0);
}

#ifdef EXDAY_HAS_OCR

void check_scan(const Sandbox& box, const std::string& name, const MadeNotice& made = notice(0)) {
  const Json record = check_file(box, name);
  CHECK(record["ocr"] == true);
  CHECK(Json::diff(substance(record_of(made.text())), substance(record)) == Json::array());
}

TEST_CASE("a scan goes through OCR, which the record says") {
  const Sandbox box;
  print(box, notice(0).text(), "-r 200");
  SECTION("as it is") { box.write("scan", make_scan(box.read("page.pgm"))); }
  SECTION("with a typed footer") { box.write("scan", make_scan(box.read("page.pgm"), "Archive copy, sheet 1")); }
  SECTION("on a very large page") { box.write("scan", make_scan(box.read("page.pgm"), "", 6)); }
  check_scan(box, "scan");
}

TEST_CASE("an illustration is read only in what may be a notice, or a note about one") {
  const Sandbox box;
  print(box, notice(0).text(), "-r 200 -y 380 -H 390");
  Lines lines(25, "The weather in the hills stayed dry for most of the spring.");
  box.write("report", make_illustrated(box.read("page.pgm"), lines));
  lines.front() = "Below is the adjustment that we spoke of.";
  box.write("note", make_illustrated(box.read("page.pgm"), lines));
  CHECK(check_file(box, "report")["ocr"] != true);
  // The plain build cannot tell where on a typed page a picture lies.
  CHECK(contains(box.run("ingest report").err, "pictures were not read") == ingest::sees_pages_as_drawn());
  CHECK(contains(box.run("audit").out, "pictures were not read") == ingest::sees_pages_as_drawn());
  CHECK((check_file(box, "note")["ocr"] == true) == ingest::sees_pages_as_drawn());
  CHECK((check_file(box, "--venue eurex report")["ocr"] == true) == ingest::sees_pages_as_drawn());
}

TEST_CASE("pictures are scans") {
  const Sandbox box;
  for (const auto& [format, name] : {std::pair{"-png", "page.png"}, {"-jpeg", "page.jpg"}}) {
    print(box, notice(0).text(), std::string("-r 200 ") + format);
    check_scan(box, name);
    CHECK_THAT(error_of(box.read(name).substr(0, 20'000)), Contains("cut"));
  }
  std::string png = box.read("page.png");
  png[5000] ^= 1;
  CHECK_THAT(error_of(png), Contains("checksum"));
}

TEST_CASE("a TIFF is read page by page, and a table in it cell by cell") {
  const Sandbox box;
  const MadeNotice made = notice(15);
  print(box, made.terms_text(), "-r 200 -tiff");
  box.write("first.tif", box.read("page.tif"));
  print(box, made.text().substr(made.terms_text().size()), "-r 300 -tiff");
  REQUIRE(box.shell("tiffcp -c lzw first.tif page.tif both.tif").status == 0);
  check_scan(box, "both.tif", made);
  const std::string both = box.read("both.tif");
  CHECK_THAT(error_of(both.substr(0, both.size() * 9 / 10)), Contains("cut-off"));
}

TEST_CASE("a failure of the machine's is tried again") {
  const Sandbox box;
  print(box, notice(0).text(), "-r 200 -png");
  CHECK_THAT(box.shell("TESSDATA_PREFIX=$PWD exday ingest page.png").err, Contains("Tesseract"));
  CHECK(box.run("ingest --timeout 120 page.png").status == 0);
  CHECK(box.sql("SELECT verdict FROM verified_adjustments") == Lines{"verified"});
}

#else

TEST_CASE("without OCR a scan is reported as one") {
  const Sandbox box;
  print(box, notice(0).text(), "-r 200");
  box.write("scan", make_scan(box.read("page.pgm")));
  CHECK_THAT(check_file(box, "scan")["error"], Contains("is a scan"));
}

#endif

/// A column of confident cells, after each doubtful one has been read again as `again`.
Lines reread(const Lines& cells, const std::string& again) {
  std::vector<ingest::ScannedWord> words;
  for (const std::string& cell : cells) {
    const double top = 60.0 * static_cast<double>(words.size());
    const ingest::Box box{100, top, 300, top + 40};
    words.push_back({{box, cell}, box, 95});
  }
  ingest::reread_code_columns(words, [&again](const ingest::Box& /*ink*/, double /*scale*/) { return again; });
  Lines texts;
  for (const ingest::ScannedWord& word : words) texts.push_back(word.text);
  return texts;
}

TEST_CASE("a cell outside its column's alphabet is read again, and no digit is chosen") {
  CHECK(reread({"$E0000010004", "SE0000010012", "SE0000010020", "SE0000010038"}, "SE0000010004").front() ==
        "SE0000010004");
  CHECK(reread({"ALV1V70", "ALV1V7P", "ALV1V7Q", "ALV1V7R"}, "ALV1V70").front() == "ALV1V7O");
  // Its check digit is wrong, which is for the checks to say.
  CHECK(reread({"SE0000010005", "SE0000010012", "SE0000010020"}, "SE0000010004").front() == "SE0000010005");
}

TEST_CASE("a picture too large to decode is refused by its header") {
  using namespace std::string_literals;
  const auto side = [](char tag) { return tag + "\1\4\0\1\0\0\0\0\0\1\0"s; };
  CHECK_THAT(error_of("II*\0\10\0\0\0\2\0"s + side('\0') + side('\1') + "\0\0\0\0"s), Contains("150 million pixels"));
  CHECK_THAT(error_of("II*\0\10\0\0\0\0\0\10\0\0\0"s), Contains("50 scanned pages"));
}

}  // namespace
}  // namespace exday::testing
