#pragma once

#include <array>
#include <optional>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/io/files.h"
#include "curlscape/noise/noise.h"
#include "curlscape/scene/scene.h"

namespace curlscape {

enum class Product : std::uint8_t {
  Height,
  Normals,
  Colors,
  Flowmap,
  Texture,
  Mesh,
  Field,
  Particles
};
inline constexpr std::array<std::string_view, 8> productNames = {
    "height", "normals", "colors", "flowmap", "texture", "mesh", "field", "particles"};

enum class Engine : std::uint8_t { Any, Unity, Unreal, Godot };
inline constexpr std::array<std::string_view, 4> engineNames = {"any", "unity", "unreal", "godot"};

/// Whether green points north or south.
enum class Green : std::uint8_t { OpenGl, DirectX };
inline constexpr std::array<std::string_view, 2> greenNames = {"opengl", "directx"};

inline constexpr int maxMapSide = 16385;
inline constexpr int maxTiles = 256;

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
};

/// A picture of the terrain whose samples include the square's edges.
constexpr bool isMap(Product product) { return product <= Product::Flowmap; }

/// What a product can be written as for an engine, best first.
std::vector<std::string_view> extensionsFor(Product product, Engine engine);

/// The request's convention, or else its engine's.
inline Green greenOf(const ExportRequest& request) {
  return request.green.value_or(request.engine == Engine::Unreal ? Green::DirectX : Green::OpenGl);
}

/// The request's size, or else the default.
int sizeOf(const ExportRequest& request, const Scene& scene);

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
