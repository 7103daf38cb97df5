#include <fmt/core.h>
#include <unistd.h>

#include <csignal>

#include "exday/workers/worker_broker.h"
#include "exday/workers/worker_pool.h"
#include "support/catch.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

using Catch::Contains;
using namespace std::chrono_literals;

TEST_CASE("a worker that hangs, dies or outgrows its memory costs one task or part") {
  const workers::Work work = [](workers::Task task, workers::Channel& channel) {
    if (task.index == 2) pause();
    if (task.index == 4) raise(SIGKILL);
    if (task.index == 5) channel.send(std::string(std::size_t{1} << 30U, 'x').substr(0, 1));
    for (std::size_t part = task.first_part; task.index == 7 && part < 3; ++part) {
      channel.begin_part("part" + std::to_string(part));
      if (part == 1) raise(SIGKILL);
      channel.send("p" + std::to_string(part));
      channel.end_part();
    }
    channel.send(std::to_string(task.index));
  };
  std::string log;
  Lines causes;
  const workers::PoolListener listener{[&](std::size_t, std::string_view result) { log.append(result).append(" "); },
                                       [&](std::size_t, const std::string& part, const std::string& cause) {
                                         log += "lost" + part + " ";
                                         causes.push_back(cause);
                                       },
                                       [&](std::size_t) { log += "| "; }};
  REQUIRE(workers::run_pool(9, {GENERATE(1U, 3U), 1500ms, std::size_t{256} << 20U}, work, listener));
  CHECK(log == "0 | 1 | lost | 3 | lost | lost | 6 | p0 lostpart1 p2 7 | 8 | ");
  CHECK_THAT(causes.at(0), Contains("longer than the limit of 1.5 s"));
  CHECK_THAT(causes.at(1), Contains("died"));
}

TEST_CASE("a death among results that are held back costs its own task alone") {
  const workers::Work work = [](workers::Task task, workers::Channel& channel) {
    if (task.index == 5) raise(SIGKILL);
    channel.send_later([index = task.index] {
      if (index == 9) raise(SIGKILL);
      return std::to_string(index);
    });
  };
  Lines results;
  const workers::PoolListener listener{
      [&](std::size_t, std::string_view result) { results.emplace_back(result); },
      [&](std::size_t, const std::string&, const std::string&) { results.emplace_back("lost"); }, [](std::size_t) {}};
  Lines expected;
  for (int task = 0; task < 200; ++task) expected.push_back(task == 5 || task == 9 ? "lost" : std::to_string(task));
  REQUIRE(workers::run_pool(expected.size(), {GENERATE(1U, 3U)}, work, listener));
  CHECK(results == expected);
}

TEST_CASE("a request that hangs or dies costs only itself") {
  workers::WorkerBroker broker(
      [](std::string_view request, workers::Channel& /*channel*/) {
        if (request == "hang") pause();
        if (request == "die") raise(SIGKILL);
        return std::string(request) + "!";
      },
      {1, std::chrono::milliseconds(500)});
  CHECK_THROWS_WITH(broker.run("hang"), Contains("longer than the limit"));
  CHECK_THROWS_WITH(broker.run("die"), Contains("died"));
  CHECK(broker.run(std::string(3'000'000, 'x')).size() == 3'000'001);
}

}  // namespace
}  // namespace exday::testing
