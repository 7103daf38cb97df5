#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace exday::store {

/// One zstd frame. It refers to what it has in common with `prefix`, which is then needed to decompress it.
std::string compress(std::string_view bytes, std::string_view prefix = {});
/// Nothing if the frame is damaged.
std::optional<std::string> decompress(std::string_view frame, std::string_view prefix = {});

/// The same for a record's JSON, which may refer to record_dictionary_3.txt. That file is part of format 3, and so
/// never changes. The frames of format 2 refer to nothing, and are read too.
std::string compress_record(std::string_view json);
std::optional<std::string> decompress_record(std::string_view frame);

}  // namespace exday::store
