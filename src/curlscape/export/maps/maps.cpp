#include "curlscape/export/maps/maps.h"

#include <deque>

#include <fmt/format.h>

#include "curlscape/export/engines.h"
#include "curlscape/export/maps/data_maps.h"
#include "curlscape/export/maps/map_notes.h"
#include "curlscape/export/maps/map_pixels.h"
#include "curlscape/export/maps/masks.h"
#include "curlscape/export/survey_region.h"
#include "curlscape/export/warnings.h"

namespace curlscape {
namespace {

// Tiles and chunks must share one scale without seeing each other, so theirs comes from a fixed
// grid, with room for faster places between its samples.
constexpr int speedProbeSize = 2049;
constexpr double speedHeadroom = 1.25;

bool isFiltered(const HeightField& field, const ExportRequest& request, const MapGrid& grid) {
  return request.filters &&
         (request.product == Product::Normals || request.product == Product::Flowmap) &&
         detail::shareKept(field.frequencies().max * grid.spacing()) < 1;
}

/// The texture is the whole ramp, with no rock and no materials.
SurfaceSettings asTexture(SurfaceSettings surface) {
  surface.coloringForStrength = true;
  surface.rock = 0;
  surface.materials.clear();
  return surface;
}

class MapExport {
public:
  MapExport(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
            Progress& progress)
      : scene_(scene), terrain_(terrain), request_(request), tiles_(tilesOf(request)),
        grid_(mapGridOf(request, scene)), field_(terrain.field),
        isFiltered_(isFiltered(field_, request, grid_)),
        sampler_(isFiltered_ ? field_.filtered(grid_.spacing()) : field_,
                 static_cast<int>(tiles_.size()) + (mustMeasure() ? 1 : 0), progress) {
    if (request.product == Product::Wind) {
      wind_.emplace(scene, terrain, request);
    }
  }

  void writeTo(FileSet& files, Warnings& warnings) {
    { const AtomicFile trial(tiles_.front().path); } // So that a bad path fails at once.
    chooseScale(warnings);
    for (const MapTile& tile : tiles_) {
      grid_.tile = tile.place;
      const Georeference place = georeferenceOf(grid_, surveyOf(scene_, terrain_), metres());
      if (request_.product == Product::Masks) {
        writeMasks(request_, scene_, sampler_, grid_, isGis() ? &place : nullptr, files);
      } else {
        writeMap({sampler_, grid_, bitsOf(request_), files.emplace_back(tile.path),
                  isGis() ? &place : nullptr, gisFactor(), isGis() && isHeights()});
        files.back().close();
      }
      if (hasJson(request_)) {
        addFile(files, jsonPathOf(tile.path), describeAsJson(request_, scene_, grid_, scale_));
      }
      if (needsUnrealJson(request_)) {
        requireUnrealJsonIsOurs(tile.path);
        addFile(files, unrealJsonPathOf(tile.path), describeForUnreal(grid_));
      } else if (request_.engine == Engine::Unreal && hasMisleadingUnrealJson(tile.path, grid_)) {
        warnings.push_back(fmt::format(
            "Unreal reads {} with this map, and it describes another. Move it away first.",
            unrealJsonPathOf(tile.path).string()));
      }
    }
    addWarnings(warnings);
  }

