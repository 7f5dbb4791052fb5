#include "curlscape/export/maps/masks.h"

#include <algorithm>
#include <bit>
#include <cstring>
#include <fmt/format.h>
#include <utility>

#include "curlscape/export/formats/table.h"
#include "curlscape/io/text.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape {

namespace {

using MaskWeights = MaskLayers::Weights;

/// What follows the name in each file's.
std::vector<std::string> maskSuffixesOf(Engine engine, const std::vector<Material>& materials) {
  const std::vector<std::string> names = MaskLayers(materials).names;
  std::vector<std::string> suffixes;
  for (std::size_t layer = 0; layer < names.size(); ++layer) {
    if (engine == Engine::Unreal) {
      std::string word = "-" + asFileName(names[layer]);
      while (std::ranges::count(suffixes, word) > 0) {
        word += std::to_string(layer + 1);
      }
      suffixes.push_back(word);
    } else if (layer == 0 || (layer % 4 == 0 && engine != Engine::Godot)) {
      suffixes.push_back(layer == 0 ? "" : fmt::format("-{}", layer / 4 + 1));
    }
  }
  return suffixes;
}

/// Terrain3D blends only the two heaviest layers.
std::uint32_t controlWord(MaskWeights weights) {
  const auto takeHeaviest = [&] {
    const auto heaviest = std::ranges::max_element(weights);
    return std::pair(static_cast<std::uint32_t>(heaviest - weights.begin()),
                     std::exchange(*heaviest, 0.0F));
  };
  const auto [base, most] = takeHeaviest();
  const auto [overlay, next] = takeHeaviest();
  const auto blend = static_cast<std::uint32_t>(std::lround(255 * next / (most + next)));
  return base << 27 | (blend > 0 ? overlay : base) << 22 | blend << 14;
}

void encodeMasks(Engine engine, const MaskWeights& weights, std::size_t sample,
                 std::vector<std::vector<std::byte>>& strips) {
  if (engine == Engine::Godot) {
    const glm::uvec3 pixel(controlWord(weights));
    std::memcpy(&strips[0][sample * sizeof(pixel)], &pixel, sizeof(pixel));
    return;
  }
  const auto bytes = weightBytes(weights);
  const std::size_t channels = engine == Engine::Unreal ? 1 : 4;
  for (std::size_t file = 0; file < strips.size(); ++file) {
    std::memcpy(&strips[file][sample * channels], &bytes[file * channels], channels);
  }
}

} // namespace

// The running sum is what is rounded.
std::array<std::uint8_t, maxMaterials + 4> weightBytes(const MaskLayers::Weights& weights) {
  std::array<std::uint8_t, maxMaterials + 4> bytes{};
  float sum = 0;
  long given = 0;
  for (std::size_t layer = weights.size(); layer-- > 0;) {
    sum += weights[layer];
    const long due = layer == 0 ? 255 : std::min(std::lround(255 * sum), 255L);
    bytes[layer] = static_cast<std::uint8_t>(due - std::exchange(given, due));
  }
  return bytes;
}

std::vector<Path> maskFilesOf(const ExportRequest& request, const Scene& scene, glm::ivec2 tile) {
  std::vector<Path> paths;
  ExportRequest one = request;
  one.tile = tile;
  for (const std::string& suffix : maskSuffixesOf(request.engine, scene.surface.materials)) {
    one.output =
        request.output.parent_path() /
        pathFromUtf8(request.output.stem().string() + suffix + request.output.extension().string());
    paths.push_back(tilesOf(one).front().path);
  }
  return paths;
}

std::vector<MaskLayer> maskLayersOf(const ExportRequest& request, const Scene& scene,
                                    glm::ivec2 tile) {
  const std::vector<Material>& materials = scene.surface.materials;
  const std::vector<Path> paths = maskFilesOf(request, scene, tile);
  const MaskLayers all(materials);
  std::vector<MaskLayer> layers;
  for (const std::size_t index : all.materials) {
    const std::size_t layer = layers.size();
    const Color color = index == MaskLayers::theRamp ? colorAt(scene.surface.coloring, 0.5)
                                                     : materials[index].color;
    MaskLayer& added = layers.emplace_back(MaskLayer{
        all.names[layer], fmt::format("#{:02x}{:02x}{:02x}", color.red, color.green, color.blue),
        paths[0], fmt::format("id {}", layer)});
    if (request.engine != Engine::Godot) {
      added.file = paths[request.engine == Engine::Unreal ? layer : layer / 4];
      added.place = request.engine == Engine::Unreal
                        ? "grey"
                        : std::array{"red", "green", "blue", "alpha"}[layer % 4];
    }
  }
  return layers;
}

void writeMasks(const ExportRequest& request, const Scene& scene, MapSampler& sampler,
                const MapGrid& grid, const Georeference* place, FileSet& files) {
  const Engine engine = request.engine;
  RasterLayout layout{grid.size,
                      engine == Engine::Godot    ? 3
                      : engine == Engine::Unreal ? 1
                                                 : 4,
                      bitsOf(request)};
  layout.place = place;
  std::vector<std::unique_ptr<RasterWriter>> writers;
  for (const Path& path : maskFilesOf(request, scene, grid.tile)) {
    writers.push_back(
        formatAs<RasterFormat>(formatOf(request)).open(files.emplace_back(path), layout));
  }
  const MaterialPainter painter(sampler.field(), scene.surface.materials, scene.surface.metres);
  const MaskLayers layers(scene.surface.materials);
  std::vector<std::vector<std::byte>> strips;
  sampler.forEachStrip(grid, MapSampler::Needs::LevelsAndSlopes, [&](const Heights& levels) {
    strips.assign(writers.size(),
                  std::vector<std::byte>(sampler.strip().z.size() * layout.rowBytes()));
    painter.forEachCover(sampler.strip(), levels,
                         [&](std::size_t first, const MaterialCover& cover) {
                           for (std::size_t i = 0; i < cover.paint.size(); ++i) {
                             encodeMasks(engine, layers.weightsAt(cover, i), first + i, strips);
                           }
                         });
    for (std::size_t file = 0; file < writers.size(); ++file) {
      writers[file]->writeRows(strips[file]);
    }
  });
  for (std::size_t file = 0; file < writers.size(); ++file) {
    writers[file]->finish();
    files[files.size() - writers.size() + file].close();
  }
}

void warnIfPoorMasks(const ExportRequest& request, const Scene& scene, Warnings& warnings) {
  if (const glm::ivec2 sides = sidesOf(request, scene);
      request.engine == Engine::Unity &&
      (sides.x != sides.y || !std::has_single_bit(static_cast<unsigned>(sides.x)))) {
    warnings.emplace_back("Unity's Terrain Toolbox takes only square masks whose side is a power "
                          "of 2. Try --size 1024.");
  }
  if (std::ranges::none_of(scene.surface.materials, &Material::enabled)) {
    warnings.emplace_back("the scene has no materials, so one mask covers everything. Choose a set "
                          "in the viewer's Materials tab.");
  }
}

} // namespace curlscape
