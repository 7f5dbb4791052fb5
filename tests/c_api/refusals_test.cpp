#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "c_api/handles.h"

namespace curlscape::test {
namespace {

template <std::size_t Index, typename Function, typename Arguments>
void expectNullRefused(Function function, Arguments arguments) {
  if constexpr (std::is_pointer_v<std::tuple_element_t<Index, Arguments>>) {
    if (std::exchange(std::get<Index>(arguments), nullptr) != nullptr) {
      EXPECT_TRUE(isRefused(std::apply(function, arguments), "must not be null")) << Index;
    }
  }
}

/// The call succeeds, and fails with any one of its pointers null.
template <typename... Parameters>
void expectEachPointerNeeded(CurlscapeStatus (*function)(Parameters...),
                             std::type_identity_t<Parameters>... given) {
  EXPECT_EQ(function(given...), CURLSCAPE_OK) << curlscapeLastError();
  [&]<std::size_t... Index>(std::index_sequence<Index...>) {
    (expectNullRefused<Index>(function, std::tuple(given...)), ...);
  }
  (std::index_sequence_for<Parameters...>());
}

TEST(CInterface, EveryNullThatIsNotAllowedIsAnError) {
  const SceneHandle handle = parsed();
  CurlscapeScene* scene = handle.get();
  std::vector<float> in(3), out(1000);
  std::array<double, 3> doubles{};
  std::string text(20000, ' ');
  std::size_t size = 0;
  const CurlscapeGrid grid{{0, 0, 1}, 3, 3, 0};
  std::array<CurlscapeObject, 100> objects{};
  for (const auto give :
       {curlscapeSceneToml, curlscapeWarnings, curlscapeMaskNames, curlscapeModelNames}) {
    expectEachPointerNeeded(give, scene, text.data(), text.size(), &size);
  }
  for (const auto get : {curlscapeGet, curlscapeGetJson}) {
    expectEachPointerNeeded(get, scene, "view", text.data(), text.size(), &size);
  }
  for (const auto fill : {curlscapeFillHeights, curlscapeFillColors, curlscapeFillMasks}) {
    expectEachPointerNeeded(fill, scene, &grid, out.data(), out.size());
  }
  expectEachPointerNeeded(curlscapePresets, text.data(), text.size(), &size);
  expectEachPointerNeeded(curlscapeSet, scene, "noise.seed", "2");
  expectEachPointerNeeded(curlscapeSetNumber, scene, "noise.seed", 2);
  expectEachPointerNeeded(curlscapeGetNumber, scene, "noise.seed", doubles.data());
  expectEachPointerNeeded(curlscapeSampleNoise, scene, in.data(), 1, out.data(), nullptr);
  expectEachPointerNeeded(curlscapeSampleNoiseDouble, scene, doubles.data(), 1, out.data(),
                          nullptr);
  expectEachPointerNeeded(curlscapeSampleSurface, scene, in.data(), 1, out.data(), nullptr,
                          nullptr);
  expectEachPointerNeeded(curlscapeSampleSurfaceDouble, scene, doubles.data(), 1, out.data(),
                          nullptr, nullptr);
  expectEachPointerNeeded(curlscapeSampleFlow, scene, in.data(), 1, 0, out.data());
  expectEachPointerNeeded(curlscapeSampleFlowDouble, scene, doubles.data(), 1, 0, out.data());
  expectEachPointerNeeded(curlscapeFillNormals, scene, &grid, 1, out.data(), out.size());
  expectEachPointerNeeded(curlscapeMeshSize, scene, 0, &size, &size);
  expectEachPointerNeeded(curlscapeBuildMesh, scene, &grid.region, 0, out.data(), nullptr, nullptr,
                          nullptr, 49, nullptr, 0);
  expectEachPointerNeeded(curlscapeListObjects, scene, 0, &grid.region, objects.data(),
                          objects.size(), &size);
  const ParticlesHandle particles = particlesOf(scene);
  expectEachPointerNeeded(curlscapeParticleCount, particles.get(), &size);
  expectEachPointerNeeded(curlscapeAdvanceParticles, particles.get(), 0.1);
  expectEachPointerNeeded(curlscapeReadParticles, particles.get(), nullptr, nullptr, nullptr, 50);

  CurlscapeParticles* none = particles.get();
  EXPECT_TRUE(isRefused(curlscapeCreateParticles(nullptr, &none), "null"));
  EXPECT_EQ(none, nullptr);
  EXPECT_TRUE(isRefused(curlscapeCreateParticles(scene, nullptr), "null"));
  for (const auto open : {curlscapeLoadScene, curlscapeParseScene}) {
    EXPECT_TRUE(isRefused(open("alps", nullptr), "null"));
    EXPECT_TRUE(isRefused(open(nullptr, &scene), "null"));
    EXPECT_EQ(scene, nullptr);
  }
  curlscapeReleaseScene(nullptr);
  curlscapeReleaseParticles(nullptr);
}

TEST(CInterface, BadSizesAndNumbersAreErrorsThatNameTheCause) {
  const SceneHandle handle = parsed();
  CurlscapeScene* scene = handle.get();
  std::vector<float> in(60000), out(in);
  in[3 * 9000 + 1] = in[std::size_t{3} * 17000] = NAN;
  EXPECT_TRUE(
      isRefused(curlscapeSampleNoise(scene, in.data(), 20000, out.data(), nullptr), "point 9000"));
  EXPECT_TRUE(isRefused(curlscapeSampleFlow(scene, in.data(), SIZE_MAX, 0, out.data()), "up to"));
  EXPECT_TRUE(isRefused(curlscapeSampleFlow(scene, in.data(), 1, NAN, out.data()), "time"));
  EXPECT_EQ(curlscapeSampleFlow(scene, nullptr, 0, 0, nullptr), CURLSCAPE_OK);
  for (const auto& [grid, phrase] : {std::pair(CurlscapeGrid{{0, 0, 1}, -3, 3, 0}, "columns"),
                                     {{{0, 0, 1}, 3, INT32_MAX, 0}, "rows"},
                                     {{{NAN, 0, 1}, 3, 3, 0}, "centre"},
                                     {{{0, 0, 0}, 3, 3, 0}, "extent"}}) {
    EXPECT_TRUE(isRefused(curlscapeFillHeights(scene, &grid, out.data(), out.size()), phrase));
  }
  EXPECT_TRUE(isRefused(curlscapeSetNumber(scene, "noise.frequency", NAN), "noise.frequency"));
  EXPECT_TRUE(isRefused(curlscapeSet(scene, "noise.seed=1", ""), "unknown key"));
  EXPECT_TRUE(isRefused(curlscapeSetThreads(-1), "threads"));
  EXPECT_TRUE(isRefused(curlscapeAdvanceParticles(particlesOf(scene).get(), NAN), "time"));
  double number = 0;
  EXPECT_TRUE(isRefused(curlscapeGetNumber(scene, "noise.type", &number), "not a number"));
  EXPECT_TRUE(isRefused(curlscapeGetNumber(scene, "scatter.1.spacing", &number), "holds 1"));
  ASSERT_EQ(curlscapeSet(scene, "layers", R"([{ type = "image", file = "gone.tif" }])"), 0);
  EXPECT_TRUE(isRefused(curlscapeSampleSurface(scene, in.data(), 1, out.data(), nullptr, nullptr),
                        "gone.tif"));
}

TEST(CInterface, ASmallBufferIsNeverOverrunAndTheSizeThatIsNeededIsGiven) {
  const SceneHandle handle = parsed();
  const auto isSmall = [](CurlscapeStatus status) {
    return isRefused(status, "are needed", CURLSCAPE_SMALL_BUFFER);
  };
  std::string text(10, '#');
  std::size_t size = 0;
  EXPECT_TRUE(isSmall(curlscapeGet(handle.get(), "view", text.data(), 9, &size)));
  EXPECT_EQ(text, "##########");
  EXPECT_EQ(curlscapeGet(handle.get(), "view", text.data(), size + 1, &size), CURLSCAPE_OK);
  EXPECT_STREQ(text.c_str(), "\"surface\"");

  const CurlscapeGrid grid{{0, 0, 1}, 3, 3, 0};
  std::vector<float> out(17);
  EXPECT_TRUE(isSmall(curlscapeFillMasks(handle.get(), &grid, out.data(), out.size())));
  EXPECT_TRUE(isSmall(curlscapeBuildMesh(handle.get(), &grid.region, 2, out.data(), nullptr,
                                         nullptr, nullptr, 5, nullptr, 0)));
  EXPECT_TRUE(isSmall(
      curlscapeReadParticles(particlesOf(handle.get()).get(), nullptr, nullptr, out.data(), 17)));
  std::array<CurlscapeObject, 3> objects{};
  EXPECT_TRUE(
      isSmall(curlscapeListObjects(handle.get(), 0, &grid.region, objects.data(), 2, &size)));
  EXPECT_GT(size, 10U);
  EXPECT_EQ(objects[2].scale, 0);
}

} // namespace
} // namespace curlscape::test
