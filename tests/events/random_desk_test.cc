// Seeded edits, ingests and merges. After each the replayed feed is the present state, and an undo restores it.

#include <fmt/core.h>

#include "exday/model/strings.h"
#include "support/catch.h"
#include "support/events.h"

namespace exday::testing {
namespace {

using Events = std::map<std::string, Json>;

Json essence(const Json& record) {
  Json kept;
  for (const char* key : {"state", "notice_id", "verdict", "proof", "price_factor", "special_amount", "effective_date",
                          "supplied", "amended", "review", "checks", "other_venues"})
    kept[key] = record[key];
  return kept;
}

Events replayed(const Sandbox& box) {
  const std::vector<Json> records = box.run("feed").records();
  replay(records);
  Events held;
  for (const Json& record : records) {
    held.erase(record["event_id"]);
    if (record["action"] != "rescind") held[record["event_id"]] = essence(record);
  }
  return held;
}

Events present(const Sandbox& box) {
  Events events;
  for (const Json& record : box.run("export --all --format json").records()) {
    const Json decision = record["review"].is_null() ? Json() : record["review"]["decision"];
    if (is_one_of(record["state"].get<std::string>(), "in_force pending") && decision != "rejected" &&
        (record["proof"] != "failed" || decision == "accepted"))
      events[record["event_id"]] = essence(record);
  }
  return events;
}

/// Without the events' ids, which depend on what the feed has said.
Lines state_of(const Sandbox& box, const std::string& database) {
  return box.sql(
      "SELECT notice_id, position, state, verdict, worst_result, amended, review FROM all_adjustments UNION ALL "
      "SELECT notice_id, position, row, old_isin, new_isin, '', '' FROM all_series_changes UNION ALL "
      "SELECT notice_id, '', result, message, '', '', '' FROM findings ORDER BY 1, 2, 3, 4",
      database);
}

/// Merging into an empty store derives all again.
Lines state_made_anew(const Sandbox& box) {
  REQUIRE(box.shell("rm -f anew.db*; exday merge --db anew.db exday.db").status == 0);
  return state_of(box, "anew.db");
}

/// A command, and the one that undoes it.
std::pair<std::string, std::string> random_edit(Random& random, const Lines& files) {
  const auto any = [&random](const Lines& choices) {
    return choices.at(static_cast<std::size_t>(pick(random, 0, std::ssize(choices) - 1)));
  };
  const std::string file = any(files);
  const std::string change =
      any({"ex_date=2008-04-04", "ex_date=2008-04-07", "special_amount=0.31", "stated_factor=0.5"});
  const std::string kind = any({"amend", "amend", "link", "link", "unlink", "review", "withdraw", "acknowledge"});
  if (kind == "amend")
    return {"amend " + file + " " + change, "amend " + file + " " + change.substr(0, change.find('='))};
  const std::string command = kind + " " + file + (kind.ends_with("link") ? " " + any(files) : "");
  return {command + (kind == "review" ? any({" --accept", " --reject"})
                     : kind == "link" ? any({"", " --force"})
                                      : ""),
          command};
}

TEST_CASE("after any steps the feed replays to the present state, and undo restores it") {
  const auto seed = GENERATE(1U, 2U, 3U);
  Random random(seed);
  const Sandbox box;
  Lines waiting;
  for (const int number : {10, 20}) {
    MadeNotice made;
    made.company = number == 10 ? "Alvik" : "Borga";
    made.code = to_upper(made.company);
    for (const auto& [stage, text] : life_of(made, number)) {
      if (number == 20 && stage == "cancellation") continue;
      box.write(waiting.emplace_back(fmt::format("{}-{}.txt", stage, number)), text);
    }
  }
  Lines files;
  std::string trail;
  for (int step = 0; step < 35; ++step) {
    std::string undo;
    const Events before = files.empty() ? Events() : present(box);
    if (!waiting.empty() && (files.size() < 2 || pick(random, 0, 3) == 0)) {
      const auto next = waiting.begin() + pick(random, 0, std::ssize(waiting) - 1);
      const std::string command =
          fmt::format(fmt::runtime(pick(random, 0, 1) == 0 ? "exday ingest {0}"
                                                           : "exday ingest --db {1}.db {0}; exday merge {1}.db"),
                      *next, step);
      files.push_back(*next);
      waiting.erase(next);
      box.shell(command);
      trail += command + "\n";
    } else if (const auto edit = random_edit(random, files); box.run(edit.first + " --reason r").status == 0) {
      trail += edit.first + "\n";
      if (pick(random, 0, 1) == 0) undo = edit.second;
    }
    INFO("seed " << seed << "\n" << trail);
    REQUIRE(replayed(box) == present(box));
    if (undo.empty()) continue;
    REQUIRE(box.run(undo + " --undo --reason r").status == 0);
    trail += undo + " --undo\n";
    REQUIRE(Json::diff(present(box), before) == Json::array());
    REQUIRE(replayed(box) == before);
  }
  INFO("seed " << seed << "\n" << trail);
  CHECK(state_of(box, "exday.db") == state_made_anew(box));
}

std::string table_of(const MadeNotice& notice, const std::string& title) {
  std::string text = title + "\nOld series,Old ISIN,New series,New ISIN\n";
  for (const SeriesCells& row : notice.series) text += join({row.begin(), row.end()}, ",") + "\n";
  return text;
}

TEST_CASE("tables find and lose their owners step by step as they would all at once") {
  const auto seed = GENERATE(1U, 2U, 3U, 4U);
  Random random(seed);
  const Sandbox box;
  Lines waiting;
  // The tables go by number, by file name and by code; two notices share the code, and so put the last in doubt.
  for (const int number : {1, 2, 3, 4}) {
    MadeNotice made;
    made.number = fmt::format("{}/08", number);
    made.company = std::array{"Alvik", "Borga", "Corby", "Corby"}.at(static_cast<std::size_t>(number - 1));
    made.code = to_upper(made.company);
    made.ex_date = made.ex_date.plus_days(60 * number);
    made.make_series(3, 2'300'000 + 100 * number);
    box.write(waiting.emplace_back(fmt::format("n{}.txt", number)), made.terms_text());
    if (number == 4) continue;
    box.write(
        waiting.emplace_back(std::array{"a.csv", "n2-isins.csv", "c.csv"}.at(static_cast<std::size_t>(number - 1))),
        table_of(made, number == 1 ? "Attachment to Exchange Notice 1/08" : "New series"));
  }
  std::shuffle(waiting.begin(), waiting.end(), random);
  Lines steps;
  for (const std::string& file : waiting) steps.push_back("ingest " + file);
  std::shuffle(waiting.begin(), waiting.end(), random);
  for (const std::string& file : waiting) steps.push_back("withdraw --reason r " + file);
  std::shuffle(waiting.begin(), waiting.end(), random);
  for (const std::string& file : waiting) steps.push_back("withdraw --undo --reason r " + file);
  for (const std::string& step : steps) {
    INFO("seed " << seed << ", " << step);
    REQUIRE(box.run(step).status < 2);
    REQUIRE(state_of(box, "exday.db") == state_made_anew(box));
  }
  CHECK(box.sql("SELECT number, count(*) FROM all_series_changes GROUP BY 1") == Lines{"1/08|3", "2/08|3"});
}

}  // namespace
}  // namespace exday::testing
