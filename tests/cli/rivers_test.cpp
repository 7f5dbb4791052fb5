#include "cli/maps.h"
#include "support/image.h"

namespace curlscape::test {
namespace {

using RiverExports = Maps;

TEST_F(RiverExports, MapsTilesAndSamplesShareOneLand) {
  const double bare = groundAt(21, 12)[0];
  fails({"export", "drainage", lopsided, "-o", "d.png"}, 2, {"surface.rivers"});
  lopsided = folder.write("rivers.toml", succeeds({"scene", lopsided, "--set", "surface.rivers=1",
                                                   "--set", "surface.river_grid=129"}));
  const double carved = groundAt(21, 12)[0];
  EXPECT_GT(std::abs(carved - bare), 1e-3);
  write("height", "h.r16", {"--range", "-1,1"});
  write("height", "t.r16", {"--range", "-1,1", "--size", "17", "--tiles", "2", "--threads", "1"});
  EXPECT_NEAR(raw("h.r16").at(12 * 33 + 21) / 32767.5 - 1, carved, 1e-4);
  EXPECT_EQ(raw("t_1_1.r16").at(12 * 17 + 5), raw("h.r16").at(12 * 33 + 21));

  write("drainage", "d.png", {"--size", "200"});
  const Image drainage(folder / "d.png");
  const double wet = drainage.share([](const Image::Pixel& pixel) { return pixel[0] > 0.7; });
  EXPECT_GT(wet, 0.002);
  EXPECT_LT(wet, 0.1);
  EXPECT_NE(warningsOf({"height", lopsided, "-o", "far.r16", "--size", "33", "--center", "1,0"})
                .find("surface.river_region to 3.75"),
            std::string::npos);
  EXPECT_NE(warningsOf({"height", lopsided, "-o", "far.r16", "--size", "33", "--set",
                        "surface.river_region=8"})
                .find("Raise it to 1025"),
            std::string::npos);
}

#ifndef __SANITIZE_ADDRESS__ // The sanitizer's own memory would count.
TEST_F(RiverExports, TheFinestGridNeedsUnder400Megabytes) {
  const Outcome outcome =
      run(Words{"time", "-f", "%M"} + command({"export", "height", "highlands", "-o", "h.r16",
                                               "--set", "surface.river_grid=2049"}));
  EXPECT_EQ(outcome.code, 0);
  EXPECT_LT(std::stol(outcome.err), 390'000);
}
#endif

} // namespace
} // namespace curlscape::test
