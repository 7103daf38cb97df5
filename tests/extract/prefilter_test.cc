#include "exday/extract/text/prefilter.h"

#include <re2/re2.h>

#include "support/catch.h"
#include "support/notice_maker.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

TEST_CASE("the prefilter rules out a text only if the pattern cannot match it") {
  const Lines atoms{"ex",      "date",           "cum",  "a",         "é",       "\\.",        "\\s",    "\\b",
                    "[a-e|)]", "[^]x]",          "\\pL", "\\p{Lu}",   "\\x61",   "(?:ex|cum)", "(date)", "(?P<n>e|)",
                    "(?i:EX)", "(?:a(?:te|x)?)", "|e",   ".",         "-",       "\\t",        "[ -]",   "[ -a]",
                    "[\\sx]",  "\\x20",          "$",    "(?:\\s?-)", "(?: |x)", "\\S"};
  const Lines repeats{"", "", "", "?", "*", "+", "{0,2}", "{2}", "*?"};
  const Lines words{"ex", "date", "cum", "a", "é", ".", " ", "te", "x", "-", "\t", " "};
  Random random(3);
  const auto any = [&random](const Lines& all) {
    return all.at(static_cast<std::size_t>(pick(random, 0, std::ssize(all) - 1)));
  };
  int ruled_out = 0;
  for (int round = 0; round < 10000; ++round) {
    std::string pattern;
    for (int count = 0; count < 2 + round % 4; ++count) pattern += any(atoms) + any(repeats);
    const RE2 expression(pattern, RE2::Latin1);
    REQUIRE(expression.ok());
    const extract::Prefilter filter(pattern);
    for (int tries = 0; tries < 10; ++tries) {
      const std::string text = any(words) + any(words) + any(words) + any(words);
      if (filter.may_match(extract::Fingerprint(text))) continue;
      ++ruled_out;
      if (RE2::PartialMatch(text, expression)) FAIL(pattern << " matches " << text);
    }
  }
  CHECK(ruled_out > 1000);
}

}  // namespace
}  // namespace exday::testing
