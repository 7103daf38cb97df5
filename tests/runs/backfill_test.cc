#include <fmt/core.h>
#include <unistd.h>

#include <csignal>

#include "exday/pipeline/notices.h"
#include "support/catch.h"
#include "support/notice_maker.h"
#include "support/pdf_maker.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

using Catch::Contains;
using namespace std::chrono_literals;

void write_archive(const Sandbox& box, std::size_t count) {
  for (std::size_t index = 0; index < count; ++index) {
    MadeNotice notice = random_notice(5, index * 251);
    notice.make_series(4, static_cast<std::int64_t>(index) * 10);
    box.write(fmt::format("in/{}/{:04}", index % 3, index),
              index % 2 == 0 ? notice.text() : make_pdf(typeset(notice.text())));
  }
}

Lines feed_of(const Sandbox& box, const std::string& database) {
  Lines records;
  for (Json& record : box.run("feed --db " + database).records()) {
    record.erase("recorded_at");
    record.erase("store_id");
    records.push_back(record.dump());
  }
  return records;
}

/// Compared without printing, as there are thousands of rows.
bool is_same_store(const Sandbox& box, const std::string& database) {
  return box.views(database) == box.views("whole.db") && feed_of(box, database) == feed_of(box, "whole.db");
}

TEST_CASE("however a run is broken, the same command finishes it with the same rows") {
  const Sandbox box;
  write_archive(box, 600);
  REQUIRE(box.run("ingest --db whole.db in").status == 0);
  const auto is_under_way = [&box] { return box.sql("SELECT count(*) > 0 FROM all_adjustments") == Lines{"1"}; };
  SECTION("by a signal, while a reader looks on") {
    const int signal = GENERATE(SIGKILL, SIGINT);
    Process run = box.start("ingest --jobs 1 in");
    REQUIRE(eventually(is_under_way));
    run.signal(signal);
    CHECK(run.wait().status == 128 + signal);
  }
  SECTION("by a full disk") {
    const Outcome outcome = box.shell("ulimit -f 3000; exec exday ingest in");
    CHECK(outcome.status == 2);
    CHECK_THAT(outcome.err, Contains("exday.db") && Contains("resumes"));
  }
  SECTION("by a worker that hangs or dies, which costs one file") {
    Process run = box.start("ingest --format json --jobs 1 --timeout 2 in");
    REQUIRE(eventually([&run] { return !run.children().empty(); }));
    kill(run.children().at(0), GENERATE(SIGSTOP, SIGKILL));
    const Outcome outcome = run.wait();
    CHECK(outcome.status == 1);
    CHECK(outcome.records().at(0)["notices"] == 599);
    CHECK(outcome.records().at(0)["kinds"]["unreadable"] == 1);
    REQUIRE(box.run("ingest in").status == 0);
    CHECK((box.sql("SELECT * FROM all_adjustments ORDER BY source") ==
           box.sql("SELECT * FROM all_adjustments ORDER BY source", "whole.db")));
    CHECK(box.sql("SELECT * FROM findings").empty());
    return;
  }
  CHECK(box.sql("PRAGMA integrity_check") == Lines{"ok"});
  REQUIRE(box.run("ingest in").status == 0);
  CHECK(is_same_store(box, "exday.db"));
}

TEST_CASE("the result does not depend on jobs, order or shards") {
  const Sandbox box;
  write_archive(box, 90);
  REQUIRE(
      box.shell("cp $SAMPLES/omx* in; printf 'underlying,ex_date,ordinary_amount\\nRautaruukki,2008-04-03,1.70' >r.csv")
          .status == 0);
  REQUIRE(box.run("ingest --db whole.db --reference r.csv --jobs 1 in").status == 0);
  REQUIRE(box.run("ingest --db reversed.db --reference r.csv --jobs 4 $(find in -type f | sort -r)").status == 0);
  CHECK(is_same_store(box, "reversed.db"));

  // The recipe of docs/backfill.md.
  REQUIRE(
      box.shell(
             "parallel --will-cite exday ingest --quiet --jobs 1 --reference r.csv --shard {}/4 --db shard-{}.db in ::: $(seq 4)")
          .status == 0);
  CHECK(box.sql("SELECT count(*) BETWEEN 1 AND 50 FROM notice_sources", "shard-2.db") == Lines{"1"});
  REQUIRE(box.shell("exday merge --db merged.db shard-*.db && exday merge --db merged.db shard-1.db").status == 0);
  CHECK(is_same_store(box, "merged.db"));
  CHECK(box.run("ingest --format json --db merged.db in").records().at(0)["unchanged"] == 96);
  CHECK(box.run("lookup --db merged.db --format json SE0002328906").records().size() == 1);
  CHECK(box.run("merge --db merged.db merged.db").status == 2);
}

