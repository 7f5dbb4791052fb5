// Every step but the last writes a virtual raster, which holds no samples. The size is thus known,
// and checked, before any work is done.

#include "curlscape/elevation/gdal/gdal_reader.h"

#include <algorithm>

#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "curlscape/elevation/detail/mosaic.h"
#include "curlscape/elevation/formats/table.h"
#include "curlscape/elevation/gdal/gdal_programs.h"
#include "curlscape/elevation/gdal/vrt_check.h"
#include "curlscape/elevation/geo/placement.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

using GdalWords = std::vector<std::string>;

GdalWords operator+(GdalWords first, const GdalWords& second) {
  first.insert(first.end(), second.begin(), second.end());
  return first;
}

struct GdalDataset {
  GdalWords input; ///< The drivers that may open it, and its name.
  glm::dvec2 size{0};
  std::string system{};                 ///< Well-known text.
  std::vector<std::string> variables{}; ///< Of a netCDF file that has several.
};

class GdalReader {
public:
  GdalReader(const RasterSource& source, const std::string& why)
      : source_(source), why_(why), programs_(why, source.progress) {}

  Raster read(std::span<const Path> files, bool wantsDegrees) {
    std::vector<GdalDataset> tiles;
    for (const Path& file : files) {
      source_.progress.report(0.1 * static_cast<double>(tiles.size()) /
                              static_cast<double>(files.size()));
      tiles.push_back(open(file));
    }
    GdalDataset whole = tiles.size() > 1 ? join(tiles) : tiles.front();
    if (!wantsDegrees) {
      Raster raster = translate(whole);
      if (raster.system.kind != ReferenceSystem::Kind::Distorted) {
        return raster;
      }
    }
    return translate(describe({warp(whole.input, "EPSG:4326")}));
  }

private:
  GdalDataset describe(const GdalWords& input) {
    const std::string text =
        programs_.run(GdalWords{"gdalinfo", "-json", "-norat", "-noct", "-nofl"} + input);
    GdalDataset dataset{input};
    try {
      const auto json = nlohmann::json::parse(text.substr(std::min(text.find('{'), text.size())));
      using Pointer = nlohmann::json::json_pointer;
      dataset.size = {json.at("size").at(0).get<double>(), json.at("size").at(1).get<double>()};
      dataset.system = json.value(Pointer("/coordinateSystem/wkt"), "");
      const nlohmann::json parts =
          json.value(Pointer("/metadata/SUBDATASETS"), nlohmann::json::object());
      for (const auto& part : parts.items()) {
        if (part.key().ends_with("_NAME") && json.at("bands").empty()) {
          dataset.variables.push_back(part.value().get<std::string>());
        }
      }
    } catch (const nlohmann::json::exception&) {
      throw InputError(fmt::format("{}, and gdalinfo gave no size for it.", why_));
    }
    return dataset;
  }

  GdalDataset open(const Path& file) {
    const HeightFormat* format = heightFormatOf(file);
    if (format == nullptr || format->gdalDrivers.empty()) {
      throw InputError(fmt::format("{}, and {} cannot join in that. Save it as a GeoTIFF.", why_,
                                   file.string()));
    }
    if (extensionOf(file) == ".vrt") {
      (void)localSourcesOf(file);
    }
    GdalWords input;
    for (const std::string_view driver : format->gdalDrivers) {
      input = input + GdalWords{"-if", std::string(driver)};
    }
    input.push_back(absolute(file).string()); // It cannot pass for a flag or a service.
    GdalDataset dataset = describe(input);
    if (!dataset.variables.empty()) {
      input.back() = heightVariableOf(dataset.variables);
      assumptions_.push_back(
          fmt::format("Of its variables, {} is taken as the height.",
                      inQuotes(input.back().substr(input.back().rfind(':') + 1))));
      dataset = describe(input);
    }
    return dataset;
  }

