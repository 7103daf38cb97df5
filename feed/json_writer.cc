#include "exday/feed/json_writer.h"

#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <algorithm>

#include "exday/model/strings.h"

namespace exday::feed {
namespace {

constexpr std::size_t kTypicalRecord = 8192;

}  // namespace

struct JsonWriter::Output : rapidjson::Writer<rapidjson::StringBuffer> {
  Output() { Reset(buffer); }

  /// A key or a value. Most need no escapes, and RapidJSON would still copy them a byte at a time.
  void write(std::string_view text) {
    static constexpr ByteTable kNeedsEscape([](char c) { return (is_ascii(c) && c < ' ') || c == '"' || c == '\\'; });
    bool needs_escape = false;
    for (const char c : text) needs_escape |= kNeedsEscape(c);
    if (needs_escape) {
      String(text.data(), static_cast<rapidjson::SizeType>(text.size()));
      return;
    }
    Prefix(rapidjson::kStringType);
    char* const quoted = buffer.Push(text.size() + 2);
    quoted[0] = '"';
    *std::ranges::copy(text, quoted + 1).out = '"';
  }

  rapidjson::StringBuffer buffer{nullptr, kTypicalRecord};
};

JsonWriter::JsonWriter(Style style) : style_(style), output_(std::make_unique<Output>()) {}

JsonWriter::~JsonWriter() = default;

JsonWriter& JsonWriter::key(std::string_view name) {
  output_->write(name);
  return *this;
}

void JsonWriter::text(std::string_view value) { value.empty() ? null() : output_->write(value); }

void JsonWriter::number(std::int64_t value) { output_->Int64(value); }

void JsonWriter::flag(bool value) { output_->Bool(value); }

void JsonWriter::null() { output_->Null(); }

void JsonWriter::raw(std::string_view json) { output_->RawValue(json.data(), json.size(), rapidjson::kObjectType); }

void JsonWriter::open(char bracket) { bracket == '{' ? output_->StartObject() : output_->StartArray(); }

void JsonWriter::close(char bracket) { bracket == '}' ? output_->EndObject() : output_->EndArray(); }

std::string JsonWriter::str() const { return {output_->buffer.GetString(), output_->buffer.GetSize()}; }

}  // namespace exday::feed
