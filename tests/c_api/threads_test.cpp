// scripts/sanitize runs this under TSan.

#include <array>
#include <thread>

#include "c_api/handles.h"

namespace curlscape::test {
namespace {

std::vector<float> everythingOf(const CurlscapeScene* scene, CurlscapeParticles* particles) {
  const std::array point = {0.1F, 0.2F, 0.3F};
  const CurlscapeGrid grid{{0, 0, 1}, 3, 3, 0};
  std::vector<float> out(200);
  std::size_t count = 0;
  for (const CurlscapeStatus status : {
           curlscapeFillHeights(scene, &grid, out.data(), 9),
           curlscapeFillMasks(scene, &grid, &out[9], 18),
           curlscapeSampleNoise(scene, point.data(), 1, &out[27], &out[28]),
           curlscapeSampleSurface(scene, point.data(), 1, &out[31], &out[32], &out[33]),
           curlscapeSampleFlow(scene, point.data(), 1, 2, &out[34]),
           curlscapeBuildMesh(scene, &grid.region, 2, &out[37], nullptr, nullptr, nullptr, 9,
                              nullptr, 0),
           curlscapeListObjects(scene, 0, &grid.region, nullptr, 0, &count),
           curlscapeSceneToml(scene, nullptr, 0, &count),
           curlscapeAdvanceParticles(particles, 0.02),
           curlscapeReadParticles(particles, nullptr, nullptr, &out[100], 50),
       }) {
    EXPECT_EQ(status, CURLSCAPE_OK);
  }
  out.resize(100);
  return out;
}

TEST(CInterface, AnyCallsMayRunTogetherAndEachThreadKeepsItsOwnError) {
  curlscapeSetThreads(1); // TSan cannot see how oneTBB hands work to its own.
  const SceneHandle scene = parsed();
  const ParticlesHandle particles = particlesOf(parsed().get());
  std::array<std::vector<float>, 2> bySeed;
  for (int seed = 0; seed < 2; ++seed) {
    const SceneHandle alone = parsed();
    curlscapeSetNumber(alone.get(), "noise.seed", seed);
    bySeed[seed] = everythingOf(alone.get(), particles.get());
  }
  const auto work = [&](int thread) {
    const std::string key = "nothing" + std::to_string(thread);
    for (int round = 0; round < 6; ++round) {
      EXPECT_EQ(curlscapeSetNumber(scene.get(), "noise.seed", (round + thread) % 2), CURLSCAPE_OK);
      const CurlscapeStatus refusal = curlscapeSet(scene.get(), key.c_str(), "1");
      const std::vector<float> found = everythingOf(scene.get(), particles.get());
      const auto hasHeightsOf = [&](const std::vector<float>& whole) {
        return std::equal(whole.begin(), whole.begin() + 9, found.begin());
      };
      EXPECT_TRUE(hasHeightsOf(bySeed[0]) || hasHeightsOf(bySeed[1]));
      EXPECT_TRUE(isRefused(refusal, key.c_str()));
    }
  };
  std::array threads = {std::thread(work, 0), std::thread(work, 1), std::thread(work, 2)};
  for (std::thread& thread : threads) {
    thread.join();
  }
  curlscapeSetNumber(scene.get(), "noise.seed", 1);
  EXPECT_EQ(everythingOf(scene.get(), particles.get()), bySeed[1]);
  curlscapeSetThreads(0);
}

} // namespace
} // namespace curlscape::test
