#include <gtest/gtest.h>

#include "curlscape/io/error.h"
#include "curlscape/viewer/model/labels.h"
#include "curlscape/viewer/model/typed_number.h"
#include "support/messages.h"

namespace curlscape::viewer {
namespace {

TEST(TypedNumber, TakesACommaAsItIsMeant) {
  EXPECT_EQ(readTypedNumber("0,5", "Strength", {-10, 10}, false), 0.5);
  EXPECT_EQ(readTypedNumber(" \u22121,250", "Strength", {-10, 10}, false), -1.25);
  EXPECT_EQ(readTypedNumber("0,125", "Offset", {-1e9, 1e9}, false), 0.125);
  EXPECT_EQ(readTypedNumber("10,000", "Particles", {0, 1e7}, true), 10000);
  EXPECT_EQ(readTypedNumber("1 000 000", "Particles", {0, 1e7}, true), 1e6);
}

TEST(TypedNumber, RefusesWhatItWouldHaveToGuess) {
  const auto refusal = [](const char* typed, bool whole) {
    return test::messageOf<InputError>([&] { readTypedNumber(typed, "Width", {1, 5000}, whole); });
  };
  EXPECT_EQ(refusal("1,250", false), "Width: '1,250' could mean 1.25 or 1250. Type one of those.");
  EXPECT_EQ(refusal("6,000", true), "Width must be a whole number from 1 to 5000, not '6,000'.");
  for (const char* typed : {"", "nan", "1,2,3", "2.5"}) {
    EXPECT_TRUE(refusal(typed, true).starts_with("Width must")) << typed;
  }
}

TEST(Labels, StandInForKeysAndFlags) {
  EXPECT_EQ(withLabels("Raise --size, or lower flow.noise.frequency or surface.rock_slope."),
            "Raise Size, or lower Frequency or Rock Slope.");
}

} // namespace
} // namespace curlscape::viewer
