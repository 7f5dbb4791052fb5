#pragma once

#include <algorithm>
#include <array>
#include <cstdint>
#include <string_view>

namespace curlscape {

enum class Product : std::uint8_t {
  Height,
  Normals,
  Colors,
  Masks,
  Slope,
  Curvature,
  Occlusion,
  Water,
  WaterLevel,
  Drainage,
  Flowmap,
  Wind,
  Weather,
  Texture,
  Mesh,
  Scatter,
  Field,
  Volume,
  Smoke,
  Particles,
  Shader,
  All
};

/// What a product is made from, and how its samples lie.
enum class ProductKind : std::uint8_t {
  Map,     ///< A picture of the terrain whose samples include the square's edges.
  DataMap, ///< Such a map of one quantity, in grey, whose range is in its JSON file.
  Picture, ///< A picture of the terrain whose samples are the middles of its pixels.
  Terrain, ///< Anything else that is made from the terrain.
  Other
};

/// A set of the flags of `curlscape export`, and so of the Export dialog's rows.
using ExportOptions = unsigned;

namespace option {
inline constexpr ExportOptions size = 1U << 0;
inline constexpr ExportOptions rows = 1U << 1;
inline constexpr ExportOptions tiles = 1U << 2;
inline constexpr ExportOptions center = 1U << 3;
inline constexpr ExportOptions extent = 1U << 4;
inline constexpr ExportOptions bits = 1U << 5;
inline constexpr ExportOptions range = 1U << 6;
inline constexpr ExportOptions metres = 1U << 7;
inline constexpr ExportOptions green = 1U << 8;
inline constexpr ExportOptions noFilter = 1U << 9;
inline constexpr ExportOptions maxSpeed = 1U << 10;
inline constexpr ExportOptions scale = 1U << 11;
inline constexpr ExportOptions triangles = 1U << 12;
inline constexpr ExportOptions prefix = 1U << 13;
/// What a mesh gains when it is written for printing.
inline constexpr ExportOptions solid = 1U << 14;
inline constexpr ExportOptions height = 1U << 15;
inline constexpr ExportOptions frames = 1U << 16;
inline constexpr ExportOptions cube = 1U << 17;

inline constexpr ExportOptions ofCube = size | extent;
inline constexpr ExportOptions ofGround = size | center | extent;
inline constexpr ExportOptions ofRaster = ofGround | rows | bits;
inline constexpr ExportOptions ofMap = ofRaster | tiles | noFilter | cube;
/// What a field gains when it is written as a picture.
inline constexpr ExportOptions ofFieldSheet = bits | maxSpeed;
} // namespace option

struct ProductRow {
  Product product;
  std::string_view name;
  std::string_view label; ///< In the Export dialog.
  ProductKind kind;
  ExportOptions options;
  std::string_view summary;
  bool fitsSphere = true;
};

inline constexpr auto productRows = std::to_array<ProductRow>({
    {Product::Height, "height", "Height map", ProductKind::Map,
     option::ofMap | option::range | option::metres,
     "A 16-bit or float height map, with a JSON file that gives its range."},
    {Product::Normals, "normals", "Normal map", ProductKind::Map, option::ofMap | option::green,
     "A normal map, from the exact gradient."},
    {Product::Colors, "colors", "Colour map", ProductKind::Map, option::ofMap,
     "The terrain's colours, without light or water."},
    {Product::Masks, "masks", "Material masks (splat maps)", ProductKind::Map, option::ofMap,
     "The materials' weights, which sum to 1, in the engine's own form."},
    {Product::Slope, "slope", "Slope map", ProductKind::DataMap, option::ofMap | option::range,
     "The slope, from level in black to upright in white."},
    {Product::Curvature, "curvature", "Curvature map", ProductKind::DataMap,
     option::ofMap | option::range,
     "The curvature: crests are light, hollows dark, and even slopes middle grey.", false},
    {Product::Occlusion, "occlusion", "Ambient occlusion map", ProductKind::DataMap,
     option::ofMap | option::range, "How much of its sky each place sees. Valleys are dark.",
     false},
    {Product::Water, "water", "Water mask", ProductKind::DataMap, option::ofMap | option::range,
     "White where there is sea, lake or stream."},
    {Product::WaterLevel, "water-level", "Water level map", ProductKind::DataMap,
     option::ofMap | option::range, "The height of the water's surface, or of the dry ground."},
    {Product::Drainage, "drainage", "Wetness map", ProductKind::Map, option::ofMap,
     "How wet the rivers make the land, from black on crests to white in rivers and lakes.", false},
    {Product::Flowmap, "flowmap", "Flow map", ProductKind::Map,
     option::ofMap | option::green | option::maxSpeed,
     "The direction and speed of the surface flow, in red and green."},
    {Product::Wind, "wind", "Wind map", ProductKind::Map,
     option::ofRaster | option::tiles | option::green | option::maxSpeed | option::height,
     "The wind at one height above the ground, in red and green, for grass and trees.", false},
    {Product::Weather, "weather", "Weather map", ProductKind::Map,
     option::size | option::rows | option::bits | option::cube,
     "A sphere's clouds, with their opacity as alpha, or its gas, as they are now."},
    {Product::Texture, "texture", "Noise texture", ProductKind::Picture, option::ofRaster,
     "The noise slice that the texture view shows."},
    {Product::Mesh, "mesh", "Terrain mesh", ProductKind::Terrain,
     option::ofGround | option::rows | option::scale | option::triangles,
     "The terrain as triangles. An STL is a closed solid, ready to print."},
    {Product::Scatter, "scatter", "Scattered objects", ProductKind::Terrain,
     option::center | option::extent | option::metres,
     "Where each tree or rock stands, as a table, or with its model in a .glb.", false},
    {Product::Field, "field", "3D flow as a vector field", ProductKind::Other,
     option::ofCube | option::scale,
     "The 3D flow's velocities, as they are now, in a cube about the origin."},
    {Product::Volume, "volume", "3D noise as a volume texture", ProductKind::Other,
     option::ofCube | option::bits | option::range,
     "The 3D noise in a cube about the origin, as a sheet of slices."},
    {Product::Smoke, "smoke", "Smoke as a volume (VDB)", ProductKind::Other,
     option::size | option::frames,
     "The 3D flow's particles as density, temperature and velocity, for Blender, Houdini or "
     "Unreal."},
    {Product::Particles, "particles", "Particles as a table", ProductKind::Other, 0,
     "The living particles of this view, as they are now."},
    {Product::Shader, "shader", "Shader code", ProductKind::Other, option::prefix,
     "The noise and the 3D flow as source code, with no textures. The terrain goes out as maps."},
    {Product::All, "all", "Everything for Unity, Unreal, Godot or Blender", ProductKind::Terrain,
     option::ofGround | option::rows | option::tiles | option::noFilter | option::range |
         option::metres | option::green | option::triangles | option::cube,
     "A folder with heights, masks, colours, normals, water, the scene, and the steps to import "
     "them."},
});

static_assert(
    [] {
      int index = 0;
      return std::ranges::all_of(
                 productRows,
                 [&](const ProductRow& row) { return static_cast<int>(row.product) == index++; }) &&
             productRows.back().product == Product::All;
    }(),
    "Each product has a row, in the order of the enum.");

constexpr const ProductRow& rowOf(Product product) {
  return productRows[static_cast<int>(product)];
}

constexpr bool isDataMap(Product product) { return rowOf(product).kind == ProductKind::DataMap; }
constexpr bool isMap(Product product) {
  return rowOf(product).kind == ProductKind::Map || isDataMap(product);
}
/// Whether it holds velocities in red and green.
constexpr bool isFlowMap(Product product) {
  return product == Product::Flowmap || product == Product::Wind;
}
constexpr bool isRaster(Product product) {
  return isMap(product) || rowOf(product).kind == ProductKind::Picture;
}
constexpr bool isMadeFromTerrain(Product product) {
  return rowOf(product).kind != ProductKind::Other;
}

inline constexpr auto productNames = [] {
  std::array<std::string_view, productRows.size()> names;
  std::ranges::transform(productRows, names.begin(), &ProductRow::name);
  return names;
}();

} // namespace curlscape
