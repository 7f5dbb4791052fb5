#include <algorithm>

#include <gtest/gtest.h>

#include "curlscape/pipeline/lod/terrain_lod_tree.h"
#include "curlscape/render/items/chunk_draw_list.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/terrain/picking.h"
#include "render/pictures.h"

namespace curlscape {
namespace {

/// The share of pixels whose normal is within 4 degrees of the terrain's, in a close view.
double shareOfTrueNormals(bool detail, const glm::dvec2& place) {
  Scene scene = findPreset("alps")->scene();
  scene.display.detail = detail;
  scene.display.shading = Shading::Normals;
  scene.surfaceFlow.enabled = false;
  const HeightField field = terrainOf(scene)->field;
  const glm::ivec2 size(480, 300);
  scene.camera.surface = {.yaw = 30, .pitch = 60, .fov = 35};
  scene.camera.surface.target = {place.x, field.sample(place.x, place.y).height, place.y};
  scene.camera.surface.distance = 0.02 * Viewpoint(scene.camera.surface, size).focalPixels / size.x;
  const Picture picture = capture(scene, {size, 1});
  const Viewpoint viewpoint(scene.camera.surface, size);
  double close = 0;
  double count = 0;
  for (int index = 0; index < size.x * size.y; index += 367, ++count) {
    const glm::vec2 pixel = glm::vec2(index % size.x, size.y - 1 - index / size.x) + 0.5F;
    const glm::dvec3 way = viewpoint.rayThrough(pixel).direction;
    const glm::dvec3 hit =
        viewpoint.exactEye +
        way * distanceToGround(field, viewpoint.exactEye, way, {0, 0.2}, -9).value_or(0);
    const glm::vec3 shown = glm::normalize(toUnit(unpack(picture.pixels[index])) * 2.0F - 1.0F);
    const float cosine =
        glm::dot({shown.x, shown.z, shown.y}, normalOf(field.sample(hit.x, hit.z).slope));
    close += cosine > std::cos(glm::radians(4.0F)) ? 1 : 0;
  }
  return close / count;
}

TEST(Detail, ShowsTheExactNormalsInAViewAFiftiethWide) {
  for (const glm::dvec2 place : {glm::dvec2(0, 0), {0.21, -0.3}}) {
    EXPECT_GE(shareOfTrueNormals(true, place), 0.95);
  }
  EXPECT_LT(shareOfTrueNormals(false, {0, 0}), 0.95) << "the plain mesh must fail this test";
}

Scene lowOverEndlessLand() {
  Scene scene = light("alps-plain");
  scene.display.extent = Extent::Horizon;
  scene.surfaceFlow.enabled = false;
  scene.camera.surface = {.yaw = 20, .pitch = 35, .distance = 0.05};
  scene.camera.surface.target.y = terrainOf(scene)->field.sample(0, 0).height + 0.02;
  return scene;
}

// A different list of patches would make a software renderer draw its finished picture again.
TEST(Detail, ChunksForTurningRoundLeaveThoseInViewAlone) {
  Scene scene = lowOverEndlessLand();
  TerrainLodTree tree(drawablesOf(scene).baker, {32, 3, std::size_t{256} << 20, true, 0.05, 9});
  for (int turn = 0; turn < 24; ++turn) {
    scene.camera.surface.yaw = 15 * turn;
    scene.camera.surface.pitch = 50 - 2 * turn;
    scene.camera.surface.target.x += 0.013;
    const LodView view = Viewpoint(scene.camera.surface, {480, 300}).lodView();
    tree.refine(view, 1, {});
    const std::vector<Patch> before = patchesInView(tree.select(view), view);
    tree.surround(view, {});
    EXPECT_TRUE(patchesInView(tree.select(view), view) == before) << turn;
  }
}

TEST(Detail, LeavesNoCrack) {
  Scene scene = lowOverEndlessLand();
  for (const double yaw : {20, 135}) {
    scene.camera.surface.yaw = yaw;
    const Picture picture = capture(scene, {{240, 150}, 1, true});
    EXPECT_EQ(std::ranges::count_if(picture.pixels,
                                    [](std::uint32_t pixel) { return pixel >> 24 != 255; }),
              0);
  }
}

TEST(Detail, LooksTheSameFarFromTheOriginOnLandThatRepeats) {
  Scene scene = lowOverEndlessLand();
  scene.noise = {.frequency = 4, .octaves = 8, .seamless = true};
  scene.camera.surface.target.y = terrainOf(scene)->field.sample(0, 0).height + 0.02;
  const Picture home = capture(scene, {{120, 75}, 1});
  scene.camera.surface.target += glm::dvec3(8192, 0, -4096);
  const Picture away = capture(scene, {{120, 75}, 1});
  EXPECT_LT(pixelsApart(home, away), 45);
}

float lightnessOf(glm::vec3 color) { return (color.r + color.g + color.b) / 3; }

// Each change is made on top of those before, and must do its own thing to its share of the pixels.
TEST(Detail, ShowsEveryOverlayAndKindOfAir) {
  struct Case {
    const char* change;
    double leastShare;
    bool (*shows)(glm::vec3 before, glm::vec3 after);
  };
  const auto lightens = [](glm::vec3 a, glm::vec3 b) {
    return lightnessOf(b) > lightnessOf(a) + 0.03F;
  };
  const auto darkens = [](glm::vec3 a, glm::vec3 b) {
    return lightnessOf(b) < lightnessOf(a) - 0.03F;
  };
  const auto blues = [](glm::vec3 a, glm::vec3 b) { return b.b - b.r > a.b - a.r + 0.04F; };
  const Case cases[] = {{"light.shadows=false", 0.02, lightens},
                        {"light.occlusion=0", 0.02, lightens},
                        {"display.water=true", 0.1, blues},
                        {"display.sky=true", 0.05,
                         [](glm::vec3 a, glm::vec3 b) { return b.b > a.b + 0.3F && b.b > b.r; }},
                        {"display.clouds=0.6", 0.1, darkens},
                        {"display.haze=0.6", 0.2, blues},
                        {"display.contours=true", 0.05, darkens},
                        {"surface_flow.enabled=true", 0.01, lightens},
                        {"gizmos.normals=true", 0.002,
                         [](glm::vec3 a, glm::vec3 b) { return b.g - b.b > a.g - a.b + 0.15F; }},
                        {"display.outline=true", 0.001,
                         [](glm::vec3 a, glm::vec3 b) { return b.r - b.b > a.r - a.b + 0.3F; }},
                        {"display.mist=0.8", 0.1, lightens}};
  Scene scene = lowOverEndlessLand();
  scene.camera.surface = {.yaw = 20, .pitch = 14, .distance = 0.9, .fov = 45};
  scene.surface.gullies = 1.5;
  scene.light.elevation = 14;
  scene.display.mistHeight = 0.7;
  scene.surfaceFlow = {.enabled = false, .particles = 3000, .size = 0.01};
  const PictureOptions options{{160, 100}, 1};
  Picture before = capture(scene, options);
  for (const auto& [change, leastShare, shows] : cases) {
    applyAssignment(scene, change);
    Picture after = capture(scene, options);
    EXPECT_GT(countPixels(before, after, shows), leastShare * 160 * 100) << change;
    before = std::move(after);
  }
}

/// Draws a landscape from selections of chunks that the test makes.
class ChunkPictures {
public:
  static constexpr glm::ivec2 size{240, 150};

