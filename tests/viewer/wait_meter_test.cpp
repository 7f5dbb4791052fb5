#include "curlscape/viewer/model/wait_meter.h"

#include <gtest/gtest.h>

namespace curlscape::viewer {
namespace {

TEST(WaitMeter, TimesFromTheOldestUnansweredChangeAndFromTheLast) {
  WaitMeter waits;
  waits.noteChange(10);
  waits.noteFrame(10.5, false, false);
  waits.noteChange(11);
  EXPECT_EQ(waits.firstPicture(), std::nullopt);
  waits.noteFrame(12, true, false);
  EXPECT_EQ(waits.firstPicture(), 2);
  EXPECT_EQ(waits.finished(), std::nullopt);
  waits.noteFrame(16, true, true);
  waits.noteFrame(20, true, true);
  EXPECT_EQ(waits.firstPicture(), 2);
  EXPECT_EQ(waits.finished(), 5);
}

} // namespace
} // namespace curlscape::viewer
