#include "curlscape/io/text.h"

#include <gtest/gtest.h>

#include "curlscape/io/error.h"

namespace curlscape {
namespace {

using namespace std::string_view_literals;

TEST(DecodeText, GivesUtf8WithLineFeeds) {
  for (const std::string_view bytes :
       {"é €\n"sv, "\xEF\xBB\xBFé €\r\n"sv, "\xE9 \x80\r"sv, "\xFF\xFE\xE9\0 \0\xAC\x20\r\0\n\0"sv,
        "\xFE\xFF\0\xE9\0 \x20\xAC\0\n"sv}) {
    EXPECT_EQ(decodeText(bytes, "text"), "é €\n");
  }
}

TEST(DecodeText, AStrayByteSpoilsNoOtherLetter) {
  const std::string filler(9000, 'a');
  EXPECT_EQ(decodeText("ü\xE9" + filler + "ç\x81", "text"), "üé" + filler + "ç?");
}

TEST(DecodeText, RefusesBinary) {
  EXPECT_THROW(decodeText("ELF\2\1\0\0\0\0\0\3\4"sv, "x"), InputError);
}

TEST(ParseNumber, TakesTheWholeTextOrNothing) {
  EXPECT_EQ(parseNumber("-1.5e2"), -150);
  EXPECT_EQ(parseNumber("+.5"), 0.5);
  for (const std::string_view text : {"", "1,5", "1.5x", "--1"}) {
    EXPECT_FALSE(parseNumber(text)) << text;
  }
}

TEST(NearestName, SuggestsOnlyWhatIsNear) {
  const std::vector<std::string_view> names = {"octaves", "lacunarity", "alps"};
  EXPECT_EQ(nearestName("octavs", names), "octaves");
  EXPECT_EQ(nearestName("alsp", names), "alps");
  EXPECT_FALSE(nearestName("banana", names));
}

} // namespace
} // namespace curlscape
