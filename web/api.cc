#include "exday/web/api.h"

#include <charconv>

#include "exday/answers/as_of.h"
#include "exday/answers/catalogue.h"
#include "exday/answers/lineage.h"
#include "exday/feed/entries.h"
#include "exday/feed/rows.h"
#include "exday/ingest/unicode.h"
#include "exday/model/strings.h"
#include "exday/store/added/log.h"
#include "exday/web/texts.h"

namespace exday::web {
namespace {

using feed::JsonWriter;

constexpr std::int64_t kUsualPage = 100;
constexpr std::int64_t kLargestPage = 500;
/// A page also ends at this size, however few records it has.
constexpr std::size_t kLargestPageBytes = std::size_t{16} << 20U;

std::optional<std::int64_t> read_count(std::string_view text) {
  std::int64_t value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  return error == std::errc() && end == text.data() + text.size() && value >= 0 ? std::optional(value) : std::nullopt;
}

template <typename Value>
Value parsed(const std::optional<Value>& value, const std::string& name, const std::string& text) {
  if (!value) throw RequestError(400, "cannot use \"" + text + "\" for " + name);
  return *value;
}

struct ApiRequest {
  store::Filter filter;
  std::int64_t after = 0;
  store::Order order = store::Order::kByDay;
  std::string by;
  std::string action;
};

/// A misspelt filter is refused, since ignoring it would pass off everything as the answer.
ApiRequest read_request(const Parameters& parameters, std::string_view allowed) {
  ApiRequest request;
  store::Filter& filter = request.filter;
  filter.limit = kUsualPage;
  for (const auto& [name, text] : parameters) {
    if (contains(name, " ") || !is_one_of(name, allowed)) throw RequestError(400, "unknown parameter \"" + name + "\"");
    if (text.empty()) continue;
    if (name == "venue") filter.venue = parsed(from_name<Venue>(text), name, text);
    if (name == "underlying") filter.underlying = text;
    if (name == "q") filter.search = trim(text);
    if (name == "from") filter.from = parsed(Date::parse(text), name, text);
    if (name == "to") filter.to = parsed(Date::parse(text), name, text);
    if (name == "as_of") filter.as_of = parsed(answers::parse_as_of(text), name, text);
    if (name == "result") filter.result = parsed(from_name<Result>(text), name, text);
    if (name == "limit") filter.limit = std::clamp<std::int64_t>(parsed(read_count(text), name, text), 1, kLargestPage);
    if (name == "offset") filter.offset = parsed(read_count(text), name, text);
    if (name == "by") request.by = text;
    if (name == "notice_id") filter.notice_id = text;
    if (name == "action")
      request.action = parsed(store::is_logged_action(text) ? std::optional(text) : std::nullopt, name, text);
    if (name == "after") request.after = parsed(read_count(text), name, text);
    if (is_one_of(name, "all open newest")) {
      const bool is_set = parsed(
          is_one_of(text, "true false 1 0") ? std::optional(text == "true" || text == "1") : std::nullopt, name, text);
      if (name == "all") filter.all = is_set;
      if (name == "open") filter.open = is_set;
      if (name == "newest" && is_set) request.order = store::Order::kNewestFirst;
    }
    for (const std::string_view verdict : split(name == "verdict" ? std::string_view(text) : "", ",")) {
      filter.verdicts.push_back(parsed(from_name<Verdict>(verdict), name, text));
    }
    for (const std::string_view proof : split(name == "proof" ? std::string_view(text) : "", ","))
      filter.proofs.push_back(parsed(from_name<Proof>(proof), name, text));
  }
  return request;
}

class Page {
 public:
  /// Returns false once the page is full.
  bool add(std::string record) {
    if (bytes_ > kLargestPageBytes) return false;
    bytes_ += record.size();
    records_.push_back(std::move(record));
    return true;
  }

  void write(JsonWriter& json, std::string_view name) const {
    json.list(name, records_, [&json](const std::string& record) { json.raw(record); });
  }

  std::string json(std::string_view name, const store::Filter& filter, std::int64_t total) const {
    return feed::json_object([&](JsonWriter& json) {
      json.key("total").number(total);
      json.key("limit").number(filter.limit);
      json.key("offset").number(filter.offset);
      write(json, name);
    });
  }