TEST_CASE("a file is done again when it, the reader or its reference data changes") {
  const Sandbox box;
  MadeNotice notice;
  notice.states_ordinary = false;
  box.write("in/a.txt", notice.text());
  const auto ingest = [&box](const std::string& options = "") {
    return box.run("ingest --format json in " + options).records().at(0)["unchanged"];
  };
  const auto state = [&box] { return box.sql("SELECT verdict, record_date FROM all_adjustments"); };
  CHECK(ingest() == 0);
  REQUIRE(box.shell("touch in/a.txt").status == 0);
  CHECK(ingest() == 1);

  box.write("in/a.txt", replaced(notice.text(), "April 7", "April 8"));
  CHECK(ingest() == 0);
  CHECK(state() == Lines{"corroborated|2008-04-08"});

  box.sql("UPDATE files SET reader_version = 0");
  box.sql("UPDATE readings SET reader_version = 0, digest = 'old' || digest");
  CHECK(ingest() == 0);
  CHECK(box.sql("SELECT reader_version FROM notice_sources WHERE current") ==
        Lines{std::to_string(pipeline::kReaderVersion)});

  for (const auto& [amount, verdict] : {std::pair{"1.70", "verified"}, {"1.60", "mismatch"}, {"", "corroborated"}}) {
    box.write("r.csv", std::string("underlying,ex_date,ordinary_amount\nAlvik Verkstad,2008-04-03,") + amount);
    CHECK(ingest("--reference r.csv") == 1);
    CHECK(state() == Lines{std::string(verdict) + "|2008-04-08"});
  }
}

TEST_CASE("a second writer waits, or is told") {
  const Sandbox box;
  REQUIRE(box.run("ingest $SAMPLES/omx*").status == 0);
  const Outcome told = box.shell("flock exday.db-lock exday ingest --wait 0 $SAMPLES");
  CHECK(told.status == 2);
  CHECK_THAT(told.err, Contains("another exday is writing"));
  CHECK(box.shell("exec 3>exday.db-lock; flock 3; exday ingest $SAMPLES/asx* 3<&- & sleep 0.5; exec 3<&-; wait $!")
            .status == 0);
}

TEST_CASE("every shard refuses an archive that is not there") {
  const Sandbox box;
  REQUIRE(box.shell("mkdir unmounted").status == 0);
  for (const char* rest : {"1/2 missing", "2/2 missing", "1/2 unmounted"})
    CHECK(box.run(std::string("ingest --shard ") + rest).status == 2);
}

TEST_CASE("a guest reads the store, and leaves nothing beside it") {
  const Sandbox box;
  REQUIRE(box.shell("mkdir s && exday ingest --db s/a.db $SAMPLES/omx* && cp $(command -v exday) copy").status == 0);
  const Outcome own = box.shell("exday export --db s/a.db && ls s");
  // Only root can be someone else, and no mode keeps root out.
  const bool is_root = geteuid() == 0;
  const std::string guest = is_root ? "setpriv --reuid 65534 --regid 65534 --clear-groups ./copy" : "./copy";
  for (const char* mode : {"555", "777"}) {
    const Outcome read = box.shell(
        fmt::format("chmod 755 . && chmod 444 s/* && chmod {} s && {} export --db s/a.db && ls s", mode, guest));
    CHECK(read.status == 0);
    CHECK(read.out == own.out);
  }
}

TEST_CASE("a watched folder is taken in as files settle, until a signal") {
  const Sandbox box;
  box.write("in/first.txt", random_notice(1, 1).text());
  Process watch = box.start("ingest --watch --settle 0.2 in");
  const auto holds = [&box](const char* count) {
    return eventually([&] { return box.sql("SELECT count(*) FROM all_adjustments") == Lines{count}; });
  };
  REQUIRE(holds("1"));
  box.write("whole", random_notice(1, 2).text());
  REQUIRE(box.shell("exec 3>in/slow.txt; head -c 700 whole >&3; sleep 1; tail -c +701 whole >&3").status == 0);
  REQUIRE(holds("2"));
  box.write("later/deep/third.txt", random_notice(1, 3).text());
  box.write("in/.hidden.txt", random_notice(1, 4).text());
  REQUIRE(box.shell("mv later in/").status == 0);
  REQUIRE(holds("3"));
  watch.signal(SIGTERM);
  CHECK(watch.wait().status == 0);
  CHECK(box.run("feed").records().size() == 3);
}

}  // namespace
}  // namespace exday::testing
