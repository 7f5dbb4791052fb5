#include "curlscape/io/text.h"

#include <gtest/gtest.h>

#include "curlscape/io/encoding.h"
#include "curlscape/io/error.h"
#include "support/process.h"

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

TEST(TextDecoder, DoesNotDependOnWhereThePiecesAreCut) {
  for (const std::string_view bytes : {"\xEF\xBB\xBF"
                                       "a\r\né😀\xE9\r\xF0\x9F"sv,
                                       "\xFF\xFE=\xD8\0\xDE\r\0\n\0"sv}) {
    TextDecoder decoder("text");
    std::string text;
    for (std::size_t i = 0; i < bytes.size(); ++i) {
      decoder.decode(bytes.substr(i, 1), i + 1 == bytes.size(), text);
    }
    EXPECT_EQ(text, bytes[0] == '\xFF' ? "😀\n" : "a\né😀é\nðŸ");
  }
}

TEST(TextDecoder, AgreesWithIconvOnWindows1252) {
  std::string bytes;
  for (int byte = 0x80; byte <= 0xFF; ++byte) {
    bytes += "\x81\x8D\x8F\x90\x9D"sv.find(static_cast<char>(byte)) == std::string::npos
                 ? std::string{static_cast<char>(byte), ' '}
                 : "";
  }
  EXPECT_EQ(decodeText(bytes, "text"),
            test::outputOf({"iconv", "-f", "WINDOWS-1252", "-t", "UTF-8"}, bytes));
}

TEST(TextDecoder, PassesOnNoBadUnicode) {
  EXPECT_EQ(decodeText("\xC0\xA2\xED\xA0\xA2", "text"), "À¢í\u00A0¢")
      << "an overlong form, and a surrogate";
  EXPECT_THROW(decodeText("\xFF\xFE\0\xDC"
                          "a\0"sv,
                          "text"),
               InputError);
}

} // namespace
} // namespace curlscape
