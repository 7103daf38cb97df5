#include "exday/ingest/containers/checksums.h"

#include <libdeflate.h>
#include <zlib.h>

#include <array>
#include <memory>

#include "exday/ingest/limits.h"

namespace exday::ingest {
namespace {

/// Inflates one stream to nowhere, takes it off `bytes`, and gives zlib's last status.
int drain(std::string_view& bytes, int window_bits, std::size_t& unpacked) {
  z_stream stream{};
  if (inflateInit2(&stream, window_bits) != Z_OK) throw std::bad_alloc();
  const std::unique_ptr<z_stream, int (*)(z_stream*)> ender(&stream, inflateEnd);
  stream.next_in = reinterpret_cast<Bytef*>(const_cast<char*>(bytes.data()));
  stream.avail_in = static_cast<uInt>(bytes.size());
  std::array<Bytef, 65536> sink{};
  int status = Z_OK;
  while (status == Z_OK) {
    stream.next_out = sink.data();
    stream.avail_out = sink.size();
    status = inflate(&stream, Z_NO_FLUSH);
    kUnpackedSize.enforce(unpacked += sink.size() - stream.avail_out);
  }
  bytes.remove_prefix(bytes.size() - stream.avail_in);
  return status;
}

}  // namespace

std::optional<std::string_view> inflate_small(std::string_view stream) {
  // libdeflate is three times as fast, but needs room for the whole, and does not say what was wrong.
  using Room = std::array<char, kMebibyte>;
  thread_local const std::unique_ptr<libdeflate_decompressor, void (*)(libdeflate_decompressor*)> inflater(
      libdeflate_alloc_decompressor(), libdeflate_free_decompressor);
  thread_local const auto room = std::make_unique_for_overwrite<Room>();
  std::size_t size = 0;
  if (!inflater || libdeflate_zlib_decompress(inflater.get(), stream.data(), stream.size(), room->data(), room->size(),
                                              &size) != LIBDEFLATE_SUCCESS)
    return std::nullopt;
  return std::string_view(room->data(), size);
}

bool is_damaged_zlib(std::string_view stream) {
  std::size_t size = 0;
  return stream.find_first_not_of("\r\n") != std::string_view::npos && drain(stream, MAX_WBITS, size) == Z_DATA_ERROR;
}

void require_sound_gzip(std::string_view bytes) {
  constexpr int kWithGzipWrapper = 16;
  for (std::size_t unpacked = 0; bytes.starts_with("\x1F\x8B");) {
    const int status = drain(bytes, MAX_WBITS + kWithGzipWrapper, unpacked);
    if (status != Z_STREAM_END)
      throw ReadError(std::string("damaged or cut-off archive: ") +
                      (status == Z_DATA_ERROR ? "it fails its checksum" : "it breaks off"));
  }
}

}  // namespace exday::ingest
