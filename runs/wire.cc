#include "exday/runs/wire.h"

#include <cstring>
#include <stdexcept>
#include <type_traits>

namespace exday::runs {
namespace {

struct Output {
  std::string bytes;

  void move_bytes(void* data, std::size_t size) { bytes.append(static_cast<const char*>(data), size); }
};

struct Input {
  std::string_view bytes;

  void move_bytes(void* data, std::size_t size) {
    if (size > bytes.size()) throw std::out_of_range("a worker's message is cut short");
    std::memcpy(data, bytes.data(), size);
    bytes.remove_prefix(size);
  }
};

/// One description of the layout serves both directions.
template <typename Stream, typename Value>
void transfer(Stream& stream, Value& value) {
  const auto each = [&stream](auto&... members) { (transfer(stream, members), ...); };
  if constexpr (std::is_trivially_copyable_v<Value>) {
    stream.move_bytes(&value, sizeof value);
  } else if constexpr (std::is_same_v<Value, Check>) {
    each(value.name, value.result, value.message);
  } else if constexpr (std::is_same_v<Value, Heading>) {
    each(value.kind, value.venue, value.number, value.market, value.published, value.stage, value.cites, value.ocr,
         value.error, value.checks, value.is_look_alike);
  } else if constexpr (std::is_same_v<Value, store::Version>) {
    each(value.family, value.terms_digest, value.series_digest, value.feed_digest, value.values, value.findings,
         value.series_keys, value.record, value.packed_rest, value.family_keys);
  } else if constexpr (std::is_same_v<Value, store::Reading>) {
    each(value.source, value.digest, value.sha256, value.reader_version, value.notice_id, value.heading,
         value.heading_record, value.table_record, value.packed_text, value.versions, value.original.media_type,
         value.original.size, value.original.packed, value.text_needs_original, value.words);
  } else if constexpr (std::is_same_v<Value, WordRow>) {
    each(value.means, value.words, value.venue);
  } else if constexpr (std::is_same_v<Value, StoredDocument>) {
    each(value.source, value.bytes, value.venue, value.part, value.hash_of_lost_original, value.ocr);
  } else if constexpr (std::is_same_v<Value, RereadRequest>) {
    each(value.words, value.documents);
  } else {
    auto size = static_cast<std::uint32_t>(value.size());
    transfer(stream, size);
    value.resize(size);
    if constexpr (std::is_same_v<Value, std::string>) {
      stream.move_bytes(value.data(), size);
    } else {
      for (auto& item : value) transfer(stream, item);
    }
  }
}

template <typename Value>
std::string encoded(Value& value, std::size_t likely_size = 0) {
  Output output;
  output.bytes.reserve(likely_size);
  transfer(output, value);
  return std::move(output.bytes);
}

template <typename Value>
Value decoded(std::string_view bytes) {
  Input input{bytes};
  Value value;
  transfer(input, value);
  return value;
}

}  // namespace

std::string encode(store::Reading reading) { return encoded(reading, reading.original.packed.size() + 16384); }

store::Reading decode(std::string_view bytes) { return decoded<store::Reading>(bytes); }

std::string encode(RereadRequest request) { return encoded(request); }

RereadRequest decode_request(std::string_view bytes) { return decoded<RereadRequest>(bytes); }

std::string encode(std::vector<std::vector<store::Reading>> answers) { return encoded(answers); }

std::vector<std::vector<store::Reading>> decode_answers(std::string_view bytes) {
  return decoded<std::vector<std::vector<store::Reading>>>(bytes);
}

}  // namespace exday::runs