  [[nodiscard]] std::string report() const {
    if (request_.product == Product::Masks) {
      return describeMasks();
    }
    std::string text = fmt::format("Wrote {}", tiles_.front().path.string());
    if (tiles_.size() > 1) {
      text += fmt::format(" to {}", tiles_.back().path.filename().string());
    }
    text += fmt::format(": {}×{} {}", grid_.size.x, grid_.size.y,
                        isMap(request_.product) ? "samples" : "pixels");
    if (request_.product == Product::Height) {
      return text + ".\n" + describeHeights() + importerAdvice(request_, grid_, scale_);
    }
    if (isDataMap(request_.product) && bitsOf(request_) != 32) {
      text += fmt::format(", from {:.6g} in black to {:.6g} in white", scale_.range.min,
                          scale_.range.max);
    }
    if (isDataMap(request_.product)) {
      text += fmt::format(" ({})", gisFactor() == 1 ? unitOf(request_.product)
                                   : isHeights()    ? "metres"
                                                    : "per metre");
    }
    if (wind_) {
      text +=
          fmt::format(" at {:.6g} m above the ground", windHeightOf(request_, scene_) * metres());
    }
    if (isFlowMap(request_.product)) {
      text += fmt::format(", largest speed {:.9g}", scale_.maxSpeed);
    }
    if (isFlowMap(request_.product) || request_.product == Product::Normals) {
      text +=
          fmt::format(", green is {}. Import it with sRGB off",
                      greenOf(request_) == Green::OpenGl ? "north (OpenGL)" : "south (DirectX)");
    }
    return text + (isFiltered_ ? ".\nDetail finer than the texels was faded out. --no-filter keeps "
                                 "it, as point samples.\n"
                               : ".\n");
  }

private:
  [[nodiscard]] bool isGis() const { return request_.engine == Engine::Gis; }
  [[nodiscard]] double metres() const { return request_.metres.value_or(scene_.surface.metres); }
  [[nodiscard]] bool isHeights() const {
    return request_.product == Product::Height || request_.product == Product::WaterLevel;
  }
  /// From world units to those that the values are written in.
  [[nodiscard]] double gisFactor() const {
    if (isGis() && request_.product == Product::Curvature) {
      return 1 / metres();
    }
    return isGis() && isHeights() ? metres() : 1;
  }

  [[nodiscard]] MappedFlow flow() const { return {scene_.surfaceFlow, wind_ ? &*wind_ : nullptr}; }

  [[nodiscard]] bool sharesScale() const { return request_.tiles || request_.isChunk(); }

  [[nodiscard]] bool hasOwnRange() const {
    return request_.product == Product::Height && !request_.range && !sharesScale();
  }

  [[nodiscard]] bool mustMeasure() const {
    return (hasOwnRange() && bitsOf(request_) != 32) ||
           (isFlowMap(request_.product) && !request_.maxSpeed);
  }

  void chooseScale(Warnings& warnings) {
    if (request_.product == Product::Height) {
      scale_.metres = metresWithin(request_.engine, grid_, metres(), warnings);
    }
    if (isDataMap(request_.product)) {
      scale_.range =
          request_.range.value_or(usualRangeOf(request_.product, field_, grid_.spacing()));
    } else if (!mustMeasure()) {
      // Other chunks may lie anywhere, and tiles only on the square.
      scale_.range = request_.range.value_or(
          request_.isChunk() ? field_.range() : heightRangeIn(scene_, terrain_, {}));
      scale_.maxSpeed = request_.maxSpeed.value_or(0);
    } else if (request_.product == Product::Height) {
      sampler_.forEachStrip(grid_, MapSampler::Needs::Heights, [](const Heights&) {});
      scale_.range = sampler_.heightsSeen();
    } else if (sharesScale()) {
      scale_.maxSpeed =
          speedHeadroom * measureSpeed(sampler_, {glm::ivec2(speedProbeSize)}, flow());
    } else {
      scale_.maxSpeed = measureSpeed(sampler_, grid_, flow());
    }
  }

  void writeMap(const MapOutput& out) {
    if (request_.product == Product::Height) {
      values_.add(writeHeightMap(out, scale_.range, request_.engine));
      scale_.range =
          hasOwnRange() ? sampler_.heightsSeen() : scale_.range; // Floats need it only now.
    } else if (request_.product == Product::Normals) {
      writeNormalMap(out, greenOf(request_));
    } else if (isDataMap(request_.product)) {
      values_.add(writeDataMap(out, request_.product, scene_, scale_.range));
    } else if (request_.product == Product::Drainage) {
      writeDrainageMap(out);
    } else if (isFlowMap(request_.product)) {
      values_.add(writeFlowMap(out, flow(), scale_.maxSpeed, greenOf(request_)));
    } else {
      const bool isTexture = request_.product == Product::Texture;
      writeColorMap(out, isTexture ? asTexture(scene_.surface) : scene_.surface,
                    isTexture ? Engine::Any : request_.engine);
    }
  }