  explicit ChunkPictures(const Scene& landscape)
      : scene(landscape), drawables(drawablesOf(scene)) {}

  /// As a capture makes it, but for any coarseness.
  [[nodiscard]] std::shared_ptr<const LodSelection> select(double coarseness = 1) const {
    const LodView view = Viewpoint(scene.camera.surface, size).lodView();
    TerrainLodTree tree(drawables.baker, TerrainLodTree::fine.fittedTo(view));
    tree.refine(view, coarseness, {});
    return std::make_shared<LodSelection>(tree.select(view));
  }

  Picture draw(const std::shared_ptr<const LodSelection>& selection) {
    const FrameTextures& textures = renderer_.drawOffscreen({scene, drawables, {}, selection},
                                                            Viewpoint(scene.camera.surface, size),
                                                            {size, 1}, Purpose::Tile, {});
    Picture picture(size.x, size.y);
    glBindFramebuffer(GL_READ_FRAMEBUFFER, textures.display->framebuffer);
    glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    return picture;
  }

  Scene scene;
  const Drawables drawables;

private:
  Renderer renderer_;
};

// A pop is what changes at one moment only because other chunks are drawn.
TEST(Detail, DoesNotPopInAFlight) {
  useHeadlessContext();
  ChunkPictures pictures(light("summits"));
  constexpr float noticeable = 0.12F;
  constexpr int mostPixels = ChunkPictures::size.x * ChunkPictures::size.y / 200;
  std::shared_ptr<const LodSelection> before = pictures.select();
  int swaps = 0;
  for (int frame = 0; frame < 12; ++frame) {
    pictures.scene.camera.surface.target += glm::dvec3(0.001, 0, 0.003);
    const std::shared_ptr<const LodSelection> now = pictures.select();
    swaps += now->patches.size() != before->patches.size() ? 1 : 0;
    EXPECT_LT(pixelsApart(pictures.draw(before), pictures.draw(now), noticeable), mostPixels)
        << frame;
    before = now;
  }
  EXPECT_GE(swaps, 4);
  EXPECT_GT(pixelsApart(pictures.draw(before), pictures.draw(pictures.select(1.5)), noticeable),
            mostPixels)
      << "chunks that came late must fail this test";
}

glm::vec3 meanColorOf(const Picture& picture, int quarter) {
  glm::vec3 sum(0);
  const std::size_t count = picture.pixels.size() / 4;
  for (std::size_t i = quarter * count; i < (quarter + 1) * count; ++i) {
    sum += colorAt(picture, i);
  }
  return sum / static_cast<float>(count);
}

TEST(Detail, ADraftHasTheColoursOfTheFinishedPicture) {
  useHeadlessContext();
  for (const char* preset : {"summits", "badlands", "icefjord"}) {
    ChunkPictures pictures(light(preset));
    const Picture draft = pictures.draw(pictures.select(TerrainLodTree::draft.texelPixels));
    const Picture finished = pictures.draw(pictures.select());
    for (int band = 0; band < 4; ++band) {
      EXPECT_LT(glm::distance(meanColorOf(draft, band), meanColorOf(finished, band)), 0.04)
          << preset << ", band " << band;
    }
  }
}

} // namespace
} // namespace curlscape
