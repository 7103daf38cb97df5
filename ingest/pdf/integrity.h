#pragma once

// What a PDF's bytes show without Poppler, which lets damage pass though it may change the text. All throw ReadError.

#include <string>
#include <string_view>
#include <unordered_map>

namespace exday::ingest {

bool is_pdf(std::string_view bytes);
bool may_have_attachments(std::string_view bytes);

/// A file that breaks off within a later revision would be read as the earlier one.
void require_whole_pdf(std::string_view bytes);

enum class Streams { kOfText, kOfPictures };

/// The content of streams, by where their data lies.
using InflatedStreams = std::unordered_map<const char*, std::string>;

/// Holds the deflated streams to their checksums, and gives the first megabytes of text so that they need not be
/// inflated again. Fonts are passed over. The file must not be encrypted.
InflatedStreams require_sound_streams(std::string_view bytes, Streams which);

/// Whether the file holds a picture with pixels enough for some lines of text.
bool has_large_picture(std::string_view bytes);

}  // namespace exday::ingest
