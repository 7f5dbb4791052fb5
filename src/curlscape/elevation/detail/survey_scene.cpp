#include "curlscape/elevation/detail/survey_scene.h"

#include <algorithm>
#include <cmath>

#include <fmt/format.h>
#include <glm/trigonometric.hpp>

#include "curlscape/io/text.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/presets.h"
#include "curlscape/scene/setting.h"

namespace curlscape {
namespace {

/// To a few digits, which read well in a box.
double tidy(double value, int digits = 2) {
  return parseNumber(fmt::format("{:.{}g}", value, digits)).value_or(value);
}

/// 1, 2 or 5 times a power of ten.
double roundStep(double about) {
  const double power = std::pow(10, std::floor(std::log10(about)));
  return power * (about < 1.5 * power ? 1 : about < 3.5 * power ? 2 : about < 7.5 * power ? 5 : 10);
}

/// Whether its edges lie at a height of 0, as an island's do, so that level land suits it beyond.
bool endsAtZero(const HeightFile& file, const Layer& layer) {
  constexpr double nearlyAll = 0.9;
  constexpr double nearZero = 0.01; // Of the relief.
  const HeightImage::Level& level = file.image->levelFor(0);
  const glm::ivec2 last = level.size - 1;
  int count = 0;
  int atZero = 0;
  for (int row = 0; row <= last.y; ++row) {
    for (int column = 0; column <= last.x; column += row % last.y == 0 ? 1 : last.x) {
      const double height =
          layer.base + layer.height * level.coefficients[level.index(column, row)];
      atZero +=
          std::abs(height) <= nearZero * layer.height * (file.used.max - file.used.min) ? 1 : 0;
      ++count;
    }
  }
  return atZero >= nearlyAll * count;
}

/// Its shorter side spans the square.
void addFileLayer(Scene& scene, std::span<const Path> files, Encoding encoding,
                  const HeightFile& file) {
  Layer layer = {.type = LayerType::Image,
                 .file = layerFileFor(files[0]),
                 .encoding = encoding,
                 .checksum = file.checksum};
  std::ranges::transform(files.subspan(1), std::back_inserter(layer.tiles), layerFileFor);
  if (file.place) { // It is already within an eighth of a turn of north.
    layer.angle = 0.0 - glm::degrees(std::atan2(file.place->across.y, file.place->across.x));
  }
  layer.size = std::min(std::max(1.0, 1 / file.image->aspect()), layerSizeLimit.max);
  layer.height = layer.size * naturalHeightOf(file);
  if (!file.width) {
    layer.height = std::min(tidy(layer.height), layerHeightLimit.max);
  }
  if (const std::optional<Interval> elevations = file.elevations) {
    // With no scale, the width is chosen so that the elevations still read true.
    const double metres =
        file.width ? *file.width / layer.size : (elevations->max - elevations->min) / layer.height;
    scene.surface.metres = std::clamp(metres, metresLimit.min, metresLimit.max);
    layer.base = std::clamp(elevations->min / scene.surface.metres, layerHeightLimit.min,
                            layerHeightLimit.max);
  }
  layer.beyond = endsAtZero(file, layer) ? Beyond::Fade : Beyond::Mirror;
  scene.surface.layers = {layer};
}

Ramp rampFor(const HeightFile& file, const Layer& layer, bool hasSea) {
  constexpr double snowLine = 2700;
  constexpr double leastAlpineRelief = 1200;
  const Interval metres = file.elevations.value_or(Interval{0, snowLine});
  const bool isAlpine =
      !file.elevations || (metres.max >= snowLine && metres.max - metres.min > leastAlpineRelief);
  Ramp ramp = isAlpine ? Ramp{{0.02, rgb(0x7c9450)}, {0.25, rgb(0x43603a)}, {0.45, rgb(0x5c6a42)},
                              {0.6, rgb(0x83805f)},  {0.74, rgb(0x8b8680)}, {0.82, rgb(0xeef2f8)}}
                       : Ramp{{0, rgb(0x7c9450)},
                              {0.25, rgb(0x4f6e3e)},
                              {0.55, rgb(0x7d8250)},
                              {0.8, rgb(0xa8976c)},
                              {1, rgb(0xd2c8b4)}};
  const double shore = hasSea ? std::max(-layer.base / layer.height, 0.0) : file.used.min;
  for (RampStop& stop : ramp) {
    stop.position = std::clamp(tidy(std::lerp(shore, file.used.max, stop.position), 4), 0.0, 1.0);
  }
  if (hasSea && shore > 0.01) {
    ramp.insert(ramp.begin(),
                {std::min(tidy(shore - 0.005, 4), ramp.front().position), rgb(0xc9bb92)});
  }
  return ramp;
}

void dress(Scene& scene, const HeightFile& file) {
  const Layer& layer = scene.surface.layers.front();
  const Interval heights = {layer.base + layer.height * file.used.min,
                            layer.base + layer.height * file.used.max};
  const double relief = heights.max - heights.min;
  const double metres = scene.surface.metres;
  // Heights that curlscape made lie round 0, with no sea meant.
  const bool hasSea = file.seaShare > 0.02 && file.seaShare < 0.98 && !file.isExport;

  scene.surface.coloring = rampFor(file, layer, hasSea);
  scene.display.water = hasSea;
  // A survey without soundings has a sea of no depth. Its water stands just high enough to show.
  constexpr double mostSeaMetres = 0.5;
  constexpr double leastShownDepth = 2e-6;
  const double sea =
      tidy(std::max(std::min(relief / 2000, mostSeaMetres / metres), leastShownDepth));
  const bool hasSoundings = heights.min < -relief / 20;
  scene.display.waterLevel =
      std::clamp(hasSea ? sea : tidy(heights.min + relief / 4, 4), -100.0, 100.0);
  scene.display.waterClarity = std::clamp(tidy(!hasSea        ? relief / 50
                                               : hasSoundings ? -heights.min / 10
                                                              : sea / 3),
                                          waterClarityLimit.min, waterClarityLimit.max);
  scene.surface.sea = hasSea;
  scene.surface.seaLevel = hasSea ? scene.display.waterLevel : 0;
  if (relief > 0) {
    constexpr double contourLines = 14;
    scene.display.contourSpacing =
        std::clamp(roundStep(relief * metres / contourLines) / metres, 0.0001, 100.0);
  }

  const double slope = layer.height * file.image->typicalSlope() / layer.size;
  scene.surfaceFlow.strength = std::clamp(tidy(0.05 / std::max(slope, 1e-6)), 0.01, 10.0);
  // Gentle land needs a low sun to show its shape.
  scene.light.elevation = std::round(std::clamp(60 * slope, 14.0, 28.0));
  constexpr double leastOblong = 1.02;
  constexpr double widestRivers = 2;
  const double longerSide = std::min(std::max(layer.size, layer.size * file.image->aspect()), 16.0);
  const bool isOblong = longerSide > leastOblong || layer.angle != 0;
  scene.display.extent = isOblong ? Extent::Survey : Extent::Square;
  scene.surface.riverRegion *= isOblong ? tidy(std::min(longerSide, widestRivers), 3) : 1;
  scene.camera.surface = {20,
                          36,
                          tidy(2.05 * (isOblong ? std::hypot(longerSide, 0.6) / 1.12 : 1) +
                                   std::min(1.5 * relief, 100.0),
                               3),
                          {0, tidy(heights.min + 0.35 * relief - 0.09, 4), 0}};
}

/// The noise has no strength, but its frequency sets the size of gullies. They should be finer than
/// the file's own hills.
double gullyHillsFor(const HeightFile& file, const Layer& layer) {
  const double ridges =
      file.image->typicalSlope() / layer.size / std::max(file.used.max - file.used.min, 1e-6);
  return tidy(std::clamp(1.6 * ridges - 1, 1.3, 16.0));
}

std::string noteOn(const HeightFile& file) {
  std::string note = describeHeightFile(file);
  for (const std::string& assumption : file.assumptions) {
    note += ' ' + assumption;
  }
  return note + (file.width ? "" : " It has no scale, so set its Height under Layers.") +
         " Under Erosion, Gullies adds detail.";
}

} // namespace

Scene detail::sceneOfSurvey(std::span<const Path> files, Encoding encoding,
                            const HeightFile& file) {
  Scene scene = findPreset("alps")->scene();
  addFileLayer(scene, files, encoding, file);
  const std::string name = pathFromUtf8(scene.surface.layers[0].file).filename().string();
  scene.about = {files.size() > 1 ? fmt::format("{} and {} more", name, files.size() - 1) : name,
                 noteOn(file)};
  scene.noise = {.type = NoiseType::Simplex,
                 .dimensions = 2,
                 .frequency = gullyHillsFor(file, scene.surface.layers[0]),
                 .octaves = 3,
                 .decorrelate = true};
  scene.surface.strength = 0;
  scene.surface.slopeDamping = 0;
  scene.surface.gullies = 0;
  scene.surface.rockSlope = 44;
  dress(scene, file);
  return scene;
}

std::string describeHeightFile(const HeightFile& file) {
  const glm::ivec2 size = file.image->size();
  std::string text = fmt::format("{}×{} samples", size.x, size.y);
  if (file.width) {
    const double unit = *file.width > 5000 ? 1000 : 1;
    text += fmt::format(" over {:.4g}×{:.4g} {}", *file.width / unit,
                        *file.width * file.image->aspect() / unit, unit > 1 ? "km" : "m");
  }
  if (const std::optional<Interval> metres = file.elevations) {
    const auto elevation = [&](double share) {
      return std::round(10 * std::lerp(metres->min, metres->max, share)) / 10 + 0.0;
    };
    text += fmt::format(", from {:.7g} to {:.7g} m", elevation(file.used.min),
                        elevation(file.used.max));
  }
  if (file.voids > 0) {
    text += fmt::format(", with {} void{} filled", file.voids, file.voids == 1 ? "" : "s");
  }
  return text + '.';
}

double naturalHeightOf(const HeightFile& file) {
  constexpr double usualSlope = 0.55;
  constexpr double mostRelief = 0.16;
  if (file.width && file.elevations) {
    return (file.elevations->max - file.elevations->min) / *file.width;
  }
  const double used = file.used.max - file.used.min;
  const double shorterSide = std::min(file.image->aspect(), 1.0);
  return used > 0 ? std::min({usualSlope / file.image->typicalSlope(),
                              mostRelief * shorterSide / used, 4 * shorterSide})
                  : mostRelief * shorterSide;
}

} // namespace curlscape
