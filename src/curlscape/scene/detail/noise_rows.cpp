#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {
namespace {

/// A baked table is always seamless.
Condition notBaked(const NoiseGroup& group) {
  return {[isFlow = group.section == Section::FlowNoise](const Scene& scene) {
            return !isFlow || scene.flow.derivatives != FlowDerivatives::Baked;
          },
          "derivatives that are not baked: the table is always seamless"};
}

void addShapeRows(Table<NoiseSettings>& table, const NoiseGroup& group) {
  static constexpr std::string_view fades[] = {"quintic", "cubic", "linear", "none"};
  static constexpr std::string_view fractals[] = {"sum", "ridged", "billow"};
  table.begin(group.shapeSection, group.stales);
  table
      .add("fade", &NoiseSettings::fade, "Fade",
           "How the corners of a cell blend. 'none' shows the raw cells.")
      .names(fades)
      .when(table.where([](const NoiseSettings& noise) { return usesFade(noise.type); },
                        "value or perlin noise"));
  table
      .add("fractal", &NoiseSettings::fractal, "Fractal",
           "Folds each octave into sharp ridges or round billows.")
      .names(fractals);
  table
      .add("warp", &NoiseSettings::warp, "Warp",
           "Bends the noise by another noise, in cells of the first octave. 0 is off.")
      .range({0, 2}, {0, 10});
  table
      .add("seamless", &NoiseSettings::seamless, "Seamless",
           "Repeats with period 1. Frequencies snap to the lattice; rotation and scale are set "
           "aside.")
      .when(notBaked(group));
  table.add("decorrelate", &NoiseSettings::decorrelate, "Decorrelate",
            "Shifts each octave by the seed, so that they do not all meet at the origin, and the "
            "world does not repeat.");
}

} // namespace

void addNoiseRows(Table<NoiseSettings> table, const NoiseGroup& group) {
  const Condition layered = table.where(
      [](const NoiseSettings& noise) { return noise.octaves > 1; }, "two or more octaves");
  const Condition free =
      both(table.where([](const NoiseSettings& noise) { return !noise.seamless; },
                       group.section == Section::FlowNoise
                           ? "Seamless to be off, and derivatives that are not baked"
                           : "Seamless to be off"),
           notBaked(group));

  table.begin(group.section, group.stales);
  table
      .add("offset", &NoiseSettings::offset, "Offset",
           "Moves the sampled region through the noise, after Rotation and Scale. On the surface, "
           "y is north.")
      .range({-10, 10}, {-1e9, 1e9});
  table
      .add("rotation", &NoiseSettings::rotation, "Rotation",
           "Turns the noise, in degrees: about z, then x, then y.")
      .range({-180, 180}, {-1e6, 1e6})
      .when(free);
  table
      .add("frequency", &NoiseSettings::frequency, "Frequency",
           "Cells of the first octave in one world unit.")
      .logRange({0.25, 64}, {0.001, 10000});
  table.add("octaves", &NoiseSettings::octaves, "Octaves", "Layers of ever finer noise to add up.")
      .range({1, 8}, {1, maxOctaves});
  table
      .add("lacunarity", &NoiseSettings::lacunarity, "Lacunarity",
           "How much finer each octave is than the one before.")
      .range({1, 4})
      .when(layered);
  table
      .add("persistence", &NoiseSettings::persistence, "Persistence",
           "The share of its amplitude that each octave passes to the next.")
      .range({0, 1})
      .when(layered);
  table
      .add("dimensions", &NoiseSettings::dimensions, "Dimensions",
           "Whether the noise reads x, or x and y, or all three.")
      .range({1, 3});
  table.add("type", &NoiseSettings::type, "Type", "The kind of noise in each octave.")
      .names(namesOf<NoiseType>());
  table
      .add("seed", &NoiseSettings::seed, "Seed",
           "Picks another pattern. 0 gives the tutorials' own.")
      .range({-2147483648.0, 2147483647})
      .setting.isSeed = true;
  table
      .add("scale", &NoiseSettings::scale, "Scale",
           "Multiplies the frequency along each axis, after the rotation.")
      .range({0, 4}, {-100, 100})
      .when(free)
      .setting.takesOneForAll = true;

  addShapeRows(table, group);
}

} // namespace curlscape::detail
