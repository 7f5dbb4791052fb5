#include <gtest/gtest.h>

#include "curlscape/viewer/model/frame_pacing.h"

namespace curlscape::viewer {
namespace {

double intervalOf(const FrameDemand& demand) { return frameIntervalFor(demand).value_or(-1); }

TEST(FramePacing, AnUntouchedWindowDrawsNothing) {
  EXPECT_FALSE(frameIntervalFor({}));
  EXPECT_FALSE(frameIntervalFor({.isSoftware = true}));
  EXPECT_GT(intervalOf({.hasBackgroundWork = true}), intervalOf({.isPlaying = true}));
}

TEST(FramePacing, AGpuKeepsUpWithItsDisplayWhileLandIsMade) {
  for (const auto reason :
       {&FrameDemand::hasInput, &FrameDemand::hadInputLately, &FrameDemand::hasNewData,
        &FrameDemand::hasPartsToDraw, &FrameDemand::isPlaying, &FrameDemand::isCameraMoving,
        &FrameDemand::wantsRedraw}) {
    FrameDemand demand{.isBuildingCostlyLand = true, .isSketching = true};
    demand.*reason = true;
    EXPECT_GT(intervalOf(demand), 0);
    EXPECT_LT(intervalOf(demand), 1.0 / 60);
  }
}

TEST(FramePacing, ASoftwareRendererYieldsToTheLandUntilThereIsSomeToShow) {
  FrameDemand demand{.isSoftware = true, .isBuildingCostlyLand = true};
  const double resting = intervalOf(demand);
  demand.hasInput = true;
  const double following = intervalOf(demand);
  demand.isSketching = true;
  const double sketching = intervalOf(demand);
  EXPECT_GT(resting, sketching);
  EXPECT_GT(sketching, following);
  EXPECT_GT(following, intervalOf({.isSoftware = true, .hasInput = true}));
  demand.hasNewData = true;
  EXPECT_EQ(intervalOf(demand), 0);
}

TEST(FramePacing, AClickIsAnsweredAtOnceWhileLandIsRefined) {
  EXPECT_EQ(intervalOf({.isSoftware = true,
                        .isBuildingCostlyLand = true,
                        .hasInput = true,
                        .hasMoreThanMouseMoves = true}),
            0);
}

} // namespace
} // namespace curlscape::viewer
