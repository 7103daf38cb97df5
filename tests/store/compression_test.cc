#include "exday/store/compression.h"

#include "exday/model/digest.h"
#include "support/catch.h"
#include "support/sandbox.h"

namespace exday::testing {
namespace {

TEST_CASE("a record is unpacked whether or not its frame refers to the dictionary") {
  const std::string record = R"({"checks":[{"name":"strikes","result":"skipped","message":"no strikes were read"}]})";
  const std::string frame = store::compress_record(record);
  CHECK(frame.size() < record.size() / 2);
  CHECK(store::decompress_record(frame) == record);
  CHECK(store::decompress_record(store::compress(record)) == record);
  CHECK_FALSE(store::decompress_record(frame.substr(0, frame.size() - 1)));
}

TEST_CASE("the dictionary that stored records refer to has not changed") {
  CHECK(sha256(read_file(std::string(EXDAY_SOURCE_DIR) + "/store/record_dictionary_3.txt")) ==
        "98816cea31b7ac77cf0936208e4961b8abe524689ded2ad1d7e37735e53db2f3");
}

}  // namespace
}  // namespace exday::testing
