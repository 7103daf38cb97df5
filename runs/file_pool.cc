#include "exday/runs/file_pool.h"

#include <memory>

#include "exday/ingest/file.h"
#include "exday/model/digest.h"
#include "exday/runs/files.h"
#include "exday/runs/stored_reading.h"
#include "exday/runs/wire.h"

namespace exday::runs {
namespace {

// A result's last byte says what it is.
constexpr char kReading = 'r';
constexpr char kFileState = 's';
constexpr std::size_t kHashLength = 64;

std::string result_of(const pipeline::ReadNotice& read, std::string_view original = {}) {
  return encode(stored_reading(read, read.part == 0 ? original : "")) + kReading;
}

void read_file(const FileJob& job, const extract::Lexicon& lexicon, std::size_t first_part, workers::Channel& channel) {
  const auto content = std::make_shared<ingest::FileContent>();
  try {
    *content = ingest::read_whole_file(job.path);
  } catch (const ingest::ReadError& error) {
    return channel.send(result_of({pipeline::unreadable_notice(job.source, error.what()), {}}));
  }
  const std::string_view bytes = content->bytes;
  const std::string hash = sha256(bytes);
  const bool has_parts = ingest::has_pieces(bytes);
  std::size_t part = 0;
  bool is_final = true;
  if (hash != job.known_sha256) {
    ingest::for_each_piece(job.source, bytes, [&](ingest::Piece piece) {
      if (part++ < first_part) return channel.heartbeat();
      const bool is_whole_file = piece.bytes.data() == bytes.data() && piece.bytes.size() == bytes.size();
      const std::string_view original = job.keeps_originals ? piece.bytes : "";
      if (is_whole_file) piece.sha256 = hash;
      if (has_parts) channel.begin_part(piece.source);
      for (pipeline::ReadNotice& read :
           pipeline::read_piece(piece, [&channel] { channel.heartbeat(); }, {job.venue, &lexicon})) {
        is_final &= !read.is_machines_fault;
        if (is_whole_file) {
          // `content` keeps the original alive.
          channel.send_later([content, original, kept = std::move(read)] { return result_of(kept, original); });
        } else {
          channel.send(result_of(read, original));
        }
      }
      if (has_parts) channel.end_part();
    });
  }
  if (is_final) channel.send(hash + content->stamp + kFileState);
}

}  // namespace

bool read_files(const std::vector<FileJob>& jobs, const std::vector<WordRow>& words,
                const workers::PoolOptions& options, const FileListener& listener) {
  if (jobs.empty()) return true;
  std::optional<extract::Lexicon> with_words;
  const extract::Lexicon& lexicon = words.empty() ? extract::Lexicon::built_in() : with_words.emplace(words);
  std::optional<store::FileState> state;
  bool lost = false;
  const workers::PoolListener relay{
      [&](std::size_t job, std::string_view result) {
        const std::string_view body = result.substr(0, result.size() - 1);
        if (result.back() == kReading) return listener.on_reading(job, decode(body));
        state = store::FileState{std::string(body.substr(kHashLength)), std::string(body.substr(0, kHashLength)),
                                 pipeline::kReaderVersion, jobs[job].venue, jobs[job].keeps_originals};
      },
      [&](std::size_t job, const std::string& part, const std::string& cause) {
        lost = true;
        listener.on_reading(
            job, stored_reading({pipeline::unreadable_notice(part.empty() ? jobs[job].source : part, cause), {}}));
      },
      [&](std::size_t job) {
        listener.on_done(job, lost ? std::nullopt : state);
        state.reset();
        lost = false;
      },
      listener.on_tick, listener.is_busy};
  return workers::run_pool(
      jobs.size(), options,
      [&](workers::Task task, workers::Channel& channel) {
        read_file(jobs[task.index], lexicon, task.first_part, channel);
      },
      relay);
}

}  // namespace exday::runs
