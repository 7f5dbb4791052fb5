#include "curlscape/export/maps/slice_sheets.h"

#include <algorithm>
#include <fmt/format.h>
#include <nlohmann/json.hpp>

#include "curlscape/export/formats/table.h"
#include "curlscape/export/maps/map_notes.h"

namespace curlscape {

namespace {

constexpr int mostSlices = 256;
constexpr int widestSheet = 16384;

/// An importer counts every cell of the sheet as a slice, so none may be left over.
int sheetColumnsFor(int slices) {
  int columns = static_cast<int>(std::ceil(std::sqrt(slices)));
  while (slices % columns != 0) {
    ++columns;
  }
  return columns;
}

struct SliceSheet {
  const ExportRequest& request;
  int size, channels;
  /// The channels of the cells of one slice of ours, with x fastest.
  std::function<std::vector<float>(int)> slice;

  /// Godot's z is our -z, as in a glTF file.
  [[nodiscard]] bool isMirrored() const { return request.engine == Engine::Godot; }

  template <typename Visit> void forEachSlice(const Progress& progress, const Visit& visit) const {
    for (int index = 0; index < size; ++index) {
      progress.report(static_cast<double>(index) / size);
      visit(index, slice(isMirrored() ? size - 1 - index : index));
    }
  }

  template <typename Component, typename Encode>
  void writeAs(AtomicFile& file, const Progress& progress, const Encode& encode) const {
    const int columns = sheetColumnsFor(size);
    const std::size_t line = static_cast<std::size_t>(size) * channels;
    const auto writer =
        formatAs<RasterFormat>(formatOf(request))
            .open(file, {{columns * size, size / columns * size}, channels, bitsOf(request)});
    std::vector<Component> band(line * columns * size);
    forEachSlice(progress, [&](int index, const std::vector<float>& values) {
      for (std::size_t i = 0; i < values.size(); ++i) {
        band[(i / line * columns + index % columns) * line + i % line] = encode(values[i]);
      }
      if ((index + 1) % columns == 0) {
        writer->writeRows(std::as_bytes(std::span(band)));
      }
    });
    writer->finish();
    file.close();
  }

  /// Whole numbers span `range`. `json` has the numbers that decode them.
  std::string write(Interval range, float (*asFloat)(float, Interval), nlohmann::ordered_json json,
                    FileSet& files, const Progress& progress) const {
    AtomicFile& file = files.emplace_back(request.output);
    if (bitsOf(request) == 32) {
      writeAs<float>(file, progress, [&](float value) { return asFloat(value, range); });
    } else if (bitsOf(request) == 16) {
      writeAs<std::uint16_t>(
          file, progress, [&](float value) { return wholeNumberFor<std::uint16_t>(value, range); });
    } else {
      writeAs<std::uint8_t>(
          file, progress, [&](float value) { return wholeNumberFor<std::uint8_t>(value, range); });
    }
    const int columns = sheetColumnsFor(size);
    json.update({{"size", size},
                 {"columns", columns},
                 {"rows", size / columns},
                 {"extent", request.extent.value_or(1)},
                 {"mirrored_z", isMirrored()}});
    addFile(files, jsonPathOf(request.output), json.dump(2) + "\n");
    return fmt::format("Wrote {0}: {1}×{1}×{1} cells, as {2} slices across and {3} down",
                       request.output.string(), size, columns, size / columns);
  }

  [[nodiscard]] std::string importSteps() const {
    const int columns = sheetColumnsFor(size);
    if (request.engine != Engine::Godot) {
      return "Import it with sRGB off.";
    }
    return fmt::format(
        "In Godot's Import dock, set Import As to Texture3D, Compress Mode to Lossless, "
        "and Slices to {} Horizontal and {} Vertical. Then press Reimport.",
        columns, size / columns);
  }
};

} // namespace

void requireSheetSize(int size) {
  if (size < 2 || size > mostSlices) {
    throw InputError(fmt::format("the size of a sheet of slices must be from 2 to {}, not {}.",
                                 mostSlices, size));
  }
  if (sheetColumnsFor(size) * size > widestSheet) {
    throw InputError(
        fmt::format("{} slices fill no sheet that is at most {} pixels wide. Try a --size of {}.",
                    size, widestSheet, (size + 8) / 16 * 16));
  }
}

std::string exportFieldSheet(const FieldCube& cube, const ExportRequest& request, FileSet& files,
                             Progress& progress, Warnings& warnings) {
  SliceSheet sheet{request, cube.size, 3, {}};
  float fastest = 0;
  sheet.slice = [&](int index) {
    std::vector<float> values;
    for (const glm::vec3& vector : cube.layer(index, {0, 1, 2})) {
      values.insert(values.end(), {vector.x, vector.y, sheet.isMirrored() ? -vector.z : vector.z});
      fastest = std::max(fastest, glm::length(vector));
    }
    return values;
  };
  if (const ProgressPart measuring(progress, 0, 0.4); !request.maxSpeed) {
    sheet.forEachSlice(progress, [](int, const std::vector<float>&) {});
  }
  const double full = request.maxSpeed.value_or(fastest > 0 ? fastest : 1);
  const ProgressPart writing(progress, 0.4, 1);
  const std::string report = sheet.write(
      {-full, full},
      [](float value, Interval range) { return static_cast<float>(0.5 + 0.5 * value / range.max); },
      {{"max_speed", full}}, files, progress);
  if (fastest > full && bitsOf(request) != 32) {
    warnings.push_back(fmt::format(
        "the fastest flow is {:.4g}, and was clipped. Give that, or a little more, as --max-speed.",
        fastest));
  }
  return fmt::format("{}, largest speed {:.9g}. {}\n", report, full, sheet.importSteps());
}

std::string exportVolume(const Scene& scene, const ExportRequest& request, FileSet& files,
                         Progress& progress, Warnings& warnings) {
  const Noise noise(scene.noise);
  const int size = sizeOf(request, scene);
  std::vector<float> centers(size);
  for (int cell = 0; cell < size; ++cell) {
    centers[cell] = static_cast<float>(((cell + 0.5) / size - 0.5) * request.extent.value_or(1));
  }
  Interval found{HUGE_VAL, -HUGE_VAL};
  const SliceSheet sheet{
      request, size, 1, [&](int index) {
        std::vector<float> values(centers.size() * centers.size());
        noise.sampleGrid({centers, centers, centers[index]}, {values});
        const auto [low, high] = std::ranges::minmax(values);
        found = {std::min<double>(found.min, low), std::max<double>(found.max, high)};
        return values;
      }};
  if (const ProgressPart measuring(progress, 0, 0.4); !request.range) {
    sheet.forEachSlice(progress, [](int, const std::vector<float>&) {});
  }
  const Interval range = request.range.value_or(found);
  const ProgressPart writing(progress, 0.4, 1);
  const std::string report = sheet.write(
      range, [](float value, Interval) { return value; }, {{"min", range.min}, {"max", range.max}},
      files, progress);
  if ((found.min < range.min || found.max > range.max) && bitsOf(request) != 32) {
    warnings.push_back(fmt::format(
        "the noise runs from {:.4g} to {:.4g}, and was clipped. Widen --range, or give none.",
        found.min, found.max));
  }
  if (scene.noise.dimensions < 3) {
    warnings.emplace_back(
        "the noise is not 3D, so the volume only repeats one slice. Set noise.dimensions to 3.");
  }
  return fmt::format("{}, from {:.6g} to {:.6g}. {}\n", report, range.min, range.max,
                     sheet.importSteps());
}

} // namespace curlscape
