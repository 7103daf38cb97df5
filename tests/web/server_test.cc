#include <fmt/core.h>
#include <httplib.h>

#include <csignal>
#include <thread>

#include "exday/model/strings.h"
#include "exday/store/database.h"
#include "exday/web/access.h"
#include "support/catch.h"
#include "support/notice_maker.h"
#include "support/pdf_maker.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

using Catch::Contains;

class Served {
 public:
  explicit Served(const std::string& options = "")
      : process(box.path(""), "exday ingest -q $SAMPLES; exec exday serve --port 0 " + options) {
    REQUIRE(eventually([this] { return process.err().ends_with("/\n"); }));
    const std::string line = process.err();
    port = std::stoi(line.substr(line.rfind(':') + 1));
  }

  httplib::Response get(const std::string& path, const httplib::Headers& headers = {}) const {
    const httplib::Result result = httplib::Client("127.0.0.1", port).Get(path, headers);
    REQUIRE(result);
    return result.value();
  }
  Json api(const std::string& path) const { return Json::parse(get("/api/v1/" + path).body); }

  std::string notice(const std::string& name) const {
    return "/api/v1/notices/" + box.run("show --format json " + name).records().at(0)["notice_id"].get<std::string>();
  }
  httplib::Response edit(const std::string& path, const std::string& body, const httplib::Headers& headers = {},
                         const char* type = "application/json") const {
    httplib::Client client("127.0.0.1", port);
    client.set_read_timeout(60);
    const httplib::Result result = client.Post(path + "/edits", headers, body, type);
    REQUIRE(result);
    return result.value();
  }

  Sandbox box;
  Process process;
  int port = 0;
};

TEST_CASE("a user's name and role come from the token") {
  const Sandbox files;
  const std::string editor(16, 'e');
  const std::string reader(16, 'r');
  files.write("users.csv", "name,role,token\nday-desk,editor," + editor + "\nclient,reader," + reader + "\n");
  const Served server("--allow-edits --token shared --allow-host desk.example --users " +
                      files.path("users.csv").string());
  const auto status = [&server](const std::string& token, const std::string& origin = "") {
    return server
        .edit(server.notice("28/08"), R"({"action": "reject", "reason": "disputed", "by": "another"})",
              {{"Authorization", "Bearer " + token}, {"Origin", origin}})
        .status;
  };
  CHECK(std::vector{status("wrong"), status(reader), status("shared"),
                    status(editor, "https://elsewhere.example:8443")} == std::vector{401, 403, 403, 403});
  CHECK(status(editor, "https://desk.example:8443") == 200);
  const Json log = Json::parse(server.get("/api/v1/log?by=day-desk", {{"Authorization", "Bearer " + reader}}).body);
  CHECK(log["edits"] == Json(server.box.run("log --format json").records()));
  CHECK(log["edits"].at(0)["action"] == "reject");
  CHECK(server.get("/healthz").status == 200);
  CHECK(server.get("/metrics").status == 401);
  files.write("bad.csv", "name,role,token\nclient,reader,short\n");
  CHECK_THAT(files.run("serve --users bad.csv").err, Contains("bad.csv: row 2") && !Contains("short"));
}

TEST_CASE("a monitor and a search get answers") {
  const Served server;
  const std::string metrics = server.get("/metrics").body;
  CHECK_THAT(metrics,
             Contains(fmt::format("\nexday_open_findings {}\n", server.api("findings?open=true")["total"].dump())));
  CHECK_THAT(metrics, Contains("\nexday_held_adjustments 1\n") && !Contains("timestamp_seconds 0"));
  CHECK_THAT(metrics, Contains(fmt::format("\nexday_last_cursor {}\n", server.box.run("feed").records().size())));
  server.box.write("letter.txt", "Dear members\n\nKestrane Mölle (\"KM\") splits its shares.\n");
  server.box.run("ingest letter.txt");
  for (const char* query : {"kestrane", "SPLITS%20molle", "kestr", "%22km%22%20(mölle)*", "km%E2%80%93splits"})
    CHECK(server.api(std::string("notices?q=") + query)["notices"].at(0)["excerpt"] ==
          "Kestrane Mölle (\"KM\") splits its shares.");
  for (const char* query : {"kestrane%20OR%20boral", "%22", "text:kestrane"})
    CHECK(server.api(std::string("notices?q=") + query)["total"] == 0);
  CHECK(server.api("notices?q=rautaruukki")["total"] == 1);
  server.box.write("codes.txt", "Kestrane: KM8D12.50X is SE0099000012.\n");
  server.box.run("ingest codes.txt");
  for (const char* query : {"se0099000012", "SE00990000", "SE009", "KM8D12.50X", "SE0099000012%20kestrane"})
    CHECK(server.api(std::string("notices?q=") + query)["total"] == 1);
  for (const char* query : {"SE0099000020", "SE009900%20kestrane", "KM8D13"})
    CHECK(server.api(std::string("notices?q=") + query)["total"] == 0);
}

