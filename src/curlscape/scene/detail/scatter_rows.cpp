#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {
namespace {

void addRowsOfScatter(Table<Scatter> table) {
  table.begin(Section::Scatter);
  table.add("kind", &Scatter::kind, "Kind", "What it is. 'model' takes your own .glb file.")
      .names(namesOf<ScatterKind>());
  table.onlyFor(
      table.where([](const Scatter& each) { return each.kind == ScatterKind::Model; }, "a model"));
  table.add("file", &Scatter::file, "File",
            "A .glb file, with y up. It stands on its lowest point.");
  table.onlyFor({});
  table.add("material", &Scatter::material, "Grows On",
            "The name of the material that it grows on. Without one, it grows anywhere.");
  table.add("spacing", &Scatter::spacing, "Spacing", "The least distance between two.")
      .length()
      .logRange({0.00002, 0.1}, {1e-6, 10});
  table
      .add("size", &Scatter::size, "Size",
           "The height of the tallest, up to 8 spacings. At 0 it suits the spacing.")
      .length()
      .logRange({0.00002, 0.1}, {0, 80});
  table
      .add("coverage", &Scatter::coverage, "Coverage",
           "The share of the places that have an object.")
      .range({0, 1});
  table.add("clumping", &Scatter::clumping, "Clumping", "Gathers them into groves, with clearings.")
      .range({0, 1});
  table.add("color", &Scatter::color, "Color",
            "Of the leaves or the stone. Black is the kind's own.");

  table.begin(Section::ScatterMore);
  table.add("name", &Scatter::name, "Name", "What the list and the exports call it.");
  table.add("enabled", &Scatter::enabled, "Enabled", "Whether it is placed.");
  table.add("second_color", &Scatter::secondColor, "Second Color",
            "Each object has a colour between the two. Black is one that goes with the first.");
  table
      .add("size_range", &Scatter::sizeRange, "Size Range",
           "How much shorter than the tallest the shortest is, as a share.")
      .range({0, 0.95});
  table.add("clump_size", &Scatter::clumpSize, "Clump Size", "The width of a grove, in spacings.")
      .logRange({4, 200}, {3, 10000});
  table
      .add("lean", &Scatter::lean, "Lean",
           "0 stands upright, and 1 leans with the slope. Below 0, the kind decides.")
      .range({0, 1}, {-1, 1});
  table
      .add("max_slope", &Scatter::maxSlope, "Max Slope",
           "The steepest ground that it stands on, in degrees.")
      .range({0, 90});
  table.add("seed", &Scatter::seed, "Seed", "Another number gives other places.")
      .range({0, 1000}, {INT32_MIN, INT32_MAX})
      .setting.isSeed = true;
}

} // namespace

void addScatterRows(Table<Scene> table) {
  table.begin(Section::Scatter, stale::scatter | stale::opaque);
  table.addList({"scatter", "Scatter", "Object", "Trees, bushes, grass, rocks or your own models."},
                &Scene::scatter, maxScatterEntries, addRowsOfScatter);
}

} // namespace curlscape::detail
