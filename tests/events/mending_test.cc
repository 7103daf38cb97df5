#include "support/catch.h"
#include "support/events.h"

namespace exday::testing {
namespace {

using Catch::Contains;

/// The price has an 8 for a 3, as a scan might.
std::string misread() { return replaced(MadeNotice().text(), "31,71772966", "81,71772966"); }

Lines feed_of(const Sandbox& box) { return actions(box.run("feed").records()); }

TEST_CASE("an amendment is verified anew, is on record everywhere, and can be undone") {
  const Sandbox box;
  box.write("a.txt", misread());
  REQUIRE(box.run("ingest a.txt").status == 1);
  const std::string amend = "amend 28/08 cum_price=31.71772966 --reason 'an 8 for a 3' --by desk";
  CHECK_THAT(box.run(amend + " --dry-run").out, Contains("verified"));
  CHECK(feed_of(box).empty());

  REQUIRE(box.run(amend).status == 0);
  const Json change = box.run("feed").records().at(0)["amended"]["cum_price"];
  CHECK(Json{change["was"], change["value"], change["reason"], change["by"]} ==
        Json{"81.71772966", "31.71772966", "an 8 for a 3", "desk"});
  CHECK(box.sql("SELECT cum_price, verdict, amended FROM verified_adjustments") ==
        Lines{"31.71772966|verified|cum_price"});
  CHECK_THAT(box.run("export --format csv").out, Contains(",cum_price,") && Contains("31.71772966"));
  CHECK(box.run("audit").status == 0);

  REQUIRE(box.run("amend 28/08 cum_price --undo --reason mistake").status == 0);
  CHECK(feed_of(box) == Lines{"apply 28/08 verified", "rescind 28/08 held"});
  CHECK(box.run("show 28/08 --format json").records().at(0)["history"].size() == 2);
  CHECK_THROWS(box.sql("DELETE FROM mends"));
}

TEST_CASE("the stage, a cell and a whole row can be amended, and a value emptied") {
  const Sandbox box;
  box.run("ingest $SAMPLES/eurex*");
  REQUIRE(box.run("amend Prysmian series.3.new_strike=1547 series.6= --reason misprints").status == 0);
  CHECK(box.sql("SELECT group_concat(new_strike) FROM series_changes") == Lines{"1160,1354,1547,2804,2900"});
  REQUIRE(box.run("amend Prysmian cum_price= --reason doubtful").status == 0);
  CHECK(box.sql("SELECT verdict, cum_price IS NULL FROM all_adjustments") == Lines{"unverifiable|1"});
  REQUIRE(box.run("amend Prysmian stage=cancellation --reason 'called off'").status == 0);
  CHECK(replay(box.run("feed").records()).empty());
}

TEST_CASE("a bad key or value is refused, and nothing changes") {
  const Sandbox box;
  box.run("ingest $SAMPLES/omx-raut*.txt");
  const Lines before = box.views();
  for (const char* change : {"verdict=verified", "price_factor=1", "colour=red", "cum_price=1,5", "cum_price=-3",
                             "stated_factor=0", "ex_date=2008-02-30", "stage=done", "underlying_isin=FI0009003553",
                             "series.99.new_isin=SE0002417998", "currency=EURO", "cum_price"}) {
    INFO(change);
    CHECK(box.run(std::string("amend 28/08 ordinary_amount=1.70 --reason x ") + change).status == 2);
  }
  CHECK(box.run("amend 28/08 ordinary_amount=1.70 --reason ' '").status == 2);
  CHECK(box.views() == before);
  CHECK(box.sql("SELECT * FROM mends").empty());
}

TEST_CASE("mends survive re-reading and merge, and a new copy with another value warns") {
  const Sandbox box;
  box.write("a.txt", misread());
  REQUIRE(
      box.shell(
             "exday ingest a.txt $SAMPLES/asx*; exday amend 28/08 cum_price=31.71772966 --reason x && exday withdraw Boral --reason y")
          .status == 0);
  box.sql("UPDATE files SET reader_version = 0");
  REQUIRE(
      box.shell(
             "exday ingest a.txt $SAMPLES/asx* && exday merge --db all.db exday.db && exday merge --db all.db exday.db")
          .status == 0);
  CHECK(box.sql("SELECT number, amended FROM verified_adjustments") == Lines{"28/08|cum_price"});
  CHECK(box.views("all.db") == box.views());
  CHECK(box.sql("SELECT count(*) FROM mends", "all.db") == Lines{"2"});

  box.write("a.txt", replaced(misread(), "81,71772966", "31,81772966"));
  box.run("ingest a.txt");
  CHECK_THAT(box.run("audit").out, Contains("is now read as \"31.81772966\""));
}

TEST_CASE("a withdrawn notice stays out under any name, until that is undone") {
  const Sandbox box;
  box.write("a.txt", MadeNotice().text());
  REQUIRE(
      box.shell("exday ingest a.txt && exday withdraw a.txt --reason 'a test' && cp a.txt b.txt && exday ingest b.txt")
          .status == 0);
  CHECK(box.sql("SELECT * FROM all_adjustments").empty());
  CHECK(box.run("amend 28/08 cum_price=1 --reason x").status == 2);
  REQUIRE(box.run("withdraw 28/08 --undo --reason 'real after all'").status == 0);
  CHECK(feed_of(box) == Lines{"apply 28/08 verified", "rescind 28/08 withdrawn", "apply 28/08 verified"});
}

TEST_CASE("one bad copy of a notice can be withdrawn alone") {
  const Sandbox box;
  box.write("good.txt", MadeNotice().text());
  box.write("bad.txt", misread());
  REQUIRE(box.run("ingest good.txt bad.txt").status == 1);
  REQUIRE(box.run("withdraw bad.txt --copy --reason smudged").status == 0);
  CHECK(feed_of(box) == Lines{"apply 28/08 verified"});
}

TEST_CASE("notices are linked and parted by hand") {
  const Sandbox box;
  MadeNotice later;
  later.number = "60/08";
  later.ex_date = later.ex_date.plus_days(180);
  box.write("in/a", MadeNotice().text());
  box.write("in/b", later.text());
  const auto held_after = [&box](const std::string& command) {
    REQUIRE(box.run(command).status == 0);
    return replay(box.run("feed").records()).size();
  };
  CHECK(held_after("ingest in") == 2);
  CHECK(held_after("link 28/08 60/08 --reason 'put off'") == 1);
  CHECK_THAT(box.run("show 60/08").out, Contains("by hand: put off"));
  CHECK(held_after("unlink 60/08 --reason 'two dividends'") == 2);
  CHECK(held_after("unlink 60/08 --undo --reason no") == 1);
  CHECK(held_after("link 28/08 60/08 --undo --reason no") == 2);
}

TEST_CASE("a notice that was amended to cite another meets it when it comes, and parts from it on undo") {
  const Sandbox box;
  MadeNotice other;
  other.company = "Borga";
  other.code = "BORGA";
  box.write("late.txt", MadeNotice().text());
  box.write("cancel.txt", life_of(other, 70).at("cancellation"));
  REQUIRE(box.shell("exday ingest cancel.txt; exday amend cancel.txt cites=28/08 --reason x").status == 0);
  box.run("ingest late.txt");
  const auto late = [&box](const std::string& database) {
    return box.sql("SELECT state, worst_result FROM all_adjustments WHERE number = '28/08'", database);
  };
  box.run("ingest --db alone.db late.txt");
  CHECK(late("exday.db") != late("alone.db"));
  REQUIRE(box.run("amend cancel.txt --undo --reason y").status == 0);
  CHECK(late("exday.db") == late("alone.db"));
}

TEST_CASE("any adjustment can be rejected, and the rejection undone") {
  const Sandbox box;
  REQUIRE(box.shell("exday ingest $SAMPLES/omx-raut* && exday review 28/08 --reject --reason disputed").status == 0);
  CHECK(box.run("export --format json").records().empty());
  CHECK(box.sql("SELECT count(*) FROM verified_adjustments UNION SELECT count(*) FROM series_changes") == Lines{"0"});
  REQUIRE(box.run("review 28/08 --undo --reason settled").status == 0);
  CHECK(feed_of(box) == Lines{"apply 28/08 corroborated", "rescind 28/08 rejected", "apply 28/08 corroborated"});
}

TEST_CASE("the queue can be emptied") {
  const Sandbox box;
  box.write("in/city.txt", sample("omx-citycon-2008.txt"));
  box.write("in/broken.pdf", "%PDF-1.4\n");
  box.write("in/recipe.txt", "Whisk three eggs with a pinch of salt.\n");
  REQUIRE(box.run("ingest in").status == 1);
  CHECK(box.run("audit --format json").records().size() == 3);
  CHECK(box.run("acknowledge broken.pdf --reason x").status == 2);
  REQUIRE(
      box.shell(
             "exday acknowledge 8/08 --reason 'rounded up' && exday acknowledge recipe.txt --reason stray && rm in/broken.pdf && exday ingest in")
          .status == 0);
  CHECK(box.run("audit --format json").records().empty());
  CHECK(box.run("audit --all --format json").records().size() == 2);
  CHECK(box.run("feed").records().back()["acknowledged"]["contract_size"]["reason"] == "rounded up");
  REQUIRE(box.run("acknowledge 8/08 --undo --reason 'look again'").status == 0);
  CHECK(box.run("audit --format json").records().size() == 1);
}

TEST_CASE("each original is kept once, and comes back byte for byte") {
  const Sandbox box;
  REQUIRE(
      box.shell(
             "mkdir in && cp $SAMPLES/omx-telia*.pdf in/a.pdf && cp in/a.pdf in/b.pdf && cp $SAMPLES/asx* in && zip -qj in/c.zip $SAMPLES/occ* && "
             "exday ingest in && exday ingest --no-originals --db bare.db in && rm -r in && exday merge --db all.db exday.db")
          .status == 0);
  CHECK(box.sql("SELECT count(*), sum(length(bytes) <= size) FROM originals") == Lines{"3|3"});
  CHECK(box.run("show 25/08 --original --db all.db").out == sample("omx-teliasonera-2008.pdf"));
  CHECK(box.run("show 36527 --original").out == sample("occ-cemex-2015.txt"));
  CHECK_THAT(box.run("show 25/08 --original --db bare.db").err, Contains("no original"));
}

TEST_CASE("the first run is clean, and leaves room for the real notices") {
  const Sandbox box;
  REQUIRE(box.run(std::string("ingest ") + EXDAY_SOURCE_DIR + "/samples").status == 0);
  CHECK(box.sql("SELECT * FROM findings").empty());
  box.run("ingest $SAMPLES");
  CHECK(box.sql("SELECT underlying FROM findings ORDER BY 1") == Lines{"Citycon", "Prysmian"});
  CHECK(box.sql("SELECT count(DISTINCT event_id) FROM all_adjustments") == Lines{"17"});
}

}  // namespace
}  // namespace exday::testing
