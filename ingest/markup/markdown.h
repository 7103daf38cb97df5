#pragma once

#include <string>

namespace exday::ingest {

/// A line without any of these is left as it is, unless it is only a rule.
inline constexpr const char* kMarkdownSigns = "~#>[&${\\^*_|";

/// Removes from one line the Markdown, LaTeX and stray tags that converters leave: `$\frac{a_{b}}{c}$` becomes
/// `(ab) / (c)`, and the bars of a table become tabs. A rule becomes an empty line.
std::string strip_markdown(std::string line);

}  // namespace exday::ingest
