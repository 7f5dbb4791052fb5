#include "curlscape/io/point_reader.h"

#include <gtest/gtest.h>

#include "support/messages.h"

namespace curlscape::test {
namespace {

using PointList = std::vector<PointReader::Point>;

PointList pointsIn(std::string_view text) { return PointReader("xz", "input").read(text, true); }

TEST(PointReader, ReadsWhatPeoplePaste) {
  const PointList wanted = {{-0.4, 0, 0.25}, {1, 0, 2}};
  for (const char* text :
       {"Survey of the north face\nExported 2026-01-05, page 1\n\nx,z\n-0.4,0.25\n1,2\n",
        "Table 1,,\nname,z,x\na,0.25,-0.4\nb,2,1", "Z (m),pos.x\n0.25,-0.4\n2,1",
        "My points\neast,north\n-0.4,0.25\n1,2\n",
        "Here they are:\n```csv\nx,z\n-0.4,0.25\n1,2\n```\n",
        "\u22120.4,\u00A00.25\n1\u00A02\u202F\n",
        "| x | z |\n|---|--:|\n| -0,4 | 0,25 |\n| 1 | 2 |\n"}) {
    EXPECT_EQ(pointsIn(text), wanted) << text;
  }
}

TEST(PointReader, NeverTakesABrokenRowForATitle) {
  const std::pair<const char*, const char*> cases[] = {
      {"#N/A,2\n1,2\n", "line 1"},    {"Title\n1,2,3\n1,2\n", "line 2"},
      {"x,z\noops\n1,2\n", "line 2"}, {"1,2\nx,z\n", "line 2"},
      {"0.1m,0.2m\n1,2\n", "line 1"}, {"a,b\nNA,NA\n1,2\n", "line 2"},
      {"hello\n", "line 1"}};
  for (const auto& each : cases) {
    EXPECT_NE(messageOf<InputError>([&] { pointsIn(each.first); }).find(each.second),
              std::string::npos)
        << each.first;
  }
}

TEST(PointReader, GivesEachPointAsSoonAsItsLineEnds) {
  PointReader reader("xz", "input");
  EXPECT_EQ(reader.read("1,2\n3,", false), (PointList{{1, 0, 2}}));
  EXPECT_EQ(reader.read("4", false), PointList());
  EXPECT_EQ(reader.read("", true), (PointList{{3, 0, 4}}));
}

TEST(PointReader, RefusesALongLineBeforeItEnds) {
  PointReader reader("xz", "input");
  EXPECT_EQ(reader.read(std::string(maxLineBytes, '1'), false), PointList());
  EXPECT_NE(messageOf<InputError>([&] { reader.read("1", false); }).find("64 KiB"),
            std::string::npos);
}

TEST(PointReader, TheHeaderSetsTheSeparatorWhateverACellHolds) {
  const PointList wanted = {{0.125, 0, 0.25}, {1, 0, 2}};
  for (const std::string name :
       {"Well; north", "a|b", "a\tb", "5\" pipe", "\"5 pipe", "\"two\nlines, \"\"so\"\"\"", ""}) {
    const std::string text = "name,x,z\n" + name + ",0.125,0.25\n6\" pipe,1,2\n";
    EXPECT_EQ(pointsIn(text), wanted) << text;
    PointReader reader("xz", "input");
    PointList byBytes;
    for (std::size_t at = 0; at <= text.size(); ++at) {
      std::ranges::copy(reader.read(text.substr(at, 1), at == text.size()),
                        std::back_inserter(byBytes));
    }
    EXPECT_EQ(byBytes, wanted) << text;
  }
  for (const char* text :
       {"name\tx\tz\n\t0,125\t0,25\na;b\t1\t2", "name|x|z\n|0.125|0.25\nb|1|2",
        "Size (a;b),\"x\n(m)\",z\n3,0.125,0.25\n4,1,2", "x,z\n0,125;0,25\n1 2"}) {
    EXPECT_EQ(pointsIn(text), wanted) << text;
  }
}

TEST(PointReader, NamesAnEmptyCellAndItsLine) {
  const std::pair<const char*, const char*> cases[] = {
      {"name,x,z\n\"a\nb\",1,2\nc,1,\n", "line 4: the cell for z is empty"},
      {"name;x;z\na;;2\n", "line 2: the cell for x is empty"},
      {"1,2\n3,\n", "line 2: the cell for z is empty"}};
  for (const auto& each : cases) {
    EXPECT_NE(messageOf<InputError>([&] { pointsIn(each.first); }).find(each.second),
              std::string::npos)
        << each.first;
  }
}

} // namespace
} // namespace curlscape::test
