#include "exday/runs/stored_reading.h"

#include "exday/events/rules/identity.h"
#include "exday/events/stored_version.h"
#include "exday/feed/record.h"
#include "exday/model/digest.h"
#include "exday/model/strings.h"
#include "exday/store/compression.h"
#include "exday/store/search.h"

namespace exday::runs {

store::Reading stored_reading(const pipeline::ReadNotice& read, std::string_view original) {
  const Notice& notice = read.notice;
  store::Reading reading;
  reading.source = notice.source;
  reading.sha256 = notice.sha256;
  reading.reader_version = pipeline::kReaderVersion;
  const std::string content = join({notice.sha256, std::to_string(read.part), notice.error}, " ");
  std::string aids = notice.venue_supplied ? text_of(notice.venue) : "";
  for (const WordRow& row : read.users_rows) aids += "\n" + join({row.means, row.words, text_of(row.venue)}, "\t");
  reading.digest = sha256(content + std::to_string(pipeline::kReaderVersion) + aids).substr(0, 32);
  reading.notice_id = events::notice_id(notice, read.text, content);
  reading.heading = notice;
  reading.heading_record = feed::to_stored_json(reading.heading);
  if (notice.table) reading.table_record = feed::to_stored_json(*notice.table);
  for (const Adjustment& adjustment : notice.adjustments)
    reading.versions.push_back(events::stored_version(notice, adjustment));
  if (!original.empty()) reading.original = store::pack_original(original, ingest::media_type(original));
  // A text file's text is nearly the file itself.
  reading.text_needs_original = reading.original.media_type == ingest::media_type({});
  reading.packed_text = store::compress(read.text, reading.text_needs_original ? original : "");
  reading.words = store::indexed_words(read.text);
  return reading;
}

Notice restored_notice(const store::Reading& reading) {
  Notice notice{feed::parse_heading(reading.heading_record), reading.source, reading.sha256, {}, {}};
  for (const store::Version& version : reading.versions)
    notice.adjustments.push_back(feed::parse_adjustment(store::whole_record(version.record, version.packed_rest)));
  if (!reading.table_record.empty()) notice.table = feed::parse_adjustment(reading.table_record);
  return notice;
}

}  // namespace exday::runs
