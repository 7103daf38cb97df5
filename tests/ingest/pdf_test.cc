// What a PDF holds besides the notice, and the damage that Poppler would let pass.

#include "exday/ingest/pdf/pdf.h"

#include <fmt/core.h>

#include "support/catch.h"
#include "support/pdf_maker.h"
#include "support/substance.h"

namespace exday::testing {
namespace {

using Catch::Contains;

TEST_CASE("a comment typed on a PDF is not the notice") {
  const Sandbox box;
  const std::string pdf = make_pdf(typeset(notice().text()), 0, "Ex-day April 9, 2008");
  box.write("a.pdf", pdf);
  REQUIRE_THAT(box.shell("pdftotext a.pdf -").out, Contains("April 9"));
  check_same(pdf);
}

TEST_CASE("a PDF that breaks off in a later revision is not read as the earlier one") {
  const std::string pdf = make_pdf(typeset(notice().text()));
  for (const std::string revision : {"5", "5 0 obj\n<</Length 900>>\nstream\nBT", "% revised\nxref\n0 1"})
    CHECK_THAT(error_of(pdf + revision), Contains("cut off"));
  check_same(pdf + std::string(2000, '\0'));
  check_same(pdf + "<html>served in 0.2 s</html>");
}

TEST_CASE("a PDF's compressed text is held to its checksum") {
  const Sandbox box;
  box.write("a.pdf", make_pdf(typeset(notice().text())));
  REQUIRE(box.shell("qpdf --compress-streams=y a.pdf b.pdf").status == 0);
  std::string pdf = box.read("b.pdf");
  check_same(pdf);
  pdf[pdf.find("endstream") - 3] ^= 1;
  CHECK_THAT(error_of(pdf), Contains("checksum"));
}

TEST_CASE("a complaint of Poppler's refuses a file only if text may be lost") {
  const std::string pdf = make_pdf(typeset(notice().text()));
  check_same(replaced(pdf, "Td (Page 1 of 1) Tj ET", "Td (1) Tj ET /No gs   "));
  CHECK_THAT(error_of(replaced(pdf, "/Font<</F ", "/Font<</G ")), Contains("page 1 is damaged"));
}

Lines words_of(const std::string& pdf, ingest::PdfInterpreter interpreter) {
  Lines words;
  const auto paged = ingest::open_pdf(pdf, interpreter);
  for (int page = 0; page < paged->count(); ++page) {
    for (const ingest::WordRun& run : paged->typed(page).runs) {
      // The offset keeps round places off the edge between two hundredths.
      const auto place = [](double value) { return fmt::format(" {:.2f}", value + 0.00123); };
      for (const ingest::Word& word : run.words)
        words.push_back(word.text + place(word.left) + place(word.top) + place(word.right) + place(word.bottom));
    }
  }
  return words;
}

void check_interpreters_agree(const std::string& pdf) {
  const Lines words = words_of(pdf, ingest::PdfInterpreter::kPopplers);
  CHECK_FALSE(words.empty());
  CHECK(words_of(pdf, ingest::PdfInterpreter::kQuickest) == words);
}

TEST_CASE("the quick way through a page gives the same words as Poppler's") {
  check_interpreters_agree(sample("omx-rautaruukki-2008.pdf"));
  check_interpreters_agree(make_pdf(typeset(notice().text()), 90));
  const Lines statements{"(0.95 a\\(b\\)\\061) Tj",
                         "<45 5552> Tj",
                         "[(R-)-120(fac)30(tor)-900(1)] TJ",
                         "(next) '",
                         "3 -14 Td",
                         "-2 -11 TD",
                         "T*",
                         "0.4 Tc",
                         "2 Tw",
                         "80 Tz",
                         "13 TL",
                         "3 Ts",
                         "/F 12 Tf",
                         "0 1 -1 0 300 300 Tm",
                         "1 0 0 1 90 500 Tm",
                         "ET q .9 0 0 .9 5 5 cm BT 70 400 Td",
                         "/Span<</ActualText(fi)>>BDC (#) Tj EMC",
                         "/P<</MCID 1>>BDC (tag) Tj EMC",
                         "% (no) Tj"};
  Random random(7);
  for (int round = 0; round < 300; ++round) {
    std::string content = "BT /F 9 Tf 60 700 Td (start) Tj\n";
    for (int count = 0; count < 12; ++count)
      content += statements.at(static_cast<std::size_t>(pick(random, 0, std::ssize(statements) - 1))) + "\n";
    INFO(content);
    check_interpreters_agree(pdf_of_content(content + "ET"));
  }
}

TEST_CASE("a form's fields are read if they show anything, with a value or without") {
  const std::pair<std::string, std::string> blank{"", "/Tx BMC EMC"};
  const std::string figure = "BT /F 10 Tf 2 5 Td (0.95) Tj ET";
  CHECK(words_of(pdf_of_fields({blank, blank}), ingest::PdfInterpreter::kQuickest).size() == 1);
  for (const char* entries : {"/V(0.95)", ""}) {
    const std::string pdf = pdf_of_fields({{entries, figure}, blank});
    check_interpreters_agree(pdf);
    CHECK_THAT(words_of(pdf, ingest::PdfInterpreter::kQuickest).back(), Catch::StartsWith("0.95 "));
  }
}

}  // namespace
}  // namespace exday::testing
