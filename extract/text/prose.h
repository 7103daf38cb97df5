#pragma once

#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "exday/extract/text/pattern.h"
#include "exday/ingest/document.h"
#include "exday/model/notice.h"

namespace exday::extract {

/// A document as one running text, for patterns to search, which still knows the page and line of every byte.
///
/// Exactly one separator stands between words: a space, a tab between cells, \r between the lines of a paragraph, or
/// \n between paragraphs. Page numbers, the rows of ISIN tables and any surroundings are left out. The document and
/// the lexicon are borrowed.
class Prose {
 public:
  /// `surroundings` are in the order of the text.
  Prose(const ingest::Document& document, const Lexicon& lexicon, const std::vector<Aside>& surroundings = {});
  Prose(const Prose&) = delete;
  Prose& operator=(const Prose&) = delete;

  /// From now on that venue's phrases count, and no other's. Until then, of those that have a venue only a user's do.
  void set_venue(std::optional<Venue> venue);

  /// The document's lines that are not wholly surroundings, with the rows of tables.
  const std::vector<const ingest::Line*>& source_lines() const { return source_lines_; }
  std::string_view text() const { return text_; }
  /// The text in lower case, with the same offsets.
  std::string_view lower() const { return lower_; }
  Span all() const { return {0, text_.size()}; }
  const std::vector<Span>& lines() const { return lines_; }
  const std::vector<Span>& sentences() const { return sentences_; }
  /// False if the whole text is in one case, so that capitals say nothing about names.
  bool has_mixed_case() const { return has_mixed_case_; }

  bool has(const Pattern& pattern, Span within = kEverywhere) const { return pattern.in(scanned_, within); }
  std::optional<Match> find(const Pattern& pattern, Span within = kEverywhere) const {
    return pattern.find(scanned_, within);
  }
  std::vector<Match> find_all(const Pattern& pattern, Span within = kEverywhere) const {
    return pattern.find_all(scanned_, within);
  }
  /// The phrases of the pattern's meanings.
  std::vector<Mention> mentions(const Pattern& pattern, Span within = kEverywhere) const {
    return pattern.mentions(scanned_, within);
  }
  const Scanned& scanned() const { return scanned_; }
  /// The name of what exactly these bytes mean, or nothing.
  std::string_view meaning_of(Span words) const;

  /// The titles of other documents, as in: Notice 27, "Two Dividends on One Ex-Date". Their words mean nothing.
  const std::vector<Span>& quoted_titles() const { return quoted_titles_; }
  bool is_in_quoted_title(std::size_t offset) const;

  std::size_t line_index(std::size_t offset) const;
  Span line_at(std::size_t offset) const;
  /// Whether a line ends only because it was full, so that its sentence goes on in the next.
  bool wraps(std::size_t index) const;
  /// Cut to a few hundred bytes on each side, so that a text without full stops costs no more than any other.
  Span sentence_at(std::size_t offset) const;
  /// The `bytes` before or after an offset, as far as the text goes.
  static Span before(std::size_t offset, std::size_t bytes) { return {offset - std::min(offset, bytes), offset}; }
  Span after(std::size_t offset, std::size_t bytes) const { return {offset, std::min(offset + bytes, text_.size())}; }

  /// The span without any of the characters at its ends.
  Span trimmed(Span span, std::string_view unwanted = " \t\r\n") const;
  /// Whether a span has no small letters, or the text's case says nothing.
  bool is_in_capitals(Span span) const;
  /// The words as printed, on one line.
  std::string words(Span span) const;
  Place place(std::size_t offset) const;
  Evidence evidence(std::string_view key, Span span) const;
  /// Where a byte of this text stands in the document's.
  std::size_t stored_offset(std::size_t offset) const;
  /// Where a piece of evidence begins in this text.
  std::size_t offset_of(const Evidence& evidence) const;

 private:
  struct Origin {
    Place place;
    std::size_t stored_offset;
  };

  void append(const ingest::Line& line, std::string_view part, std::size_t line_offset, bool after_gap);
  void mend_wraps();
  void split_sentences();
  void find_quoted_titles();

  std::vector<const ingest::Line*> source_lines_;
  std::string text_;
  std::string lower_;
  std::vector<Mention> of_all_venues_;
  std::vector<Mention> mentions_;
  std::unique_ptr<Fingerprint> fingerprint_;
  Scanned scanned_{std::string_view()};
  std::vector<Span> lines_;
  std::vector<Origin> origins_;
  std::vector<Span> sentences_;
  std::vector<Span> quoted_titles_;
  bool has_mixed_case_ = false;
};

/// Whether a word that ends in a full stop, given without it and in lower case, may stand inside a sentence.
bool is_abbreviation(std::string_view word);

}  // namespace exday::extract
