#include "support/pdf_maker.h"

#include <fmt/core.h>

#include <sstream>

#include "exday/model/strings.h"

namespace exday::testing {
namespace {

constexpr double kMargin = 56;
constexpr double kPageHeight = 842;
constexpr double kLeading = 12;

std::string stream(const std::string& dictionary, std::string_view data) {
  return fmt::format("<<{}/Length {}>>\nstream\n{}\nendstream", dictionary, data.size(), data);
}

const std::string kFont = "<</Type/Font/Subtype/Type1/BaseFont/Helvetica/Encoding/WinAnsiEncoding>>";
const std::string kSheet = "/MediaBox[0 0 595 842]";

/// Object 3 is the one resource, a font or a picture. `more` objects follow the pages' two each.
std::string assemble(const std::string& resource, const std::string& resources,
                     const std::vector<std::string>& contents, const std::string& page_entries,
                     const std::vector<std::string>& more = {}) {
  std::string kids;
  std::vector<std::string> objects{"<</Type/Catalog/Pages 2 0 R>>", "", resource};
  for (const std::string& content : contents) {
    kids += fmt::format("{} 0 R ", objects.size() + 1);
    objects.push_back(fmt::format("<</Type/Page/Parent 2 0 R{}/Resources<<{}>>/Contents {} 0 R>>", page_entries,
                                  resources, objects.size() + 2));
    objects.push_back(stream("", content));
  }
  objects.insert(objects.end(), more.begin(), more.end());
  objects[1] = fmt::format("<</Type/Pages/Kids[{}]/Count {}>>", kids, contents.size());
  std::string pdf = "%PDF-1.4\n";
  std::string index = fmt::format("xref\n0 {}\n0000000000 65535 f \n", objects.size() + 1);
  for (std::size_t at = 0; at < objects.size(); ++at) {
    index += fmt::format("{:010} 00000 n \n", pdf.size());
    pdf += fmt::format("{} 0 obj\n{}\nendobj\n", at + 1, objects[at]);
  }
  return fmt::format("{}{}trailer<</Size {}/Root 1 0 R>>\nstartxref\n{}\n%%EOF\n", pdf, index, objects.size() + 1,
                     pdf.size());
}

std::string picture_of(std::string_view pgm) {
  std::istringstream header{std::string(pgm.substr(2, 30))};
  std::size_t width = 0;
  std::size_t height = 0;
  header >> width >> height;
  return stream(
      fmt::format("/Subtype/Image/Width {}/Height {}/ColorSpace/DeviceGray/BitsPerComponent 8", width, height),
      pgm.substr(pgm.size() - width * height));
}

std::vector<std::string> wrap(std::string_view text, std::size_t width) {
  std::vector<std::string> lines{""};
  for (const std::string_view word : split(text, " ")) {
    if (!lines.back().empty() && lines.back().size() + word.size() >= width) lines.emplace_back();
    lines.back().append(lines.back().empty() ? "" : " ").append(word);
  }
  return lines;
}

}  // namespace

std::vector<PageTexts> typeset(std::string_view text) {
  std::vector<PageTexts> pages(1);
  double y = kMargin;
  std::istringstream lines{std::string(text)};
  for (std::string line; std::getline(lines, line);) {
    if (y > kPageHeight - 2 * kMargin) {
      pages.emplace_back();
      y = kMargin;
    }
    const std::vector<std::string_view> cells = split(line, "\t");
    std::size_t height = 1;
    for (std::size_t column = 0; column < cells.size(); ++column) {
      const double x =
          kMargin + static_cast<double>(column) * (cells.size() == 2 ? 165 : 490 / static_cast<double>(cells.size()));
      const std::vector<std::string> wrapped = wrap(cells[column], cells.size() == 1 ? 105 : 72);
      for (std::size_t at = 0; at < wrapped.size(); ++at)
        pages.back().push_back({wrapped[at], x, y + static_cast<double>(at) * kLeading, 9, 0});
      height = std::max(height, wrapped.size());
    }
    y += cells.empty() ? kLeading * 0.6 : static_cast<double>(height) * kLeading;
  }
  for (std::size_t page = 0; page < pages.size(); ++page) {
    pages[page].push_back({fmt::format("Page {} of {}", page + 1, pages.size()), 480, kPageHeight - 30, 8, 0});
  }
  return pages;
}

std::string make_pdf(const std::vector<PageTexts>& pages, int rotation, const std::string& comment) {
  std::vector<std::string> contents;
  for (const PageTexts& page : pages) {
    std::string& content = contents.emplace_back();
    for (const PlacedText& placed : page) {
      std::string escaped;
      for (const char c : placed.text) escaped.append(c == '(' || c == ')' || c == '\\' ? "\\" : "").push_back(c);
      content += fmt::format("BT /F {} Tf {} Tc {:.2f} {:.2f} Td ({}) Tj ET\n", placed.size, placed.letter_spacing,
                             placed.x, kPageHeight - placed.y, escaped);
    }
  }
  std::string entries = fmt::format("{}/Rotate {}", kSheet, rotation);
  if (!comment.empty())
    entries += fmt::format("/Annots[<</Subtype/FreeText/Rect[56 790 540 810]/DA(/Helv 9 Tf)/Contents({})>>]", comment);
  return assemble(kFont, "/Font<</F 3 0 R>>", contents, entries);
}

std::string pdf_of_content(const std::string& content) {
  return assemble(kFont, "/Font<</F 3 0 R>>", {content}, kSheet);
}

std::string pdf_of_fields(const std::vector<std::pair<std::string, std::string>>& fields) {
  std::vector<std::string> objects;
  std::string listed;
  for (const auto& [entries, appearance] : fields) {
    const std::size_t number = 6 + objects.size();
    listed += fmt::format("{} 0 R ", number);
    objects.push_back(fmt::format("<</Type/Annot/Subtype/Widget/FT/Tx/F 4/Rect[200 {} 300 {}]/AP<</N {} 0 R>>{}>>",
                                  820 - 20 * number, 840 - 20 * number, number + 1, entries));
    objects.push_back(stream("/Subtype/Form/BBox[0 0 100 20]/Resources<</Font<</F 3 0 R>>>>", appearance));
  }
  return assemble(kFont, "/Font<</F 3 0 R>>", {"BT /F 10 Tf 50 705 Td (Factor) Tj ET"},
                  kSheet + "/Annots[" + listed + "]", objects);
}

std::string make_scan(std::string_view pgm, const std::string& typed, int enlargement) {
  const std::string content = fmt::format(
      "{0} 0 0 {0} 0 0 cm q 595 0 0 842 0 0 cm /I Do Q BT /F 8 Tf 56 12 Td ({1}) Tj ET", enlargement, typed);
  return assemble(picture_of(pgm), "/XObject<</I 3 0 R>>/Font<</F" + kFont + ">>", {content},
                  fmt::format("/MediaBox[0 0 {} {}]", 595 * enlargement, 842 * enlargement));
}

std::string make_illustrated(std::string_view pgm, const std::vector<std::string>& lines) {
  std::string content = "q 595 0 0 140 0 20 cm /I Do Q BT /F 9 Tf 12 TL 56 800 Td";
  for (const std::string& line : lines) content += " (" + line + ") '";
  return assemble(picture_of(pgm), "/XObject<</I 3 0 R>>/Font<</F" + kFont + ">>", {content + " ET"}, kSheet);
}

}  // namespace exday::testing