 private:
  std::vector<std::string> records_;
  std::size_t bytes_ = 0;
};

std::string adjustments(store::Database& database, const ApiRequest& request) {
  Page page;
  answers::for_each_entry(
      database, request.filter, request.order,
      [&](const store::EntryRef& /*reference*/, const Entry& entry) { page.add(feed::to_json(entry)); });
  return page.json("adjustments", request.filter, store::count_entries(database, request.filter));
}

std::string findings(store::Database& database, const ApiRequest& request) {
  Page page;
  store::list_findings(database, request.filter,
                       [&page](const Finding& finding) { page.add(feed::to_json(feed::finding_row(finding))); });
  return page.json("findings", request.filter, store::count_findings(database, request.filter));
}

std::string log(store::Database& database, const ApiRequest& request) {
  const store::Filter& given = request.filter;
  const store::LogFilter filter{request.by, request.action, given.notice_id, given.from,
                                given.to,   given.limit,    given.offset};
  Page page;
  store::list_log(database, filter, [&page](const LogLine& line) { page.add(feed::to_json(feed::log_row(line))); });
  return page.json("edits", given, store::count_log(database, filter));
}

std::string feed_page(store::Database& database, const ApiRequest& request) {
  Page page;
  std::int64_t cursor = request.after;
  try {
    answers::for_each_feed_record(database, request.after, request.filter, [&](const FeedRecord& record) {
      if (page.add(feed::to_json(record))) cursor = record.cursor;
    });
  } catch (const answers::CursorPastEnd& error) {
    throw RequestError(409, error.what());
  }
  return feed::json_object([&](JsonWriter& json) {
    json.key("next_cursor").number(cursor);
    page.write(json, "records");
    json.text("store_id", store::store_id(database));
  });
}

std::string lookup(store::Database& database, std::string_view contract) {
  const auto chains = answers::find_lineage(database, contract);
  if (chains.empty()) throw RequestError(404, "no adjustment in force lists this ISIN or series");
  Page page;
  for (std::size_t chain = 0; chain < chains.size(); ++chain) {
    for (std::size_t step = 0; step < chains[chain].size(); ++step)
      page.add(feed::to_json(feed::lineage_row(chain + 1, step + 1, chains[chain][step])));
  }
  return feed::json_object([&page](JsonWriter& json) { page.write(json, "steps"); });
}

std::string summary(store::Database& database) {
  return feed::json_object([&](JsonWriter& json) {
    json.objects("counts", store::tallies(database), [&json](const store::Tally& tally) {
      json.text("venue", tally.venue);
      json.text("year", tally.year);
      json.text("verdict", tally.verdict);
      json.key("count").number(tally.count);
    });
    const store::Readiness rows = store::readiness(database);
    json.key("proved").number(rows.proved);
    json.key("ready").number(rows.ready);
    json.key("proofs").object([&] {
      auto counts = store::count_by_proof(database);
      for (const std::string_view name : Spellings<Proof>::kNames)
        json.key(name).number(counts[from_name<Proof>(name).value()]);
    });
  });
}

}  // namespace

Dossier require_dossier(store::Database& database, const std::string& notice_id) {
  auto dossier = answers::load_dossier(database, notice_id);
  if (!dossier) throw RequestError(404, "no notice has this id");
  return std::move(*dossier);
}

std::string answer(store::Database& database, std::string_view path, const Parameters& parameters) {
  if (path == "adjustments")
    return adjustments(
        database, read_request(parameters, "venue underlying q from to verdict proof all as_of newest limit offset"));
  if (path == "findings")
    return findings(database, read_request(parameters, "venue q from to verdict result open all limit offset"));
  if (path == "log") return log(database, read_request(parameters, "by action notice_id from to limit offset"));
  if (path == "notices") return notices_json(database, read_request(parameters, "q limit offset").filter);
  if (path == "feed") return feed_page(database, read_request(parameters, "after verdict proof limit"));
  const std::string_view subject = path.substr(path.find('/') + 1);
  if (path != "summary" && !path.starts_with("notices/") && !path.starts_with("lookup/"))
    throw RequestError(404, "no such route");
  read_request(parameters, "");
  if (path == "summary") return summary(database);
  return path.starts_with("notices/") ? feed::to_json(require_dossier(database, std::string(subject)))
                                      : lookup(database, subject);
}

std::string error_json(int status, std::string_view message) {
  return feed::json_object([&](JsonWriter& json) {
    json.key("status").number(status);
    json.text("error", ingest::valid_utf8(message));
  });
}

}  // namespace exday::web
