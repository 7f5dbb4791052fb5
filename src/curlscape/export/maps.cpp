#include "curlscape/export/maps.h"

#include <array>
#include <deque>

#include <fmt/core.h>
#include <nlohmann/json.hpp>

#include "curlscape/export/engines.h"
#include "curlscape/export/map_pixels.h"

namespace curlscape {
namespace {

using Json = nlohmann::ordered_json;

// Tiles must share one scale without seeing each other, so theirs comes from a fixed grid, with
// room for faster places between its samples.
constexpr int speedProbeSize = 2049;
constexpr double speedHeadroom = 1.25;

class MapExport {
public:
  MapExport(const Scene& scene, const ExportRequest& request, Progress& progress)
      : scene_(scene), request_(request),
        tiles_(tilesOf(request)), grid_{sizeOf(request, scene),
                                        request.tiles.value_or(1),
                                        {0, 0},
                                        request.product == Product::Height &&
                                            request.engine == Engine::Unity},
        green_(greenOf(request)),
        sampler_(scene, static_cast<int>(tiles_.size()) + (mustMeasure() ? 1 : 0), progress) {}

  void writeTo(std::deque<AtomicFile>& files) {
    for (const MapTile& tile : tiles_) {
      AtomicFile& file = files.emplace_back(tile.path);
      if (files.size() == 1) { // After the open, so that a bad path fails at once.
        chooseScale();
      }
      grid_.tile = tile.place;
      writePixels(file);
      file.close();
      if (hasJson(request_.product)) {
        AtomicFile& json = files.emplace_back(jsonPathOf(tile.path));
        json.write(describeAsJson().dump(2) + "\n");
        json.close();
      }
    }
  }

  [[nodiscard]] std::string report() const {
    std::string text = fmt::format("Wrote {}", tiles_.front().path.string());
    if (tiles_.size() > 1) {
      text += fmt::format(" to {}", tiles_.back().path.filename().string());
    }
    text += fmt::format(": {0}×{0} samples", grid_.size);
    if (request_.product == Product::Height) {
      return text + fmt::format(".\nHeights run from {:.9g} to {:.9g}.\n", range_.min, range_.max) +
             importerAdvice();
    }
    if (request_.product == Product::Flowmap) {
      text += fmt::format(", largest speed {:.9g}", maxSpeed_);
    }
    if (request_.product != Product::Colors) {
      text += fmt::format(", green is {}. Import it with sRGB off",
                          green_ == Green::OpenGl ? "north (OpenGL)" : "south (DirectX)");
    }
    return text + ".\n";
  }

private:
  [[nodiscard]] bool mustMeasure() const {
    return (request_.product == Product::Height && !request_.range && !request_.tiles) ||
           (request_.product == Product::Flowmap && !request_.maxSpeed);
  }

  void chooseScale() {
    if (!mustMeasure()) {
      range_ = request_.range.value_or(sampler_.field().range());
      maxSpeed_ = request_.maxSpeed.value_or(0);
    } else if (request_.product == Product::Height) {
      range_ = measureHeights(sampler_, grid_);
    } else if (request_.tiles) {
      maxSpeed_ = speedHeadroom * measureSpeed(sampler_, {speedProbeSize}, scene_.surfaceFlow);
    } else {
      maxSpeed_ = measureSpeed(sampler_, grid_, scene_.surfaceFlow);
    }
  }

  void writePixels(AtomicFile& file) {
    switch (request_.product) {
    case Product::Height:
      return writeHeightMap(sampler_, grid_, range_, request_.engine, file);
    case Product::Normals:
      return writeNormalMap(sampler_, grid_, green_, file);
    case Product::Colors:
      return writeColorMap(sampler_, grid_, scene_.surface, file);
    default:
      return writeFlowMap(sampler_, grid_, scene_.surfaceFlow, maxSpeed_, green_, file);
    }
  }

  [[nodiscard]] double metres() const { return request_.metres.value_or(1000); }

  [[nodiscard]] std::vector<ImportField> fieldsFor(Engine engine) const {
    return importFields(engine, grid_.size, range_, 1.0 / grid_.tiles, metres());
  }

  [[nodiscard]] Json describeAsJson() const {
    Json json = {{"width", grid_.size},
                 {"height", grid_.size},
                 {"first_row", grid_.southFirst ? "south" : "north"}};
    if (request_.tiles) {
      json["tiles"] = grid_.tiles;
      json["tile"] = {grid_.tile.x, grid_.tile.y};
    }
    if (request_.product == Product::Flowmap) {
      json["max_speed"] = maxSpeed_;
      json["green"] = greenNames[static_cast<int>(green_)];
      return json;
    }
    json["min"] = range_.min;
    json["max"] = range_.max;
    json["metres"] = metres();
    for (const Engine engine : {Engine::Unity, Engine::Unreal, Engine::Godot}) {
      if (request_.engine == engine || request_.engine == Engine::Any) {
        for (const ImportField& field : fieldsFor(engine)) {
          json[std::string(engineNames[static_cast<int>(engine)])][std::string(field.key)] =
              field.value;
        }
      }
    }
    return json;
  }

  [[nodiscard]] std::string importerAdvice() const {
    constexpr std::array<std::string_view, 4> importers = {
        "", "Unity's Import Raw (16 bit, byte order Windows, no flip)", "Unreal's New Landscape",
        "Terrain3D's importer"};
    if (request_.engine == Engine::Any) {
      return "";
    }
    std::string text = fmt::format("For a terrain {} m wide, type into {}:\n", metres(),
                                   importers[static_cast<int>(request_.engine)]);
    for (const ImportField& field : fieldsFor(request_.engine)) {
      if (!field.key.starts_with("r16") || extensionOf(request_.output) != ".exr") {
        text += fmt::format("  {}: {:.7g}\n", field.label, field.value);
      }
    }
    return text;
  }

  const Scene& scene_;
  const ExportRequest& request_;
  std::vector<MapTile> tiles_;
  MapGrid grid_;
  Green green_;
  MapSampler sampler_;
  Interval range_;
  double maxSpeed_ = 0;
};

} // namespace

std::string exportMaps(const Scene& scene, const ExportRequest& request, Progress& progress) {
  MapExport job(scene, request, progress);
  std::deque<AtomicFile> files;
  job.writeTo(files);
  progress.report(1);
  for (AtomicFile& file : files) {
    file.commit();
  }
  return job.report();
}

} // namespace curlscape
