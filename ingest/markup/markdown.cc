#include "exday/ingest/markup/markdown.h"

#include <re2/re2.h>

#include <array>
#include <cstring>
#include <stdexcept>
#include <string_view>

namespace exday::ingest {
namespace {

class Rewrite {
 public:
  /// The rule is tried only on lines that hold `trigger`, which keeps plain lines cheap.
  Rewrite(char trigger, const char* pattern, const char* replacement)
      : trigger_(trigger), pattern_{pattern, RE2::DefaultOptions, {}, nullptr, {}}, replacement_(replacement) {}

  void apply(std::string& line) const {
    if (line.find(trigger_) == std::string::npos) return;
    if (!pattern_->ok()) throw std::logic_error("bad pattern: " + pattern_->pattern());
    RE2::GlobalReplace(&line, *pattern_, replacement_);
  }

 private:
  char trigger_;
  LazyRE2 pattern_;
  const char* replacement_;
};

bool is_rule(std::string_view line) { return line.find_first_not_of("-=_*|: \t") == std::string_view::npos; }

}  // namespace

std::string strip_markdown(std::string line) {
  static const std::array<Rewrite, 28> rewrites{{
      {'~', R"(~~[^~]+~~)", ""},
      {'<', R"((?i)<(?:s|strike|del)>.*?</(?:s|strike|del)>)", ""},
      {'>', R"(^\s*(?:>\s*)*>(?:\s|$))", ""},
      {'#', R"(^\s*#{1,6}\s)", ""},
      {'<', R"((?i)<sup>\s*[\d*)]{1,3}\s*</sup>)", " "},
      {'<', R"((?i)<br\s*/?>)", " "},
      {'<', R"((?i)</?(?:su[bp]|[biu]|em|strong|span|_o3a_p|o:p)>)", ""},
      {'[', R"(\[\^\w+\]:?)", " "},
      {'[', R"(!?\[([^\[\]]*)\]\([^()\s]*\))", R"(\1)"},
      {'&', "&nbsp;", " "},
      {'&', "&gt;", ">"},
      {'&', "&amp;", "&"},
      {'$', R"(\$\$?([^$]*(?:\\[a-zA-Z]|[_^]\{|\{,\})[^$]*)\$\$?)", R"(\1)"},
      {'$', R"(\$\$?(\s*[A-Za-z]\s*(?:=[^$]*)?)\$\$?)", R"(\1)"},
      {'{', R"(\{,\})", ","},
      {'\\', R"(\\(?:text|math|operatorname)[a-z]*\s*\{([^{}]*)\})", R"(\1)"},
      {'^', R"(\^\{[^{}]*\}|\^\d\^?)", " "},
      {'{', R"(_\{([^{}]*)\})", R"(\1)"},
      {'\\', R"(\\[dt]?frac\s*\{([^{}]*)\}\s*\{([^{}]*)\})", R"((\1) / (\2))"},
      {'\\', R"(\\(?:times|cdot|ast)\b)", "*"},
      {'\\', R"(\\(?:left|right)\b|\\[,;!()\[\]])", ""},
      {'*', R"(\*\*+)", ""},
      {'*', R"((^|\s)\*([A-Za-z][^*]*[^*\s])\*($|[\s.,:]))", R"(\1\2\3)"},
      {'_', R"(__+)", ""},
      {'_', R"((^|\s)_([^_\s][^_]*)_($|[\s.,:]))", R"(\1\2\3)"},
      {'\\', R"(\\([*_$#.\-]))", R"(\1)"},
      {'|', R"(^\s*\|)", ""},
      {'|', R"(\|)", "\t"},
  }};
  if (is_rule(line)) return {};
  if (std::strpbrk(line.c_str(), kMarkdownSigns) != nullptr) {
    for (const Rewrite& rewrite : rewrites) rewrite.apply(line);
  }
  return is_rule(line) ? std::string() : line;
}

}  // namespace exday::ingest
