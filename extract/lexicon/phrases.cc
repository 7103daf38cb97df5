#include "exday/extract/lexicon/phrases.h"

#include <stdexcept>

#include "exday/model/strings.h"

namespace exday::extract {
namespace {

using Choices = std::vector<std::string>;

void append_each(Choices& starts, const Choices& endings) {
  Choices joined;
  for (const std::string& start : starts) {
    for (const std::string& ending : endings) joined.push_back(start + ending);
  }
  starts = std::move(joined);
}

/// Takes one word, as "dividend[s]|payout", and the space after it.
Choices take_word(std::string_view& rest) {
  Choices done;
  Choices open{""};
  while (!rest.empty() && rest.front() != ' ') {
    std::size_t length = 1;
    if (rest.front() == '|') {
      done.insert(done.end(), open.begin(), open.end());
      open = {""};
    } else if (rest.front() == '[') {
      length = rest.find(']') + 1;
      if (length == 0) throw std::logic_error("a bracket is not closed in the lexicon: " + std::string(rest));
      Choices optional{""};
      for (const std::string_view choice : split(rest.substr(1, length - 2), "|")) optional.emplace_back(choice);
      append_each(open, optional);
    } else {
      for (std::string& each : open) each += rest.front();
    }
    rest.remove_prefix(length);
  }
  rest.remove_prefix(rest.empty() ? 0 : 1);
  done.insert(done.end(), open.begin(), open.end());
  for (std::string& each : done) each += ' ';
  return done;
}

}  // namespace

Phrase literal_phrase(std::string_view words) {
  Phrase phrase;
  bool after_gap = false;
  for (const char c : to_lower(words)) {
    if (after_gap && !is_gap(c) && !phrase.key.empty() && phrase.key.size() <= Phrase::kLongest)
      phrase.starts_word.set(phrase.key.size());
    after_gap = is_gap(c);
    if (!after_gap) phrase.key += c;
  }
  return phrase;
}

std::vector<Phrase> expand_shorthand(std::string_view words) {
  Choices spellings{""};
  for (std::string_view rest = words; !rest.empty();) append_each(spellings, take_word(rest));
  std::vector<Phrase> phrases;
  for (const std::string& spelling : spellings) {
    const std::string_view plain = trim(spelling);
    Phrase& phrase = phrases.emplace_back(literal_phrase(trim(plain, "*")));
    if (phrase.key.size() < (plain.starts_with('*') ? Phrase::kShortestOpen : 1) ||
        phrase.key.find_first_of("*]") != std::string::npos)
      throw std::logic_error("malformed words in the lexicon: " + std::string(words));
    phrase.is_open_before = plain.starts_with('*');
    phrase.is_open_after = plain.ends_with('*');
  }
  return phrases;
}

}  // namespace exday::extract
