#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/noise/settings.h"

namespace curlscape {

inline constexpr std::size_t maxLayers = 32;
inline constexpr std::size_t maxPolylinePoints = 64;
inline constexpr std::size_t maxImageTiles = 500;

/// A scene calls Line "path". In code, Path is a file's.
enum class LayerType : std::uint8_t { Noise, Image, Shape, Line, Terrace, Curve };
enum class Shape : std::uint8_t { Mountain, Volcano, Crater, Mesa, Flat, Hill };
enum class Blend : std::uint8_t { Add, Replace, Max, Min };
enum class LayerMask : std::uint8_t { None, Circle, Side, Height, Noise };

/// How the colours of a picture, or the bytes of a RAW file, stand for heights.
enum class Encoding : std::uint8_t {
  Auto,
  Grey,
  TerrainRgb,
  Terrarium,
  Gsi,
  Uint8,
  Uint16,
  Int16,
  Float32,
  Uint16Big,
  Int16Big,
  Float32Big
};
inline constexpr std::string_view encodingNames[] = {
    "auto",   "grey",  "terrain-rgb", "terrarium", "gsi",      "uint8",
    "uint16", "int16", "float32",     "uint16-be", "int16-be", "float32-be"};

/// What lies past the edges of an image.
enum class Beyond : std::uint8_t { Fade, Mirror };

using Polyline = std::vector<glm::dvec2>;

/// One step from the noise's height to the land's. Lengths are in world units, where the square is
/// 1 wide. docs/layers.md explains each key, and docs/settings.md gives its limits.
struct Layer {
  LayerType type = LayerType::Shape;
  std::string name{};
  bool enabled = true;
  double opacity = 1;

  glm::dvec2 center{0}; ///< x and z.
  double size = 0.5;    ///< The whole width. An image keeps its proportions.
  double angle = 0;     ///< Degrees clockwise, seen from above.

  double height = 0.1; ///< A source gives base + height·s, with s in 0..1.
  double base = 0;
  Blend blend = Blend::Add;
  double smoothness = 0.02;

  LayerMask mask = LayerMask::None;
  double feather = 0.3;
  bool invert = false;
  double maskHeight = 0;
  double coverage = 0.5;

  NoiseSettings noise{};

  std::string file{}; ///< UTF-8.
  Encoding encoding = Encoding::Auto;
  std::string checksum{};

  Shape shape = Shape::Mountain;
  double roughness = 0.5;
  int seed = 0;

  Polyline points{}; ///< Measured from `center`, and turned by `angle`.
  double width = 0.1;

  int steps = 6;
  double sharpness = 0.7;
  Polyline curve = {{0, 0}, {1, 1}};

  bool keep = false; ///< It applies after any rivers, which thus leave it as it is.
  /// At 1 a source keeps its form and rivers go round it, and a terrace or curve applies after
  /// them.
  double resistance = 0;
  bool flip = false;                ///< An image's first row is its south edge.
  std::vector<std::string> tiles{}; ///< More files, which join `file` by their places on the map.
  Beyond beyond = Beyond::Fade;
  std::string material{}; ///< The name of one, which then lies only on the layers that name it.

  bool operator==(const Layer&) const = default;
};

struct LayerTraits {
  std::string_view name; ///< In a scene. It is empty past the last type.
  bool isSource = false; ///< It brings heights of its own. The others reshape those beneath.
  bool hasPlace = false; ///< Even with no mask.
  bool hasSize = false;
};

/// The table of layer types.
constexpr LayerTraits traitsOf(LayerType type) {
  switch (type) {
  case LayerType::Noise:
    return {.name = "noise", .isSource = true};
  case LayerType::Image:
    return {.name = "image", .isSource = true, .hasPlace = true, .hasSize = true};
  case LayerType::Shape:
    return {.name = "shape", .isSource = true, .hasPlace = true, .hasSize = true};
  case LayerType::Line:
    return {.name = "path", .isSource = true, .hasPlace = true};
  case LayerType::Terrace:
    return {.name = "terrace"};
  case LayerType::Curve:
    return {.name = "curve"};
  }
  return {};
}

/// Distances are shares of the shape's radius. The numbers were tuned by eye.
struct ShapeTraits {
  std::string_view name;  ///< In a scene. It is empty past the last shape.
  double fadesFrom = 0;   ///< Where it begins to give way to the land beneath.
  double steepness = 0;   ///< Its typical slope, for a height and a radius of 1.
  double roughening = 0;  ///< The most that noise moves an outline inward.
  double calmWithin = 1;  ///< Outlines much smaller than this stay round.
  double persistence = 0; ///< Of that noise.
  double contrast = 0;    ///< Pushes that noise toward its ends, which makes bays and headlands.
  bool hasSpurs = false;  ///< The noise is folded into ridges, which meet at the centre.
};

/// The table of shapes. Their profiles are in detail/shapes-inl.h.
constexpr ShapeTraits traitsOf(Shape shape) {
  switch (shape) {
  case Shape::Mountain:
    return {"mountain", 0.6, 1.1, 1.1, 0.25, 0.45, 0, true};
  case Shape::Volcano:
    return {"volcano", 0.5, 0.8, 0.6, 1, 0.45, 0, false};
  case Shape::Crater:
    return {"crater", 0.6, 0.6, 0.45, 1, 0.5, 0, false};
  case Shape::Mesa:
    return {"mesa", 0.75, 0.7, 0.85, 1, 0.45, 0.4, false};
  case Shape::Flat:
    return {"flat", 0.5, 0, 0.6, 1, 0.4, 0.3, false};
  case Shape::Hill:
    return {"hill", 0.6, 0.8, 0.7, 1, 0.3, 0.2, false};
  }
  return {};
}

/// The s at which a crater meets the land around it. Its floor is at 0, and its rim at 1.
inline constexpr double craterSurround = 0.6;

/// Whether `center` and `angle` have any effect.
bool hasPlace(const Layer& layer);
bool hasSize(const Layer& layer);
bool usesNoise(const Layer& layer);

/// A layer's own axes have their origin at its centre, and turn with it. They are not scaled.
glm::dvec2 worldFromLayer(const Layer& layer, const glm::dvec2& point);
glm::dvec2 layerFromWorld(const Layer& layer, const glm::dvec2& point);

} // namespace curlscape
