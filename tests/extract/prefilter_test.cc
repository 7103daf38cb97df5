#include "exday/extract/text/prefilter.h"

#include <re2/re2.h>

#include "exday/extract/text/prose.h"
#include "exday/ingest/text.h"
#include "support/catch.h"
#include "support/notice_maker.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

std::string any_of(const Lines& all, Random& random) {
  return all.at(static_cast<std::size_t>(pick(random, 0, std::ssize(all) - 1)));
}

std::string random_pattern(const Lines& atoms, int parts, Random& random) {
  const Lines repeats{"", "", "", "?", "*", "+", "{0,2}", "{2}", "{2,}", "*?"};
  std::string pattern;
  for (int count = 0; count < parts; ++count) {
    pattern += any_of(atoms, random);
    pattern += any_of(repeats, random);
  }
  return pattern;
}

std::vector<std::size_t> offsets_of(const std::vector<extract::Match>& matches) {
  std::vector<std::size_t> offsets;
  for (const extract::Match& match : matches) offsets.insert(offsets.end(), {match.begin, match.end, match[1].end});
  return offsets;
}

TEST_CASE("the prefilter rules out a text only if the pattern cannot match it") {
  const Lines atoms{"ex",      "date",           "cum",  "a",         "é",       "\\.",        "\\s",    "\\b",
                    "[a-e|)]", "[^]x]",          "\\pL", "\\p{Lu}",   "\\x61",   "(?:ex|cum)", "(date)", "(?P<n>e|)",
                    "(?i:EX)", "(?:a(?:te|x)?)", "|e",   ".",         "-",       "\\t",        "[ -]",   "[ -a]",
                    "[\\sx]",  "\\x20",          "$",    "(?:\\s?-)", "(?: |x)", "\\S",        "\\d",    "[.\\d]",
                    "[\\t.-]", "[^\\w]"};
  const Lines words{"ex", "date", "cum", "a", "é", ".", " ", "te", "x", "-", "\t", " ", "7"};
  Random random(3);
  int ruled_out = 0;
  for (int round = 0; round < 10000; ++round) {
    const std::string pattern = random_pattern(atoms, 2 + round % 4, random);
    const RE2 expression(pattern, RE2::Latin1);
    REQUIRE(expression.ok());
    const extract::Prefilter filter(pattern);
    for (int tries = 0; tries < 10; ++tries) {
      std::string text;
      for (int count = 0; count < 4; ++count) text += any_of(words, random);
      if (filter.where(extract::Fingerprint(text)) != 0) continue;
      ++ruled_out;
      if (RE2::PartialMatch(text, expression)) FAIL(pattern << " matches " << text);
    }
  }
  CHECK(ruled_out > 1000);
}

TEST_CASE("a search of only the likely stretches finds what a search of the whole span finds") {
  const Lines atoms{"(?:lot)",
                    "(?:size)",
                    "(?:zebra)",
                    "(quartz|zebra)",
                    "{ex_date}",
                    "{month=*}",
                    "{NUM}",
                    "(?:\\w+_)",
                    "(?: )",
                    "_",
                    "(?:~)",
                    "(?::)",
                    "[^.]",
                    "\\b",
                    "^",
                    "$",
                    "\\d",
                    "[:%]",
                    "[\\r\\n]",
                    "|e",
                    "\\W",
                    "[a-z]",
                    "(?:{ex_date}|\\d_)"};
  const Lines usual{"the ", "lot ", "of ", "size ", "lot", "a ", "e", "is. ", "- ", "one\n"};
  const Lines rare{"zebra ", "quartz", "ex date ", "Ex-date", "May ", "7", "1.25 ", ":", "%", "\n\n", "\t", "zeb ra"};
  Random random(5);
  std::size_t matches = 0;
  for (int texts = 0; texts < 40; ++texts) {
    std::string text;
    for (auto count = pick(random, 1, 1500); count > 0; --count)
      text += any_of(pick(random, 0, 25) == 0 ? rare : usual, random);
    const ingest::Document document = ingest::read_text(text);
    const extract::Prose prose(document, extract::Lexicon::built_in());
    const extract::Scanned unfiltered(prose.lower(), prose.scanned().mentions);
    for (int round = 0; round < 100; ++round) {
      const std::string source = "(?:" + random_pattern(atoms, 1 + round % 5, random) + ")";
      const extract::Pattern pattern(source);
      const auto begin = static_cast<std::size_t>(round % 2 * pick(random, 0, std::ssize(text)));
      const extract::Span span{begin, begin + static_cast<std::size_t>(pick(random, 0, std::ssize(text)))};
      CAPTURE(source, span.begin, span.end, texts);
      const std::vector<extract::Match> expected = pattern.find_all(unfiltered, span);
      REQUIRE(offsets_of(prose.find_all(pattern, span)) == offsets_of(expected));
      REQUIRE(prose.has(pattern, span) == pattern.in(unfiltered, span));
      REQUIRE(prose.find(pattern, span).value_or(extract::Match()).end ==
              pattern.find(unfiltered, span).value_or(extract::Match()).end);
      matches += expected.size();
    }
  }
  CHECK(matches > 10000);
}

}  // namespace
}  // namespace exday::testing
