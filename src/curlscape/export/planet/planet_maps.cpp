#include "curlscape/export/planet/planet_maps.h"

#include <cstring>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/maps/data_maps.h"
#include "curlscape/export/maps/map_notes.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/planet/planet_texels.h"
#include "curlscape/export/planet/projection.h"
#include "curlscape/export/warnings.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/views.h"
#include "curlscape/terrain/mask_layers.h"

namespace curlscape {
namespace {

class PlanetMapExport {
public:
  PlanetMapExport(const Scene& scene, const SphereField& land, const ExportRequest& request,
                  Progress& progress)
      : scene_(scene), request_(request), progress_(progress), bits_(bitsOf(request)),
        projection_(request, planetSizeOf(request, scene)),
        texels_(scene, land, request, projection_.spacing(), progress),
        widestCells_(land.frequencies().min), sets_(planetMapSetsOf(request, scene)),
        strips_(static_cast<double>(sets_ + (mustMeasure() ? 1 : 0)) * projection_.pictures() *
                std::ceil(projection_.size().y / double{stripRows})) {}

  void writeTo(FileSet& files, Warnings& warnings) {
    {
      const AtomicFile trial(planetMapFilesOf(request_).front());
    } // So that a bad path fails at once.
    chooseRange();
    for (std::size_t set = 0; set < sets_; ++set) {
      const std::vector<Path> paths = planetMapFilesOf(request_, set);
      for (int picture = 0; picture < projection_.pictures(); ++picture) {
        writePicture(picture, set, files.emplace_back(paths[picture]));
      }
    }
    if (hasPlanetJson(request_)) {
      addFile(files, jsonPathOf(request_.output), json());
    }
    addWarnings(warnings);
  }

  [[nodiscard]] std::string report() const {
    std::string text = fmt::format(
        "Wrote {}{}: {}×{} {}.\n", planetMapFilesOf(request_).front().string(),
        request_.cube ? " and five more" : "", projection_.size().x, projection_.size().y,
        request_.cube ? "samples each, in the order +X, -X, +Y, -Y, +Z, -Z"
                      : "pixels, equirectangular");
    if (isGrey() && bits_ != 32) {
      text += fmt::format("Black stands for {:.9g} and white for {:.9g}{}.\n", range_.min,
                          range_.max, isHeights() ? ", above a radius of 1" : "");
    }
    if (isVector()) {
      text += fmt::format(
          "It holds {}{}. Import it with sRGB off.\n",
          request_.cube                        ? "x, y and z"
          : greenOf(request_) == Green::OpenGl ? "east, north and up"
                                               : "east, south and up",
          is(Product::Flowmap) ? fmt::format(", with a largest speed of {:.9g}", range_.max) : "");
    }
    for (std::size_t layer = 0; layer < maskNames().size(); ++layer) {
      text += fmt::format("  {}, {}: {}\n",
                          planetMapFilesOf(request_, layer / 4).front().filename().string(),
                          channelNames[layer % 4], inQuotes(maskNames()[layer]));
    }
    return text;
  }

private:
  static constexpr int stripRows = 128;
  static constexpr std::array channelNames = {"red", "green", "blue", "alpha"};

  [[nodiscard]] bool is(Product product) const { return request_.product == product; }
  [[nodiscard]] bool isHeights() const { return is(Product::Height) || is(Product::WaterLevel); }
  [[nodiscard]] bool isGrey() const { return is(Product::Height) || isDataMap(request_.product); }
  [[nodiscard]] bool isVector() const { return is(Product::Normals) || is(Product::Flowmap); }
  [[nodiscard]] bool isColor() const { return is(Product::Colors) || is(Product::Weather); }
  [[nodiscard]] bool mustMeasure() const {
    return (isHeights() && !request_.range) || (is(Product::Flowmap) && !request_.maxSpeed);
  }
  [[nodiscard]] int channels() const {
    return isGrey()                                                              ? 1
           : is(Product::Masks) || (is(Product::Weather) && !isGasGiant(scene_)) ? 4
                                                                                 : 3;
  }
  [[nodiscard]] std::vector<std::string> maskNames() const {
    return is(Product::Masks) ? MaskLayers(scene_.surface.materials).names
                              : std::vector<std::string>();
  }

  /// Calls `visit(firstRow)` once each strip is in `strip_`.
  template <typename Visit> void forEachStrip(int picture, std::size_t set, const Visit& visit) {
    const glm::ivec2 size = projection_.size();
    for (int top = 0; top < size.y; top += stripRows) {
      progress_.report(static_cast<double>(stripsDone_++) / strips_);
      sampleRows(
          {size.x, std::min(stripRows, size.y - top)},
          [&](int column, int row) { return projection_.direction(picture, column, top + row); },
          [&](const VectorRun& directions, std::span<glm::vec4> out) {
            texels_.sample(directions, out, set);
          },
          strip_, progress_);
      visit(top);
    }
  }

  void surveyStrip() {
    for (const glm::vec4& texel : strip_) {
      const double value = isVector() ? glm::length(texel) : texel.x;
      seen_ = {std::min(seen_.min, value), std::max(seen_.max, value)};
      clipped_ += !mustMeasure() && (value < range_.min || value > range_.max) ? 1 : 0;
    }
  }

