#pragma once

// Writes small PDFs in which the place and the drawing order of every word are the caller's.

#include <string>
#include <string_view>
#include <vector>

namespace exday::testing {

/// Text in Windows-1252, at a baseline measured in points from the top left of an A4 page.
struct PlacedText {
  std::string text;
  double x = 0;
  double y = 0;
  double size = 9;
  double letter_spacing = 0;
};

using PageTexts = std::vector<PlacedText>;

/// Wraps paragraphs, sets tabs as columns, and numbers the pages.
std::vector<PageTexts> typeset(std::string_view text);

/// `rotation` is the pages' /Rotate, in degrees. A `comment` is typed above the text, as a reader's annotation.
std::string make_pdf(const std::vector<PageTexts>& pages, int rotation = 0, const std::string& comment = "");

/// One page of these operators. Its font is /F.
std::string pdf_of_content(const std::string& content);

/// A page with a field of a form for each pair: more entries of its dictionary, and the operators of its appearance.
std::string pdf_of_fields(const std::vector<std::pair<std::string, std::string>>& fields);

/// A one-page PDF that is a picture, from a binary PGM file's bytes, with a line `typed` at its foot.
std::string make_scan(std::string_view pgm, const std::string& typed = "", int enlargement = 1);

/// A page of typed lines, with that picture on a sixth of it.
std::string make_illustrated(std::string_view pgm, const std::vector<std::string>& lines);

}  // namespace exday::testing
