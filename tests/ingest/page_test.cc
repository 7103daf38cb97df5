// How words at their places become rows.

#include <fmt/core.h>

#include "exday/ingest/pdf/pdf.h"
#include "exday/ingest/read.h"
#include "exday/model/strings.h"
#include "support/catch.h"
#include "support/pdf_maker.h"
#include "support/substance.h"

namespace exday::testing {
namespace {

using Catch::Contains;

/// `y` counts up from the foot of the page.
std::string at(double x, double y, const std::string& text, double size = 10) {
  return fmt::format("BT /F {} Tf {} {} Td ({}) Tj ET\n", size, x, y, text);
}

Lines rows_of(const std::string& content) {
  Lines lines;
  const auto documents = ingest::read_documents(pdf_of_content(content));
  for (const ingest::Line& line : documents.at(0).lines) lines.push_back(line.text);
  return lines;
}

const std::string kTwoRows = at(150, 700, "The ex-day is 3 April") + at(150, 688, "and the factor is 0.95");
const Lines kTwoLines{"The ex-day is 3 April", "and the factor is 0.95"};

TEST_CASE("a tall word does not interleave the lines beside it") {
  const std::string rows = join(rows_of(kTwoRows + at(400, 684, "FINAL", 40)), "|");
  CHECK_THAT(rows, Contains(kTwoLines[0]) && Contains(kTwoLines[1]) && Contains("FINAL"));
}

TEST_CASE("columns of prose are parted, and a table's are not") {
  std::string prose;
  std::string table;
  for (int row = 0; row < 12; ++row) {
    prose += at(50, 700 - 12 * row, fmt::format("the left column runs on in its line {} and goes", row)) +
             at(320, 700 - 12 * row, fmt::format("the right column runs on in its line {} and goes", row));
    table += at(50, 700 - 12 * row, fmt::format("Closing price of day {}", row)) + at(320, 700 - 12 * row, "21.33");
  }
  CHECK(rows_of(prose).at(1) == "the left column runs on in its line 1 and goes");
  CHECK(rows_of(prose).at(12) == "the right column runs on in its line 0 and goes");
  CHECK(rows_of(table).at(1) == "Closing price of day 1\t21.33");
}

TEST_CASE("a small raised figure is a footnote's mark only beside its word") {
  CHECK(rows_of(at(50, 700, "Size") + at(300, 703, "105", 7)) == Lines{"Size\t105"});
  const Lines rows = rows_of("BT /F 10 Tf 50 700 Td (Factor 0.95) Tj /F 6 Tf 4 Ts (1) Tj ET");
  CHECK(rows == (ingest::sees_pages_as_drawn() ? Lines{"Factor 0.95"} : Lines{"1", "Factor 0.95"}));
}

TEST_CASE("a soft hyphen that is printed parts two figures") {
  CHECK(rows_of(at(50, 700, "Series 1\\25512")) == Lines{"Series 1-12"});
}

TEST_CASE("text that cannot be seen is left out") {
  if (!ingest::sees_pages_as_drawn()) return;
  const std::string old = at(150, 676, "the factor was 0.91");
  const std::string hidden = GENERATE_COPY("q 3 Tr " + old + "Q ", "q 1 g " + old + "Q ",
                                           "q 0 0 9 9 re W n " + old + "Q ", old + "q 1 g 140 672 200 13 re f Q ");
  CHECK(rows_of(hidden + kTwoRows) == kTwoLines);
  CHECK(rows_of(kTwoRows + "140 672 200 13 re f 1 g " + old).back() == "the factor was 0.91");
}

TEST_CASE("text at another angle, or printed twice, leaves the rows as they are") {
  if (!ingest::sees_pages_as_drawn()) return;
  const Lines rows = rows_of(kTwoRows + "BT /F 30 Tf 0.7 0.7 -0.7 0.7 160 660 Tm (COPY 7) Tj ET");
  CHECK(Lines(rows.begin(), rows.begin() + 2) == kTwoLines);
  CHECK(rows_of(kTwoRows + at(150.3, 700, "The ex-d")) == kTwoLines);
}

TEST_CASE("a PDF's attachments are read, and an ISIN table among them joins it") {
  const Sandbox box;
  box.write("a.pdf", make_pdf(typeset(notice(0).text())));
  box.write("cover.pdf", make_pdf(typeset("Open this in a newer viewer.")));
  std::string table = "Old series,Old ISIN,New series,New ISIN\n";
  const Json series = record_of(notice().text())["adjustments"][0]["series"];
  for (const Json& row : series) {
    table += join({row["old_series"], row["old_isin"], row["new_series"], row["new_isin"]}, ",") + "\n";
  }
  box.write("annex.csv", table);
  REQUIRE(box.shell("qpdf a.pdf --add-attachment annex.csv -- b.pdf && qpdf cover.pdf --add-attachment b.pdf -- c.pdf")
              .status == 0);
  const Json first = box.run("check --format json c.pdf").records().at(0);
  CHECK(first["source"] == "c.pdf!b.pdf");
  CHECK(first["adjustments"][0]["series"].size() == series.size());
}

TEST_CASE("a full page is no cover, so it is reported beside its attachment") {
  const Sandbox box;
  std::string letter;
  for (int line = 0; line < 20; ++line) letter += "The board met again and spoke of many things.\n";
  box.write("letter.pdf", make_pdf(typeset(letter)));
  box.write("a.txt", notice().text());
  REQUIRE(box.shell("qpdf letter.pdf --add-attachment a.txt -- b.pdf").status == 0);
  const std::vector<Json> records = box.run("check --format json b.pdf").records();
  REQUIRE(records.size() == 2);
  CHECK(records[0]["source"] == "b.pdf");
  CHECK(records[0]["kind"] == "unrecognised");
}

}  // namespace
}  // namespace exday::testing
