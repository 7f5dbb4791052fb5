#include "curlscape/viewer/model/time_of_day.h"

#include <gtest/gtest.h>

namespace curlscape::viewer {
namespace {

TEST(TimeOfDay, TheSunRisesInTheEastStandsSouthAndSetsInTheWest) {
  LightSettings light;
  setTimeOfDay(12, light);
  EXPECT_EQ(light.azimuth, 180);
  EXPECT_NEAR(light.elevation, 90 - 46 + 15, 0.01);
  setTimeOfDay(daylightHours().min, light);
  EXPECT_TRUE(light.azimuth > 60 && light.azimuth < 90 && light.elevation >= 1 &&
              light.elevation < 2.5);
  for (const double hour : {6.0, 9.5, 13.0, daylightHours().max}) {
    setTimeOfDay(hour, light);
    EXPECT_NEAR(timeOfDayOf(light), hour, 0.011);
  }
  EXPECT_GT(light.azimuth, 270);
}

} // namespace
} // namespace curlscape::viewer