  static const std::string& heightVariableOf(const std::vector<std::string>& variables) {
    for (const std::string_view start : {"elev", "height", "topo", "dem", "z", "alt", "band1"}) {
      for (const std::string& variable : variables) {
        if (lowerCase(variable.substr(variable.rfind(':') + 1)).starts_with(start)) {
          return variable;
        }
      }
    }
    return variables.front();
  }

  std::string warp(const GdalWords& input, const std::string& system) {
    std::string warped = programs_.newFile(".vrt");
    programs_.run(GdalWords{"gdalwarp", "-q", "-of", "VRT", "-r", "cubic", "-ot", "Float32",
                            "-dstnodata", "nan", "-t_srs", system} +
                  input + GdalWords{warped});
    return warped;
  }

  GdalDataset join(const std::vector<GdalDataset>& tiles) {
    const std::string list = programs_.newFile(".txt");
    std::string names;
    double mostSamples = 0;
    for (const GdalDataset& tile : tiles) {
      std::string part = programs_.newFile(".vrt"); // gdalbuildvrt wants one type of sample.
      programs_.run(
          GdalWords{"gdal_translate", "-q", "-of", "VRT", "-b", "1", "-ot", "Float32", "-unscale"} +
          tile.input + GdalWords{part});
      if (tile.system != tiles[0].system && !tile.system.empty() && !tiles[0].system.empty()) {
        part = warp({part}, tiles[0].system);
      }
      names += part + '\n';
      mostSamples = std::max(mostSamples, tile.size.x * tile.size.y);
    }
    writeFile(pathFromUtf8(list), names);
    const std::string joined = programs_.newFile(".vrt");
    programs_.run({"gdalbuildvrt", "-q", "-resolution", "highest", "-r", "bilinear", "-vrtnodata",
                   "nan", "-allow_projection_difference", "-input_file_list", list, joined});
    if (sourceCountOf(joined) < tiles.size()) {
      throw InputError(
          fmt::format("{}, and some of them do not say where they lie, or are turned.", why_));
    }
    GdalDataset whole = describe({joined});
    // Coarser tiles are made as fine as the finest.
    requireMosaicFits(source_, whole.size, mostSamples * static_cast<double>(tiles.size()));
    return whole;
  }

  /// gdalbuildvrt leaves out a tile that it cannot place, and still succeeds.
  static std::size_t sourceCountOf(const std::string& vrt) {
    const Path path = pathFromUtf8(vrt);
    const std::string text = readBytes(openToRead(path).get(), stampOf(path).size, vrt);
    return std::ranges::count_if(
        split(text, '<'), [](std::string_view tag) { return tag.starts_with("SourceFilename"); });
  }

  Raster translate(const GdalDataset& dataset) {
    Raster().setSize(source_, std::llround(dataset.size.x), std::llround(dataset.size.y));
    const std::string name = programs_.newFile(".tif");
    source_.progress.report(0.1);
    programs_.run(GdalWords{"gdal_translate", "-q", "-of", "GTiff", "-b", "1", "-ot", "Float32",
                            "-colorinterp", "gray"} +
                  dataset.input + GdalWords{name});
    const File file = openToRead(pathFromUtf8(name));
    const ProgressPart part(source_.progress, 0.3, 0.8);
    Raster raster =
        readTiff({file.get(), stampOf(pathFromUtf8(name)).size, source_.path, source_.progress});
    placeByNeighbours(source_.path, raster);
    turnNorthUp(raster);
    raster.assumptions = assumptions_;
    return raster;
  }

  const RasterSource& source_;
  const std::string& why_;
  GdalPrograms programs_;
  Warnings assumptions_;
};

} // namespace

Raster readThroughGdal(std::span<const Path> files, const RasterSource& source,
                       const std::string& why, bool wantsDegrees) {
  return GdalReader(source, why).read(files, wantsDegrees);
}

} // namespace curlscape::detail
