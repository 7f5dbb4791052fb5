#include "curlscape/record/six_way.h"

#include <fmt/format.h>
#include <glm/gtc/color_space.hpp>

#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/record/shots.h"
#include "curlscape/render/smoke_shading.h"
#include "curlscape/scene/layer_files.h"

namespace curlscape {
namespace {

std::uint32_t alphaByte(float share) {
  return static_cast<std::uint32_t>(std::lround(std::clamp(share, 0.0F, 1.0F) * 255));
}

Picture straightPicture(std::span<const glm::vec4> pixels, glm::ivec2 size) {
  Picture picture(size.x, size.y);
  std::ranges::transform(pixels, picture.pixels.begin(), [](const glm::vec4& pixel) {
    const glm::vec3 light = glm::clamp(glm::vec3(pixel) / (pixel.a + 1e-9F), 0.0F, 1.0F);
    return pack(fromUnit(glm::convertLinearToSRGB(light)), alphaByte(pixel.a));
  });
  bleedColors(picture);
  return picture;
}

} // namespace

std::array<Path, 2> sixWayPathsOf(const Path& output) {
  const auto named = [&](const char* suffix) {
    return output.parent_path() /
           pathFromUtf8(output.stem().string() + suffix + output.extension().string());
  };
  return {named("-positive"), named("-negative")};
}

SixWaySheets::SixWaySheets(const Recording& recording, const Scene& scene)
    : recording_(recording), sheets_{Flipbook(recording.sheet.value_or(glm::ivec2(1)),
                                              recording.picture.size),
                                     Flipbook(recording.sheet.value_or(glm::ivec2(1)),
                                              recording.picture.size)} {
  for (const Path& path : sixWayPathsOf(recording.output)) {
    requireNotLayerFile(scene, path);
    files_.emplace_back(path);
  }
  image_.resize(recording.picture.size * recording.picture.supersample);
}

std::vector<glm::vec4> SixWaySheets::photograph(const SmokeCamera::Shot& shot,
                                                const SmokeCamera::Shader& shade) {
  camera_.photograph(puffs_, shot, shade, image_);
  const glm::ivec2 size = recording_.picture.size;
  const int samples = recording_.picture.supersample;
  std::vector<glm::vec4> pixels(static_cast<std::size_t>(size.x) * size.y);
  for (int row = 0; row < image_.size.y; ++row) {
    for (int column = 0; column < image_.size.x; ++column) {
      const std::size_t at = row * image_.stride + column;
      pixels[static_cast<std::size_t>(size.y - 1 - row / samples) * size.x + column / samples] +=
          glm::vec4(image_.red[at], image_.green[at], image_.blue[at],
                    1 - image_.transmittance[at]) /
          static_cast<float>(samples * samples);
    }
  }
  return pixels;
}

std::vector<glm::vec4> SixWaySheets::photographLit(const SmokeCamera::Shot& shot, float sign) {
  const Viewpoint& view = shot.viewpoint;
  const glm::mat3 toLights = glm::mat3(view.right, view.up, view.forward) * sign;
  std::array<DensityGrid::Values, 3> depths;
  parallelFor(grid_.isEmpty() ? 0 : 3, 1, [&](std::size_t axis, std::size_t /*count*/) {
    grid_.traceToward(toLights[static_cast<int>(axis)], depths[axis]);
  });
  return photograph(shot, [&](const Puff& puff) {
    glm::vec3 light(1);
    for (int axis = 0; axis < 3 && !grid_.isEmpty(); ++axis) {
      light[axis] = lightThrough(grid_.read(depths[axis], grid_.placeOf(puff.position)));
    }
    return SmokeCamera::Light{light};
  });
}

void SixWaySheets::add(const Simulation& simulation, const Camera& camera) {
  const Scene& scene = simulation.scene();
  const Viewpoint view(camera, image_.size);
  const SmokeCamera::Shot shot{view, scene.flow.stretch, SmokeCamera::finestOverdraw};
  makePuffs(simulation, puffs_);
  grid_.fill(puffs_, {view.right, view.up, view.forward});
  grid_.widenSparse(puffs_);
  Picture positive = straightPicture(photographLit(shot, 1), recording_.picture.size);
  Picture negative = straightPicture(photographLit(shot, -1), recording_.picture.size);
  const glm::vec3 brightness(flameBrightnessOf(scene));
  const std::vector<glm::vec4> glow =
      scene.flow.look == FlowLook::Fire
          ? photograph(shot, [&](const Puff&) { return SmokeCamera::Light{.emitted = brightness}; })
          : std::vector<glm::vec4>(negative.pixels.size());
  for (std::size_t i = 0; i < glow.size(); ++i) {
    negative.pixels[i] = pack(unpack(negative.pixels[i]), alphaByte(glow[i].r / (1 + glow[i].r)));
    hasSmoke_ |= (positive.pixels[i] | negative.pixels[i]) >> 24 != 0;
  }
  featherEdges(positive);
  featherEdges(negative);
  sheets_[0].add(positive);
  sheets_[1].add(negative);
  ++frames_;
}

std::string SixWaySheets::finish(const Scene& scene, double fps, const Progress& progress,
                                 Warnings& warnings) {
  auto file = files_.begin();
  for (const Flipbook& flipbook : sheets_) {
    writePicture(flipbook.sheet(), true, scene, *file++, progress);
  }
  progress.check();
  for (AtomicFile& each : files_) {
    each.commit();
  }
  if (!hasSmoke_) {
    warnings.push_back(explainBlankPicture(scene));
  }
  return fmt::format("Wrote {} and {}: {} frames of {}×{}, at {:.6g} a second.\n",
                     files_.front().path().string(), files_.back().path().filename().string(),
                     frames_, recording_.picture.size.x, recording_.picture.size.y, fps);
}

} // namespace curlscape
