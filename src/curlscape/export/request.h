#pragma once

#include <array>
#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/export/products.h"
#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/scene/scene.h"
#include "curlscape/terrain/region.h"

namespace curlscape {

enum class Engine : std::uint8_t { Any, Unity, Unreal, Godot, Blender, Gis };
inline constexpr std::array<std::string_view, 6> engineNames = {"any",   "unity",   "unreal",
                                                                "godot", "blender", "gis"};

/// Whether green points north or south.
enum class Green : std::uint8_t { OpenGl, DirectX };
inline constexpr std::array<std::string_view, 2> greenNames = {"opengl", "directx"};

inline constexpr int maxMapSide = 16385;
inline constexpr int maxTiles = 256;
inline constexpr Interval triangleLimit{20, 2e6};
inline constexpr Interval textureSizeLimit{16, 8192};
inline constexpr int usualTextureSize = 2048;
/// The thickness under a solid, as a share of its width.
inline constexpr double usualBase = 0.035;
/// Of an STL, in millimetres.
inline constexpr double usualPrintWidth = 100;
inline constexpr double usualPrintRadius = usualPrintWidth / 2;
/// For the mesh of `all`.
inline constexpr int usualTriangles = 200'000;

/// The flags of `curlscape export`. docs/exports.md says what each means.
struct ExportRequest {
  Product product = Product::Height;
  Path output{};
  Engine engine = Engine::Any;
  std::optional<int> size{};
  std::optional<int> tiles{};
  std::optional<glm::ivec2> tile{};
  std::optional<Interval> range{};
  std::optional<Green> green{};
  std::optional<double> maxSpeed{};
  std::optional<double> metres{};
  std::optional<double> scale{};
  std::optional<double> extent{};
  std::optional<double> time{};
  std::optional<int> rows{}; ///< With these, `size` counts only the columns.
  std::optional<int> bits{};
  std::optional<glm::dvec2> center{};
  bool filters = true;
  std::optional<int> triangles{};
  std::optional<int> textureSize{};
  std::optional<std::string> prefix{};
  bool wholeSurvey = false;
  std::optional<double> base{}; ///< Of a solid, in the file's units.
  std::optional<double> exaggeration{};
  std::optional<double> height{}; ///< Of the wind, above the ground.
  std::optional<int> frames{};
  std::optional<double> fps{};
  bool cube = false; ///< A sphere's map is six faces.
  bool isPartOfAll = false;
  Path sceneFile{}; ///< What the scene was opened from, if anything. It is never overwritten.

  [[nodiscard]] bool isToStandardOutput() const { return output == "-"; }
  /// A chunk shares its scale with every other chunk of its world.
  [[nodiscard]] bool isChunk() const { return center || extent; }
  [[nodiscard]] Region region() const {
    return {center.value_or(glm::dvec2(0)), extent.value_or(1)};
  }
};

/// A picture of the slices of a cube.
bool isSheet(const ExportRequest& request);

/// Whether the request's product, in its format, has a use for an option.
bool takes(const ExportRequest& request, ExportOptions wanted);

/// The extension that picks the request's format. Standard output takes the product's text format.
std::string formatOf(const ExportRequest& request);

/// The depths that a map or texture can have in the request's format, the usual one first.
std::vector<int> bitsFor(const ExportRequest& request);
inline int bitsOf(const ExportRequest& request) {
  return request.bits.value_or(bitsFor(request).front());
}

/// What a product can be written as for an engine, best first. A folder has none.
std::vector<std::string_view> extensionsFor(Product product, Engine engine);

/// The request's convention, or else its engine's.
inline Green greenOf(const ExportRequest& request) {
  return request.green.value_or(request.engine == Engine::Unreal ? Green::DirectX : Green::OpenGl);
}

/// The request's size, or else the default.
int sizeOf(const ExportRequest& request, const Scene& scene);

/// Columns and rows.
inline glm::ivec2 sidesOf(const ExportRequest& request, const Scene& scene) {
  const int size = sizeOf(request, scene);
  return {size, request.rows == request.size ? size : request.rows.value_or(size)};
}

/// Throws InputError, naming what is allowed, if the request cannot be met.
void validate(const ExportRequest& request, const Scene& scene);

struct MapTile {
  glm::ivec2 place; ///< From the west and the south.
  Path path;
};

/// The files that a request writes, without their JSON files.
std::vector<MapTile> tilesOf(const ExportRequest& request);

/// Throws InputError unless the path has one of the extensions.
void requireExtension(const Path& path, std::span<const std::string_view> known,
                      std::string_view what);

} // namespace curlscape