  void addWarnings(Warnings& warnings) const {
    const double samples = static_cast<double>(tiles_.size()) * grid_.size.x * grid_.size.y;
    const double clippedShare = static_cast<double>(values_.clipped) / samples;
    const SampledGround ground{sampler_.heightsSeen(), grid_.spacing(), grid_.region.extent};
    if (request_.product != Product::Texture || field_.amplitude() != 0) {
      warnIfUndersampled(scene_, field_, ground, warnings);
    }
    if (isGis() && georeferenceOf(grid_, surveyOf(scene_, terrain_), 1).keys == GeoKeys()) {
      warnings.emplace_back(
          "the land has no reference system, so the GeoTIFF has only coordinates. "
          "In QGIS, set the layer's CRS yourself.");
    }
    if (isGis()) {
      warnIfUnsurveyed(grid_, surveyOf(scene_, terrain_), warnings);
    }
    warnIfPastRivers(scene_, grid_.region, warnings);
    warnIfNoWater(request_.product, scene_, warnings);
    if (request_.product == Product::Height) {
      warnIfPoorHeightRange(request_, scale_.range, ground.heights, clippedShare, warnings);
    } else if (isDataMap(request_.product)) {
      warnIfPoorDataRange(request_, values_.extremes, clippedShare, warnings);
    } else if (request_.product == Product::Masks) {
      warnIfPoorMasks(request_, scene_, warnings);
    } else if (isFlowMap(request_.product)) {
      warnIfPoorMaxSpeed(request_, scale_.maxSpeed, values_.extremes.max, clippedShare, warnings);
    }
    if (wind_) {
      wind_->addWarnings(scene_, warnings);
    }
  }

  [[nodiscard]] std::string describeMasks() const {
    std::string text =
        fmt::format("Wrote masks of {}×{} samples{}. Import them with sRGB off:\n", grid_.size.x,
                    grid_.size.y, tiles_.size() > 1 ? ", for each tile" : "");
    for (const auto& [name, color, file, place] :
         maskLayersOf(request_, scene_, tiles_.front().place)) {
      text +=
          fmt::format("  {}, {}: {}, {}\n", file.filename().string(), place, inQuotes(name), color);
    }
    return text;
  }

  [[nodiscard]] std::string describeHeights() const {
    const Interval seen = sampler_.heightsSeen();
    std::string text = fmt::format("Heights run from {:.9g} to {:.9g}{}.\n", seen.min * gisFactor(),
                                   seen.max * gisFactor(), isGis() ? " m" : "");
    if (!mustMeasure() && bitsOf(request_) == 16) {
      text += fmt::format("0 stands for {:.9g} and 65535 for {:.9g}{}.\n", scale_.range.min,
                          scale_.range.max,
                          request_.range ? "" : ", in every tile and chunk of this terrain");
      text += request_.center && !request_.range && *request_.center != glm::dvec2(0)
                  ? "To join it, export the middle chunk with --center 0,0.\n"
                  : "";
    }
    return text;
  }

  const Scene& scene_;
  const Terrain& terrain_;
  const ExportRequest& request_;
  std::vector<MapTile> tiles_;
  MapGrid grid_;
  const HeightField& field_;
  bool isFiltered_;
  MapSampler sampler_;
  std::optional<WindMapSampler> wind_;
  MapScale scale_;
  ValuesFound values_;
};

} // namespace

std::string exportMaps(const Scene& scene, const Terrain& terrain, const ExportRequest& request,
                       FileSet& files, Progress& progress, Warnings& warnings) {
  MapExport job(scene, terrain, request, progress);
  job.writeTo(files, warnings);
  return job.report();
}

} // namespace curlscape
