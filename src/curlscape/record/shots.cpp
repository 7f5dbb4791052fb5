#include "curlscape/record/shots.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>

namespace curlscape {
namespace {

/// A texture fills the cell of a flipbook, unless the camera has been tilted or brought closer.
Camera framedForSheet(Camera camera) {
  const double filling = 0.5 / std::tan(glm::radians(camera.fov) / 2);
  if (camera.pitch == 90 && camera.target == glm::dvec3(0)) {
    camera.distance = std::min(camera.distance, filling);
  }
  return camera;
}

} // namespace

std::vector<Camera> camerasOf(const Recording& recording, const Scene& scene, int frames,
                              const TerrainCollider& ground, Warnings& warnings) {
  const Camera start = recording.sheet && viewOf(scene).hasPicture
                           ? framedForSheet(activeCamera(scene))
                           : activeCamera(scene);
  std::vector<Camera> cameras = recording.destination
                                    ? flightOf(start, *recording.destination, frames, ground)
                                    : std::vector(frames, start);
  double lift = 0; // The same for every frame, so that a turntable stays level.
  for (int frame = 0; frame < frames; ++frame) {
    if (double& yaw = cameras[frame].yaw; recording.turns) {
      yaw = std::fmod(yaw + 360.0 * frame / frames, 360);
    }
    if (frame == 0 || recording.turns) {
      lift = std::max(lift, liftOutOfGround(cameras[frame], ground));
    }
  }
  if (lift > 0) {
    for (Camera& camera : cameras) {
      camera.target.y += lift;
    }
    warnings.push_back(fmt::format("the camera was in the ground, so the y of "
                                   "camera.surface.target was raised from {:.4g} to {:.4g}.",
                                   start.target.y, start.target.y + lift));
  }
  return cameras;
}

bool isBlank(const Picture& picture) {
  constexpr int faintest =
      3; // Of 255. The dither, and a gradient, change less from pixel to pixel.
  const auto differ = [&](std::size_t one, std::size_t other) {
    for (int shift = 0; shift < 32; shift += 8) {
      const auto channel = [&](std::size_t i) {
        return static_cast<int>(picture.pixels[i] >> shift & 255);
      };
      if (std::abs(channel(one) - channel(other)) > faintest) {
        return true;
      }
    }
    return false;
  };
  const auto width = static_cast<std::size_t>(picture.width);
  for (std::size_t i = 0; i < picture.pixels.size(); ++i) {
    if ((i % width > 0 && differ(i, i - 1)) || (i >= width && differ(i, i - width))) {
      return false;
    }
  }
  return true;
}

std::string explainBlankPicture(const Scene& scene) {
  return fmt::format("the picture shows nothing but a wash of colour. Check where camera.{} "
                     "looks{}; F frames the scene in the viewer.",
                     viewOf(scene).name,
                     viewOf(scene).hasVolume ? ", and that there are particles" : "");
}

} // namespace curlscape
