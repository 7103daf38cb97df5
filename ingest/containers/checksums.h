#pragma once

// Poppler and libarchive inflate without looking at the checksums.

#include <optional>
#include <string_view>

namespace exday::ingest {

/// The content, if the stream is whole and of at most a mebibyte. It lasts until the next call.
std::optional<std::string_view> inflate_small(std::string_view stream);
/// A stream that merely lacks its end is not damaged: some PDF producers write none.
bool is_damaged_zlib(std::string_view stream);

/// Throws ReadError unless every member is whole and has the right checksum.
void require_sound_gzip(std::string_view bytes);

}  // namespace exday::ingest
