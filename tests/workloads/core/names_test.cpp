#include "workloads/core/names.hpp"

#include <gmock/gmock.h>
#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "tests/workloads/complaint.hpp"

namespace felbench {
namespace {

using testing::ElementsAre;
using testing::HasSubstr;
using testing::Not;
using testing::StartsWith;

TEST(Names, SuggestsTheNearestAndListsAFew) {
  std::vector<std::string> valid = {"binary_tree", "binary_heap", "calendar_queue"};
  EXPECT_EQ(unknown_name("structure", "calendar", valid),
            "unknown structure 'calendar'; did you mean 'calendar_queue'? "
            "(one of binary_tree, binary_heap, calendar_queue)");
  valid.insert(valid.end(), {"a", "b", "c", "d"});
  EXPECT_EQ(unknown_name("structure", "bianry_heap", valid),
            "unknown structure 'bianry_heap'; did you mean 'binary_heap'?");
  EXPECT_THAT(unknown_name("structure", "two\nlines", valid), Not(HasSubstr("\n")));
}

TEST(Names, GlobsKeepTheOrderAskedWithoutRepeats) {
  const std::vector<std::string> valid = {"ab", "ac", "b"};
  EXPECT_THAT(select_names("name", {"b", "ac", "a*"}, valid), ElementsAre("b", "ac", "ab"));
  EXPECT_THROW(select_names("name", {"b", "z*"}, valid), usage_error);
}

TEST(Names, CountsAreWholeAndPositive) {
  EXPECT_EQ(parse_count("size", "10"), 10U);
  EXPECT_EQ(parse_count("size", "1.1k"), 1100U);
  EXPECT_EQ(parse_count("size", "2.5M"), 2'500'000U);
  EXPECT_EQ(parse_count("size", "1e6"), 1'000'000U);
  EXPECT_EQ(parse_count("size", "18446744073709551615"), UINT64_MAX);
  for (const char* bad : {"", "0", "-1", "1.5", "k", "1x", "1kk", "nan", "inf", "1e20"}) {
    EXPECT_THAT(complaint([&] { parse_count("size", bad); }), StartsWith("usage: size ")) << bad;
  }
}

}  // namespace
}  // namespace felbench
