#include "exday/store/compression.h"

#include <zstd.h>

#include <memory>
#include <new>

#include "exday_embedded/dictionaries.h"

namespace exday::store {
namespace {

/// At this level zstd builds no Huffman table, which for a few kilobytes takes a third of the time.
constexpr int kQuickestLevel = -1;
constexpr int kUsualLevel = 1;
constexpr std::size_t kWorthATable = 8192;

/// `choose` sets the level, and what the frame may refer to.
template <typename Choose>
std::string frame_of(std::string_view bytes, Choose choose) {
  thread_local const std::unique_ptr<ZSTD_CCtx, std::size_t (*)(ZSTD_CCtx*)> context(ZSTD_createCCtx(), ZSTD_freeCCtx);
  if (!context) throw std::bad_alloc();
  std::string frame(ZSTD_compressBound(bytes.size()), '\0');
  ZSTD_CCtx_reset(context.get(), ZSTD_reset_session_and_parameters);
  choose(context.get());
  const std::size_t size = ZSTD_compress2(context.get(), frame.data(), frame.size(), bytes.data(), bytes.size());
  // With room for the worst case, only memory can be lacking.
  if (ZSTD_isError(size) != 0) throw std::bad_alloc();
  frame.resize(size);
  return frame;
}

}  // namespace

std::string compress(std::string_view bytes, std::string_view prefix) {
  return frame_of(bytes, [&](ZSTD_CCtx* context) {
    ZSTD_CCtx_setParameter(context, ZSTD_c_compressionLevel,
                           bytes.size() < kWorthATable ? kQuickestLevel : kUsualLevel);
    ZSTD_CCtx_refPrefix(context, prefix.data(), prefix.size());
  });
}

std::string compress_record(std::string_view json) {
  // The dictionary's long matches are found at a wide stride too.
  constexpr int kLevel = -3;
  static const std::unique_ptr<ZSTD_CDict, std::size_t (*)(ZSTD_CDict*)> dictionary(
      ZSTD_createCDict(embedded::record_dictionary_3_txt.data(), embedded::record_dictionary_3_txt.size(), kLevel),
      ZSTD_freeCDict);
  return frame_of(json, [](ZSTD_CCtx* context) { ZSTD_CCtx_refCDict(context, dictionary.get()); });
}

std::optional<std::string> decompress_record(std::string_view frame) {
  return decompress(frame, embedded::record_dictionary_3_txt);
}

std::optional<std::string> decompress(std::string_view frame, std::string_view prefix) {
  constexpr unsigned long long kLargestContent = 1ULL << 28U;
  const unsigned long long size = ZSTD_getFrameContentSize(frame.data(), frame.size());
  if (size > kLargestContent) return std::nullopt;
  std::string bytes(size, '\0');
  thread_local const std::unique_ptr<ZSTD_DCtx, std::size_t (*)(ZSTD_DCtx*)> context(ZSTD_createDCtx(), ZSTD_freeDCtx);
  if (!context) throw std::bad_alloc();
  ZSTD_DCtx_refPrefix(context.get(), prefix.data(), prefix.size());
  if (ZSTD_decompressDCtx(context.get(), bytes.data(), bytes.size(), frame.data(), frame.size()) != size)
    return std::nullopt;
  return bytes;
}

}  // namespace exday::store
