#pragma once

// The way in: bytes of any supported format to documents. The format is told by content, never by name.

#include <functional>
#include <string>
#include <string_view>
#include <vector>

#include "exday/ingest/document.h"

namespace exday::ingest {

class Paged;
struct Mail;

/// A file, or a member of an archive, named `archive.zip!member`. If it could not be unpacked, `error` says why.
struct Piece {
  std::string source;
  std::string_view bytes;
  std::string error;
  /// A covering letter or a logo beside a mail's attachments. It counts only if it is a notice.
  bool is_incidental = false;
  /// Whether the error was a MachineError.
  bool is_machines_fault = false;
  /// The bytes as they were opened for their attachments, if they were.
  const Paged* pages = nullptr;
  const Mail* mail = nullptr;
  /// Of the bytes, if it is known.
  std::string sha256{};
};

/// Reads one file that is not an archive: one document, or one for each entry of a news feed. Throws ReadError.
std::vector<Document> read_documents(const Piece& piece, const Heartbeat& heartbeat, const MayMatter& may_matter);
inline std::vector<Document> read_documents(std::string_view bytes) {
  return read_documents(
      {{}, bytes, {}}, [] {}, [](const Document&) { return true; });
}

/// Calls `visit` for the file itself or, if it is an archive or a mailbox, for each member in turn; for a mail or a
/// PDF, for itself and its attachments. Damage and limits are reported as pieces with an error. What a piece points to
/// lasts for the call.
void for_each_piece(const std::string& source, std::string_view bytes, const std::function<void(const Piece&)>& visit);

/// Whether for_each_piece() may give other pieces than the file itself.
bool has_pieces(std::string_view bytes);

/// By the content: that of a PDF, a picture or an office file, or application/octet-stream for any kind of text.
std::string_view media_type(std::string_view bytes);

}  // namespace exday::ingest
