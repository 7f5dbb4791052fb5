#pragma once

#include <cmath>
#include <optional>
#include <string>
#include <vector>

#include <glm/gtc/type_precision.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>
#include <glm/vec4.hpp>

#include "curlscape/elevation/geo/reference_system.h"
#include "curlscape/scene/height_file.h"

namespace curlscape::detail {

/// The part of the progress that a reader reports.
inline constexpr double readingShare = 0.6;
inline constexpr glm::vec3 lumaWeights{0.2126F, 0.7152F, 0.0722F}; ///< Of Rec. 709.

/// An open file, and what its reader needs to know.
struct RasterSource {
  std::FILE* file;
  std::uint64_t bytes;
  Path path;
  const Progress& progress;
  int longestSide = maxImageSide;
  Encoding encoding = Encoding::Auto;
  bool wantsHeaderOnly = false; ///< A reader then stops once it has the size and the place.

  /// As fseek(), but true if it succeeds.
  [[nodiscard]] bool seek(std::uint64_t offset, int from) const;
  /// Throws InputError: the file's name, then `cause`.
  [[noreturn]] void refuse(std::string_view cause) const;
  /// The same for what a library found. `kind` is the format's name.
  [[noreturn]] void refuseDamaged(std::string_view kind, std::string_view detail) const;
};

/// The numbers in a file, in its own row order. A void is not a number.
struct Raster {
  enum class Values : std::uint8_t {
    Numbers,     ///< Perhaps metres.
    Brightness,  ///< From 0 to `white`.
    PackedColor, ///< 65536 R + 256 G + B, which a float holds exactly.
  };

  glm::ivec2 size{0};
  std::vector<float> samples{};
  Values values = Values::Numbers;
  float white = 1;
  /// How far the file's rounding may have moved a sample, where that would show as steps.
  float rounding = 0;
  std::optional<Georeference> place{};
  ReferenceSystem system{};
  /// For a map that `export` wrote: the elevations of 0 and of `white`, in metres.
  std::optional<Interval> exported{};
  /// Of the samples that discard() has taken. It is upside down if there are none.
  Interval discarded{HUGE_VAL, -HUGE_VAL};
  double chromaSum = 0;
  double brightnessSum = 0;
  Warnings warnings{};
  Warnings assumptions{}; ///< As HeightFile's.

  /// Refuses a size past the limit. It takes no memory.
  void setSize(const RasterSource& source, std::int64_t columns, std::int64_t rows);
  /// Memory is filled only as far as rows are asked for, so a false size costs none.
  float* row(int index);
  /// Makes a void of a sample that has a number, but is no height.
  void discard(float& sample);
  /// Chooses the values for the pixels of a picture, whose components have 8 or 16 bits.
  void expectPixels(int bits, bool hasColor);
  /// The sample for a pixel. What is transparent is black.
  float sampleOf(const glm::vec4& pixel);
  /// Whether the pixels so far were more than grey.
  [[nodiscard]] bool isColored() const;
};

/// Files mark voids with the largest floats, not always saying so.
inline float heightOrVoid(double value) {
  return std::abs(value) < 1e30 ? static_cast<float>(value) : NAN;
}

/// Of the samples that are numbers. It is upside down if there are none.
Interval rangeOf(const std::vector<float>& samples);

} // namespace curlscape::detail
