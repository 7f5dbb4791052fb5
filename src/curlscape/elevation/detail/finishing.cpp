#include "curlscape/elevation/detail/finishing.h"

#include <algorithm>

#include <fmt/format.h>

#include "curlscape/elevation/detail/colors.h"
#include "curlscape/elevation/detail/repair.h"
#include "curlscape/elevation/geo/placement.h"
#include "curlscape/scene/setting.h"

namespace curlscape::detail {
namespace {

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

class Finisher {
public:
  Finisher(Raster raster, const RasterSource& source, const std::string& name)
      : raster_(std::move(raster)), source_(source), name_(name) {}

  HeightFile finish() {
    decodeColors(source_, raster_);
    findUndeclaredVoids(raster_);
    found_ = rangeOf(raster_.samples);
    if (found_.min > found_.max) {
      source_.refuse(fmt::format("holds no heights: all of its {}×{} samples are voids.",
                                 raster_.size.x, raster_.size.y));
    }
    file_.isExport = raster_.exported.has_value();
    file_.warnings = std::move(raster_.warnings);
    Warnings unitsAssumed = settleUnits(raster_);
    spacing_ = groundSpacingOf(raster_);
    if (isNumbers() && !file_.isExport) {
      convertToMetres();
      mend();
    }
    span_ = isNumbers() ? found_ : Interval{0, raster_.white};
    chooseElevations();
    dropAbsurdScale();
    fillAndSmooth();
    normalise();
    source_.progress.report(0.9);

    const glm::dvec2 sides = spacing_.value_or(glm::dvec2(1)) * glm::dvec2(raster_.size - 1);
    file_.image = std::make_shared<HeightImage>(std::move(raster_.samples), raster_.size,
                                                sides.y / sides.x, cliffRule(), source_.progress);
    if (spacing_ && raster_.place) {
      file_.place = raster_.place;
      file_.latitude =
          raster_.system.isOfEarth()
              ? raster_.system.latitudeAt(raster_.place->at(glm::dvec2(raster_.size - 1) / 2.0))
              : std::nullopt;
      std::ranges::move(unitsAssumed, std::back_inserter(raster_.assumptions));
    }
    file_.assumptions = std::move(raster_.assumptions);
    return std::move(file_);
  }

private:
  [[nodiscard]] bool isNumbers() const { return raster_.values == Raster::Values::Numbers; }

  void convertToMetres() {
    const ReferenceSystem& system = raster_.system;
    const bool isGridInFeet = std::abs(system.metresPerUnit - metresPerFoot) < 1e-3;
    file_.isTakenAsFeet = isGridInFeet && !system.metresPerHeightUnit;
    const double unit =
        system.metresPerHeightUnit.value_or(isGridInFeet ? system.metresPerUnit : 1);
    if (unit == 1 || !(unit >= 1e-3 && unit <= 1e3)) {
      return;
    }
    for (float& sample : raster_.samples) {
      sample = static_cast<float>(sample * unit);
    }
    raster_.rounding *= static_cast<float>(unit);
    raster_.discarded = {raster_.discarded.min * unit, raster_.discarded.max * unit};
    found_ = rangeOf(raster_.samples);
  }

  /// Numbers with no place may be in any unit, so only a survey is judged by what land is like.
  void mend() {
    const Interval given = {std::min(found_.min, raster_.discarded.min),
                            std::max(found_.max, raster_.discarded.max)};
    const double cell = spacing_ ? std::max(spacing_->x, spacing_->y) : 0;
    if (const std::size_t zeros = spacing_ ? discardZeroCollar(raster_) : 0; zeros > 0) {
      mended_ += zeros;
      warn(
          fmt::format("has {} of 0 m, far below its land, which are filled from the ground around.",
                      counted(zeros, "sample")));
    }
    if (const Spikes spikes = spacing_ ? discardSpikes(raster_, cell) : Spikes();
        spikes.count > 0) {
      warn(fmt::format("has {}, mended from the ground around: {}{:.6g} m at column {}, row {}.",
                       counted(spikes.count, "spike"), spikes.count > 1 ? "the first is " : "",
                       spikes.firstHeight, spikes.firstPlace.x, spikes.firstPlace.y));
      mended_ += spikes.count;
    }
    if (const std::size_t flooded = floodSeaVoids(raster_, cell); flooded > 0) {
      warn(fmt::format(
          "has no data for {} that a shore at about 0 m surrounds. They are taken as sea.",
          counted(flooded, "sample")));
    }
    found_ = rangeOf(raster_.samples);
    if (const double relief = found_.max - found_.min;
        relief > 0 && (given.min != found_.min || given.max != found_.max)) {
      file_.unmended = {(given.min - found_.min) / relief, (given.max - found_.min) / relief};
    }
  }