TEST_CASE("the API gives the same records as the command line") {
  Served server;
  const Sandbox& box = server.box;
  CHECK(server.api("adjustments")["adjustments"] == Json(box.run("export --format json").records()));
  CHECK(server.api("adjustments?all=true&venue=eurex")["adjustments"] ==
        Json(box.run("export --format json --all --venue eurex").records()));
  CHECK(server.api("feed?after=2")["records"] == Json(box.run("feed --after 2").records()));
  CHECK(server.api("lookup/SE0002328906")["steps"] == Json(box.run("lookup --format json SE0002328906").records()));
  CHECK(server.api("findings")["findings"] == Json(box.run("audit --format json").records()));
  const Json notice = box.run("show --format json 28/08").records().at(0);
  CHECK(server.api("notices/" + notice["notice_id"].get<std::string>()) == notice);

  const Json page = server.api("adjustments?limit=2&offset=1");
  CHECK(page["total"] == 6);
  CHECK(page["adjustments"].size() == 2);
  CHECK(page["adjustments"][0]["underlying"] == "Rautaruukki");
  CHECK(server.api("adjustments?q=28/08&as_of=2099-01-01")["total"] == 1);
  CHECK(server.api("adjustments?limit=99999")["limit"] == 500);
  CHECK(server.api("feed?after=1&limit=2")["next_cursor"] == 3);
  for (const Json paths = server.api("openapi.json")["paths"]; const auto& [path, description] : paths.items()) {
    if (!contains(path, "{") && description.contains("get")) CHECK(server.get("/api/v1" + path).status == 200);
  }
  server.process.signal(SIGTERM);
  CHECK(server.process.wait().status == 0);
}

TEST_CASE("mistakes get JSON with the right status") {
  const Served server;
  for (const auto& [path, status] : {std::pair{"adjustments?venue=mars", 400},
                                     {"adjustments?vneue=eurex", 400},
                                     {"feed?after=-1", 400},
                                     {"feed?after=999", 409},
                                     {"adjustments?from=%ff%0d%0aX:y", 400},
                                     {"notices/none", 404},
                                     {"lookup/none", 404},
                                     {"../../exday.db", 404}}) {
    INFO(path);
    const httplib::Response response = server.get(std::string("/api/v1/") + path);
    CHECK(response.status == status);
    CHECK(Json::parse(response.body)["status"] == status);
    CHECK_FALSE(response.has_header("X"));
  }
  CHECK(server.api("adjustments?q=%27%20OR%201=1--")["total"] == 0);
  CHECK(httplib::Client("127.0.0.1", server.port).Post("/api/v1/feed")->status == 405);
  CHECK(server.get("/" + std::string(9000, 'a')).status == 414);
  CHECK(server.get("/", {{"Host", "elsewhere.example"}}).status == 403);
  CHECK_THAT(server.get("/").get_header_value("Content-Security-Policy"), Contains("default-src 'self'"));

  httplib::Headers many;
  for (int count = 0; count < 100; ++count) many.emplace("X-Filler", std::string(1000, 'x'));
  const httplib::Result oversized = httplib::Client("127.0.0.1", server.port).Get("/", many);
  CHECK((!oversized || oversized->status == 400));
  CHECK(server.box.run(fmt::format("serve --port {}", server.port)).status == 2);
}

TEST_CASE("another address needs a token, and a token is then required") {
  const Served server("--token s3cret");
  CHECK(server.get("/api/v1/feed").status == 401);
  CHECK(server.get("/api/v1/feed", {{"Authorization", "Bearer wrong"}}).status == 401);
  CHECK(server.get("/api/v1/feed", {{"Authorization", "Bearer s3cret"}}).status == 200);
  const std::string cookie = server.get("/?token=s3cret").get_header_value("Set-Cookie");
  CHECK(server.get("/", {{"Cookie", cookie.substr(0, cookie.find(';'))}}).status == 200);
  for (const char* query : {"token=s3cret&from=mail", "from=mail&token=s3cret"})
    CHECK(server.get(std::string("/?") + query).status == 303);
  CHECK(server.get("/?token=wrong&from=s3cret").status == 401);

  // The refusal comes before any socket is opened.
  const Outcome refused = server.box.run("serve --host 0.0.0.0");
  CHECK(refused.status == 2);
  CHECK_THAT(refused.err, Contains("needs a token"));

  const web::ServerOptions open{"0.0.0.0", 80, "token", {"audit.example"}};
  CHECK(web::is_own_host("Audit.Example:80", open));
  CHECK(web::is_own_host("[::1]:80", {}));
  CHECK_FALSE(web::is_own_host("127.0.0.1.example", open));
}

TEST_CASE("a token may hold any printable character") {
  const Served server("--token 'a%41+b=='");
  CHECK(server.get("/api/v1/feed", {{"Authorization", "bearer a%41+b=="}}).status == 200);
  CHECK(server.get("/api/v1/feed", {{"Authorization", "Bearer aA+b=="}}).status == 401);
  CHECK(web::has_token_in_address("/?token=a%41+b==", "a%41+b=="));
  CHECK(web::has_token_in_address("/?token=a%2541%2Bb%3D%3D", "a%41+b=="));
}