  void chooseRange() {
    for (int picture = 0; mustMeasure() && picture < projection_.pictures(); ++picture) {
      forEachStrip(picture, 0, [&](int) { surveyStrip(); });
    }
    if (isVector()) {
      const double longest =
          is(Product::Normals) ? 1 : request_.maxSpeed.value_or(std::max(seen_.max, 1e-9));
      range_ = {-longest, longest};
    } else {
      range_ =
          request_.range.value_or(isHeights() ? seen_ : Interval{0, is(Product::Slope) ? 90.0 : 1});
    }
  }

  template <typename Channel> void encodeStrip(int top, std::vector<std::byte>& bytes) const {
    const std::size_t width = projection_.size().x;
    const std::size_t pixelBytes = channels() * sizeof(Channel);
    const auto low = static_cast<float>(range_.min);
    const auto gain =
        static_cast<float>(range_.max > range_.min ? 1 / (range_.max - range_.min) : 0);
    bytes.resize(strip_.size() * pixelBytes);
    parallelFor(strip_.size(), width, [&](std::size_t first, std::size_t count) {
      for (std::size_t i = first; i < first + count; ++i) {
        glm::vec4 value = strip_[i];
        if (isVector()) {
          value = {projection_.stored(value, static_cast<int>(i - first),
                                      top + static_cast<int>(first / width)),
                   0};
        }
        glm::vec<4, Channel> pixel;
        if constexpr (std::is_integral_v<Channel>) {
          pixel = glm::clamp((value - low) * gain, 0.0F, 1.0F) *
                      float{std::numeric_limits<Channel>::max()} +
                  0.5F;
        } else {
          pixel = isGrey()    ? value
                  : isColor() ? glm::vec4(decodeSrgb(value), value.a)
                              : (value - low) * gain;
        }
        std::memcpy(&bytes[i * pixelBytes], &pixel, pixelBytes);
      }
    });
  }

  void writePicture(int picture, std::size_t set, AtomicFile& file) {
    const auto writer =
        formatAs<RasterFormat>(formatOf(request_))
            .open(file, {projection_.size(), channels(), bits_, isColor() && bits_ != 32});
    std::vector<std::byte> bytes;
    forEachStrip(picture, set, [&](int top) {
      if (!mustMeasure() && (isGrey() || is(Product::Flowmap))) {
        surveyStrip();
      }
      bits_ == 32   ? encodeStrip<float>(top, bytes)
      : bits_ == 16 ? encodeStrip<std::uint16_t>(top, bytes)
                    : encodeStrip<std::uint8_t>(top, bytes);
      writer->writeRows(bytes);
    });
    writer->finish();
    file.close();
  }

  [[nodiscard]] std::string json() const {
    nlohmann::ordered_json json = {{"width", projection_.size().x},
                                   {"height", projection_.size().y},
                                   {"projection", request_.cube ? "cube" : "equirectangular"}};
    if (isGrey()) {
      json["min"] = range_.min;
      json["max"] = range_.max;
    }
    if (is(Product::Height)) {
      json["metres"] = request_.metres.value_or(scene_.surface.metres);
    }
    if (is(Product::Flowmap)) {
      json["max_speed"] = range_.max;
      json["green"] = greenNames[static_cast<int>(greenOf(request_))];
    }
    for (std::size_t layer = 0; layer < maskNames().size(); ++layer) {
      json["layers"].push_back(
          {{"name", maskNames()[layer]},
           {"file", planetMapFilesOf(request_, layer / 4).front().filename().string()},
           {"in", channelNames[layer % 4]}});
    }
    return json.dump(2, ' ', false, nlohmann::ordered_json::error_handler_t::replace) + "\n";
  }

  void addWarnings(Warnings& warnings) const {
    const double share = static_cast<double>(clipped_) / projection_.pictures() /
                         projection_.size().x / projection_.size().y;
    if (const double samples = 1 / (widestCells_ * projection_.spacing());
        samples < 2 && !is(Product::Weather) && !isGasGiant(scene_)) {
      warnings.push_back(
          fmt::format("a cell of the noise's first octave is only {:.3g} samples wide, and needs 2 "
                      "or more. Raise --size, or lower noise.frequency.",
                      samples));
    }
    if (isGasGiant(scene_) && !isColor()) {
      warnings.emplace_back("a gas giant has no land, so this map is even. Export its colors.");
    } else if (isGrey()) {
      warnIfPoorDataRange(request_, seen_, share, warnings);
      warnIfNoWater(request_.product, scene_, warnings);
    } else if (is(Product::Flowmap)) {
      warnIfPoorMaxSpeed(request_, range_.max, seen_.max, share, warnings);
    }
  }

  const Scene& scene_;
  const ExportRequest& request_;
  Progress& progress_;
  int bits_;
  Projection projection_;
  PlanetTexels texels_;
  double widestCells_; ///< Of the noise, in one world unit.
  std::size_t sets_;
  double strips_;
  std::size_t stripsDone_ = 0;
  std::vector<glm::vec4> strip_;
  Interval range_;                     ///< What the least and the greatest whole number stand for.
  Interval seen_{HUGE_VAL, -HUGE_VAL}; ///< Of a quantity, or a vector's length.
  std::size_t clipped_ = 0;
};

} // namespace

std::string exportPlanetMaps(const Scene& scene, const SphereField& land,
                             const ExportRequest& request, FileSet& files, Progress& progress,
                             Warnings& warnings) {
  PlanetMapExport job(scene, land, request, progress);
  job.writeTo(files, warnings);
  return job.report();
}

} // namespace curlscape
