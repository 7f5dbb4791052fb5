#pragma once

#include <string>

#include "curlscape/flow/settings.h"
#include "curlscape/scene/scatter_settings.h"
#include "curlscape/sphere/weather_settings.h"
#include "curlscape/terrain/settings.h"

namespace curlscape {

enum class View : std::uint8_t { Surface, Flow, Texture };

/// An orbit round a target. Angles are in degrees; at yaw 0 the camera looks north.
struct Camera {
  double yaw = 0;
  double pitch = 0;
  double distance = 1;
  glm::dvec3 target{0};
  double fov = 32; ///< Across the picture's shorter side.

  bool operator==(const Camera&) const = default;
};

struct CameraSettings {
  Camera surface{30, 30, 2.8, {0, -0.1, 0}};
  Camera flow{20, 12, 3};
  Camera texture{0, 90, 1.95};

  bool operator==(const CameraSettings&) const = default;
};

struct LightSettings {
  double azimuth = 285; ///< Degrees clockwise from north.
  double elevation = 35;
  double intensity = 1;
  Color color = rgb(0xfff0da);
  bool shadows = true;
  double softness = 5; ///< The sun's radius, in degrees.
  double ambient = 1;
  Color sky = rgb(0xaec6ee);
  Color ground = rgb(0x8a7c6e);
  double occlusion = 0.7;

  bool operator==(const LightSettings&) const = default;
};

enum class Shading : std::uint8_t { Lit, Lambert, Unlit, Normals, Slope, Error };

enum class Extent : std::uint8_t { Square, Horizon, Survey };

struct DisplaySettings {
  Shading shading = Shading::Lit;
  double errorRange = 10;
  bool contours = false;
  double contourSpacing = 0.025;
  bool block = true;
  Color blockColor = rgb(0x6f6258);
  bool water = false;
  double waterLevel = 0;
  Color waterColor = rgb(0x14587c);
  double waterClarity = 0.03;
  Color backgroundTop = rgb(0x36414f);
  Color backgroundBottom = rgb(0x181c23);

  double brightness = 1;
  double glow = 0.4;
  Color flowBackground = rgb(0x10121a);
  bool rivers = true;
  bool detail = false;
  Extent extent = Extent::Square;
  bool outline = false;
  bool sky = false;
  double haze = 0;
  double mist = 0;
  double mistHeight = 0.2; ///< From the lowest ground on the square to the highest.
  double clouds = 0;
  int mask = -1; ///< The material whose weight is shown, if there is one.
  bool obstacles = true;
  double breeze = 0;       ///< Sways plants, and moves clouds and water.
  double atmosphere = 0.5; ///< Of a sphere.
  Color atmosphereColor = rgb(0x6fa8ff);
  bool space = true;

  bool operator==(const DisplaySettings&) const = default;
};

/// Off, or a NormalMethod.
enum class Comparison : std::uint8_t { Off, Analytical, Central, Forward, Mesh };
enum class Axis : std::uint8_t { X, Y, Z };

struct GizmoSettings {
  bool normals = false;
  bool tangents = false;
  Comparison compare = Comparison::Off;
  bool arrows = false;
  Axis sliceAxis = Axis::Z;
  double slicePosition = 0;
  double sliceSize = 1.2;
  bool lattice = false;

  bool operator==(const GizmoSettings&) const = default;
};

enum class Filter : std::uint8_t { Point, Bilinear, Trilinear, Anisotropic };

struct TextureSettings {
  int resolution = 256;
  Filter filter = Filter::Trilinear;
  bool repeat = false;
  double morphSpeed = 0;
  double loop = 0; ///< Seconds.

  bool operator==(const TextureSettings&) const = default;
};

struct About {
  std::string title;
  std::string note;

  bool operator==(const About&) const = default;
};

/// Everything that a scene file holds. An omitted key takes the default given here, so defaults
/// never change.
struct Scene {
  View view = View::Surface;
  About about;
  NoiseSettings noise;
  SurfaceSettings surface;
  GizmoSettings gizmos;
  SurfaceFlowSettings surfaceFlow;
  FlowSettings flow;
  TextureSettings texture;
  CameraSettings camera;
  LightSettings light;
  DisplaySettings display;
  std::vector<Scatter> scatter{};
  WeatherSettings weather{};

  bool operator==(const Scene&) const = default;
};

/// The camera of the scene's view.
template <typename AnyScene> auto& activeCamera(AnyScene& scene) {
  if (scene.view == View::Surface) {
    return scene.camera.surface;
  }
  return scene.view == View::Flow ? scene.camera.flow : scene.camera.texture;
}

} // namespace curlscape