const std::string kAmendment = R"({"action":"amend","changes":{"ordinary_amount":"1.70"},"reason":"from the report")";

TEST_CASE("without the flag the server changes nothing") {
  const Served server;
  CHECK(server.api("server")["allow_edits"] == false);
  CHECK(server.edit(server.notice("28/08"), kAmendment + "}").status == 405);
  CHECK(server.box.sql("SELECT * FROM mends").empty());
}

TEST_CASE("an edit is tried, then kept; one that is forged or malformed is refused") {
  const Served server("--allow-edits");
  const std::string path = server.notice("28/08");
  const std::string own = fmt::format("http://127.0.0.1:{}", server.port);
  for (const httplib::Headers& headers : {httplib::Headers{{"Origin", "http://elsewhere.example"}},
                                          {{"Origin", "null"}},
                                          {{"Origin", "http://127.0.0.1:1"}},
                                          {{"Sec-Fetch-Site", "same-site"}}})
    CHECK(server.edit(path, kAmendment + "}", headers).status == 403);
  CHECK(server.edit(path, kAmendment + "}", {}, "text/plain").status == 415);
  CHECK(server.get(path + "/edits").status == 405);
  for (const auto& [body, status] : {std::pair{kAmendment, 400},
                                     {kAmendment + R"(,"colour":1})", 400},
                                     {std::string(20000, '['), 400},
                                     {R"({"action":"amend","changes":{"cum_price":31.7},"reason":"x"})", 400},
                                     {R"({"action":"amend","changes":{"verdict":"verified"},"reason":"x"})", 422},
                                     {R"({"action":"link","other":"1/99","reason":"x"})", 422},
                                     {R"({"action":"reject"})", 422}}) {
    INFO(body.substr(0, 80));
    CHECK(server.edit(path, body).status == status);
  }
  const auto verdict = [](const httplib::Response& response) {
    return Json::parse(response.body)["adjustments"][0]["verdict"];
  };
  CHECK(verdict(server.edit(path, kAmendment + R"(,"preview":true})")) == "verified");
  CHECK(server.box.sql("SELECT * FROM mends").empty());
  CHECK(verdict(server.edit(path, kAmendment + "}", {{"Origin", own}})) == "verified");
  CHECK(verdict(server.get(path)) == "verified");
}

TEST_CASE("an edit waits its turn") {
  const Served server("--allow-edits --wait 2");
  const std::string path = server.notice("28/08");
  std::optional<store::Database> writer = store::Database::open_for_writing(server.box.path("exday.db"), {});
  CHECK(server.edit(path, kAmendment + "}").status == 503);
  const std::jthread finisher([&writer] {
    std::this_thread::sleep_for(std::chrono::milliseconds(300));
    writer.reset();
  });
  CHECK(server.edit(path, kAmendment + "}").status == 200);
}

TEST_CASE("an original is only ever a download, and a page is rendered with its values' places") {
  const Served server;
  const std::string hostile = "<html><script>alert(1)</script><p>Not a notice at all</p></html>";
  server.box.write("a\"b.html", hostile);
  // The factor is printed twice, and the page is turned.
  std::vector<PageTexts> pages = typeset(replaced(MadeNotice().text(), "28/08", "44/08"));
  const auto printed =
      std::find_if(pages[0].begin(), pages[0].end(), [](auto& each) { return contains(each.text, "* 0,99"); });
  REQUIRE(printed != pages[0].end());
  server.box.write("turned.pdf", make_pdf(pages, 90));
  server.box.run("ingest *.html turned.pdf");

  const httplib::Response original = server.get(server.notice("'a\"b.html'") + "/original");
  CHECK(original.body == hostile);
  CHECK(original.get_header_value("Content-Type") == "application/octet-stream");
  CHECK(original.get_header_value("Content-Disposition") == R"(attachment; filename="a_b.html")");
  CHECK(server.get(server.notice("8/08") + "/pages/1").status == 404);

  const std::string path = server.notice("44/08") + "/pages/";
  CHECK(server.get(path + "1/image").body.starts_with("\x89PNG"));
  CHECK(server.get(path + "9/image").status == 404);
  const Json boxes = Json::parse(server.get(path + "1").body)["boxes"];
  const auto factor =
      std::find_if(boxes.begin(), boxes.end(), [](const Json& box) { return box["key"] == "stated_factor"; });
  REQUIRE(factor != boxes.end());
  const double across = 1 - (printed->y - 3) / 842;
  CHECK(((*factor)["left"] < across && across < (*factor)["right"]));
}

TEST_CASE("the server answers during an ingest, and shows its result") {
  const Served server;
  for (std::size_t index = 0; index < 300; ++index)
    server.box.write(fmt::format("in/{}", index), random_notice(9, index).text());
  Process ingest = server.box.start("ingest in");
  CHECK(eventually([&server] { return server.api("adjustments?all=true&limit=1").at("total") == 309; }));
  CHECK(ingest.wait().status == 0);
}

}  // namespace
}  // namespace exday::testing