  void chooseElevations() {
    constexpr double leastRelief = 10; // Numbers with no scale that span less are hardly metres.
    constexpr double highestLand = 9000;
    if (const std::optional<Interval> exported = raster_.exported) {
      file_.elevations =
          isNumbers() ? Interval{span_.min * exported->max, span_.max * exported->max} : *exported;
    } else if (isNumbers() ? spacing_ || found_.max - found_.min > leastRelief
                           : spacing_ && raster_.white > 255 && found_.max < highestLand) {
      file_.elevations = span_; // A 16-bit picture with a world file is a survey too.
    }
  }

  /// Keeps the scene that shows the file within the limits of its settings.
  void dropAbsurdScale() {
    if (!spacing_ || !file_.elevations) {
      spacing_.reset();
      return;
    }
    const glm::dvec2 sides = *spacing_ * glm::dvec2(raster_.size - 1);
    const double shorter = std::min(sides.x, sides.y);
    const double furthest =
        std::max(std::abs(file_.elevations->min), std::abs(file_.elevations->max));
    if (sides.x >= metresLimit.min && sides.y >= metresLimit.min && shorter <= metresLimit.max &&
        std::max(sides.x, sides.y) <= layerSizeLimit.max * shorter &&
        2 * furthest <= layerHeightLimit.max * shorter) {
      file_.width = sides.x;
      return;
    }
    spacing_.reset();
    warn(fmt::format("says that it is {:.4g} by {:.4g} m, which does not suit its heights, so it "
                     "has no scale. Set the layer's height yourself.",
                     sides.x, sides.y));
  }

  void fillAndSmooth() {
    file_.voids = fillVoids(raster_, source_.progress) - mended_;
    if (file_.voids > 0) {
      warn(fmt::format("has {}, filled smoothly from the ground around.",
                       counted(file_.voids, "void")));
    }
    if (found_.min == found_.max) {
      warn("is flat: all its samples are the same. Check that it is the right file.");
    } else if (raster_.rounding > 0) {
      smoothSteps(raster_, source_.progress);
    }
  }

  /// To 0..1, from the span.
  void normalise() {
    const double gain = span_.max > span_.min ? 1 / (span_.max - span_.min) : 0;
    const auto share = [&](double sample) { return (sample - span_.min) * gain; };
    std::size_t submerged = 0;
    const Interval metres = file_.elevations.value_or(Interval{1, 1});
    for (float& sample : raster_.samples) {
      submerged += metres.min + share(sample) * (metres.max - metres.min) <= 1e-6 ? 1 : 0;
      sample = static_cast<float>(share(sample));
    }
    file_.used = {share(found_.min), share(found_.max)};
    file_.seaShare = static_cast<double>(submerged) / static_cast<double>(raster_.samples.size());
  }

  /// A step of 45° is a cliff, and so is a far lower one that rises from the sea.
  [[nodiscard]] CliffRule cliffRule() const {
    constexpr double shoreShare = 0.1;
    constexpr double highestSea = 0.5;
    constexpr double unscaledCliff = 0.1;    // Of the relief.
    constexpr Interval shoreMetres{2.5, 10}; // More than whole metres step by on a plain.
    const double relief = file_.used.max - file_.used.min;
    if (!spacing_ || !file_.elevations || !(relief > 0)) {
      const glm::vec2 step(static_cast<float>(unscaledCliff * relief));
      return {step, step};
    }
    const double metres = file_.elevations->max - file_.elevations->min;
    const glm::dvec2 step = glm::max(*spacing_, shoreMetres.min);
    return {step / metres, glm::clamp(shoreShare * step, shoreMetres.min, shoreMetres.max) / metres,
            static_cast<float>((highestSea - file_.elevations->min) / metres)};
  }

  void warn(std::string_view words) {
    file_.warnings.push_back(fmt::format("{} {}", name_, words));
  }

  Raster raster_;
  const RasterSource& source_;
  const std::string& name_;
  HeightFile file_;
  Interval found_; ///< The lowest and the highest sample.
  Interval span_;  ///< The samples that become 0 and 1.
  std::optional<glm::dvec2> spacing_;
  std::size_t mended_ = 0; ///< Samples that have had a warning of their own.
};

} // namespace

HeightFile finishHeightFile(Raster raster, const RasterSource& source, const std::string& name) {
  return Finisher(std::move(raster), source, name).finish();
}

} // namespace curlscape::detail
