#include "exday/ingest/read.h"

#include <re2/re2.h>

#include "exday/ingest/formats.h"
#include "exday/ingest/limits.h"
#include "exday/ingest/mail/mail.h"
#include "exday/ingest/markup/html.h"
#include "exday/ingest/markup/news_feed.h"
#include "exday/ingest/pages/page_reader.h"
#include "exday/ingest/pdf/integrity.h"
#include "exday/ingest/scans/picture_file.h"
#include "exday/ingest/sheets/csv.h"
#include "exday/ingest/text.h"

namespace exday::ingest {
namespace {

constexpr std::size_t kSniffedBytes = 1024;

re2::StringPiece head_of(std::string_view text) { return {text.data(), std::min(text.size(), kSniffedBytes)}; }

Document read_plain(std::string_view text) {
  refuse_markup(text);
  return looks_like_csv(text) ? sheet_document([text](const RowVisitor& visit) { read_csv(text, visit); })
                              : read_text(text);
}

std::vector<Document> read_decoded(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t\r\n");
  std::vector<Document> documents(1);
  if (start == std::string_view::npos || text[start] != '<') {
    documents.front() = read_plain(text);
    return documents;
  }
  static const RE2 atom(R"((?s)^\s*(?:<\?[^>]*>\s*|<!--.*?-->\s*)*<feed\b)", RE2::Latin1);
  static const RE2 html(
      R"((?is)^\s*(?:<\?xml[^>]*>\s*|<!--.*?-->\s*)*<(?:!doctype|html|head|body|meta|div|p|table|h[1-6]|pre|title|style|script|main|article|section|span|font|center|ul|ol|b|strong|br|a|link)\b)",
      RE2::Latin1);
  if (RE2::PartialMatch(head_of(text), atom)) return read_news_feed(text);
  documents.front() = RE2::PartialMatch(head_of(text), html) ? read_html(text) : read_plain(text);
  return documents;
}

/// With the headers that say whose it is and what it is about.
Document read_mail_body(const Mail& mail) {
  const std::string head = "From: " + mail.sender + "\nSubject: " + mail.subject + "\n\n";
  return mail.is_html ? read_html(as_html(head) + mail.body) : read_text(head + mail.body);
}

}  // namespace

std::vector<Document> read_documents(const Piece& piece, const Heartbeat& heartbeat, const MayMatter& may_matter) {
  const std::string_view bytes = piece.bytes;
  if (bytes.empty()) throw ReadError("the file is empty");
  kDocumentSize.enforce(bytes.size());
  std::vector<Document> documents;
  if (const OfficeFormat* format = office_format(bytes)) {
    documents.push_back(format->read_text != nullptr
                            ? format->read_text(bytes)
                            : sheet_document([&](const RowVisitor& visit) { format->read_rows(bytes, visit); }));
  } else if (is_mail(bytes)) {
    documents.push_back(piece.mail != nullptr ? read_mail_body(*piece.mail) : read_mail_body(read_mail(bytes)));
  } else if (piece.pages != nullptr) {
    documents.push_back(read_pages(*piece.pages, heartbeat, may_matter));
  } else if (const auto paged = open_paged(bytes)) {
    documents.push_back(read_pages(*paged, heartbeat, may_matter));
  } else {
    documents = read_decoded(text_of_file(bytes, declared_charset(bytes)));
  }
  if (documents.front().lines.empty()) throw ReadError("the file is empty but for spaces or markup");
  return documents;
}

std::string_view media_type(std::string_view bytes) {
  if (const std::string_view type = picture_type(bytes); !type.empty()) return type;
  try {
    if (const OfficeFormat* format = office_format(bytes)) return format->media_type;
  } catch (const ReadError&) {
    return "application/octet-stream";
  }
  return is_pdf(bytes) ? "application/pdf" : "application/octet-stream";
}

}  // namespace exday::ingest
