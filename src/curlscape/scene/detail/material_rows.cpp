#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {

namespace {

void addPlaceRowsOfMaterial(Table<Material>& table) {
  table.begin(Section::MaterialPlace);
  table
      .add("min_height", &Material::minHeight, "Min Height",
           "Where it starts: 0 is the lowest ground on the square, and 1 the highest.")
      .range({0, 1});
  table.add("max_height", &Material::maxHeight, "Max Height", "Where it ends. At 1 it has no end.")
      .range({0, 1});
  table
      .add("min_metres", &Material::minMetres, "From Metres",
           "The elevation where it starts, as a snow line does. At -20000 it has no start.")
      .range({0, 6000}, materialMetresLimit);
  table
      .add("max_metres", &Material::maxMetres, "To Metres",
           "The elevation where it ends, as a tree line does. At 30000 it has no end.")
      .range({0, 6000}, materialMetresLimit);
  table
      .add("min_slope", &Material::minSlope, "Min Slope",
           "The least slope that it lies on, in degrees.")
      .range({0, 90});
  table
      .add("max_slope", &Material::maxSlope, "Max Slope",
           "The greatest slope that it holds on to, in degrees.")
      .range({0, 90});
  table
      .add("min_hollowness", &Material::minHollowness, "Min Hollowness",
           "From -1 on a sharp crest, through 0 on an even slope, to 1 in a gully.")
      .range({-1, 1});
  table
      .add("max_hollowness", &Material::maxHollowness, "Max Hollowness",
           "Below 0, it keeps to convex ground.")
      .range({-1, 1});
  table
      .add("min_wetness", &Material::minWetness, "Min Wetness",
           "From 0 on a crest to 1 in a great river. Without rivers, hollows reach 0.4.")
      .range({0, 1});
  table
      .add("max_wetness", &Material::maxWetness, "Max Wetness",
           "Below 1, it keeps away from the water.")
      .range({0, 1});
  table
      .add("facing", &Material::facing, "Facing",
           "The way that its slopes look, in degrees clockwise from north.")
      .range({0, 360}, {-360, 360});
  table
      .add("facing_width", &Material::facingWidth, "Facing Width",
           "The arc of directions round that, in degrees. 360 is all of them.")
      .range({0, 360});
  table
      .add("facing_bias", &Material::facingBias, "Favour Facing",
           "Spreads it past its ranges on slopes that look that way, as snow lasts in the shade.")
      .range({-1, 1});
  table
      .add("min_latitude", &Material::minLatitude, "Min Latitude",
           "On a sphere, the degrees north or south of the equator where it starts, as an ice cap "
           "does.")
      .range({0, 90});
  table
      .add("max_latitude", &Material::maxLatitude, "Max Latitude",
           "The degrees where it ends, as a desert does.")
      .range({0, 90});
  table
      .add("latitude_bias", &Material::latitudeBias, "Favour Poles",
           "Spreads it past its ranges toward the poles, as a snow line sinks, or below 0 toward "
           "the equator.")
      .range({-1, 1});
  table
      .add("hollow_bias", &Material::hollowBias, "Favour Hollows",
           "Spreads it past its ranges in hollows, or below 0 on crests.")
      .range({-1, 1});
  table.add("softness", &Material::softness, "Softness", "How wide its edge is. 0 is crisp.")
      .range({0, 2}, {0, 10});
  table.add("ragged", &Material::ragged, "Ragged Edge", "How much noise breaks its edge up.")
      .range({0, 2}, {0, 10});
}

void addRowsOfMaterial(Table<Material> table) {
  static constexpr std::string_view reliefs[] = {"none", "rough", "beds", "trees", "drifts"};
  table.begin(Section::Materials);
  table.add("name", &Material::name, "Name", "What the list and exported masks call it.");
  table.add("enabled", &Material::enabled, "Enabled", "Whether it is painted.");
  table.add("color", &Material::color, "Color", "Its main colour.");
  table
      .add("mottle", &Material::mottle, "Patches",
           "How much of the second colour shows, in patches or beds.")
      .range({0, 1});
  table.add("second_color", &Material::secondColor, "Second Color", "The colour of those patches.")
      .when(table.where([](const Material& each) { return each.mottle > 0; }, "Patches above 0"));
  table.add("opacity", &Material::opacity, "Opacity", "How fully it hides what is beneath.")
      .range({0, 1});

  addPlaceRowsOfMaterial(table);

  table.begin(Section::MaterialRelief);
  table
      .add("relief", &Material::relief, "Relief",
           "Its own fine shape, which Detail shows. Exported heights leave it out.")
      .names(reliefs);
  table
      .add("relief_size", &Material::reliefSize, "Relief Size",
           "The width of one bump, bed, tree or drift, in world units. Patches grow with it.")
      .length()
      .logRange({0.0001, 0.02}, {0.00001, 0.1});
  table
      .add("relief_strength", &Material::reliefStrength, "Relief Strength", "How high that stands.")
      .range({0, 1}, {0, 4})
      .when(table.where([](const Material& each) { return each.relief != MaterialRelief::None; },
                        "a Relief"));
  table
      .add("fold", &Material::fold, "Fold",
           "How much its beds are tilted and bent. At 0 they lie level.")
      .range({0, 1}, {0, 4})
      .when(table.where([](const Material& each) { return each.relief == MaterialRelief::Beds; },
                        "beds as Relief"));
}

} // namespace

void addMaterialRows(const Table<Scene>& table) {
  Table<SurfaceSettings> surface = table.part("", &Scene::surface);
  // A mesh is painted as it is sampled.
  surface.begin(Section::Materials, stale::materials | stale::heights);
  surface.addList({"materials", "Materials", "Material",
                   "Snow, rock, forest and more, painted in order over the ramp."},
                  &SurfaceSettings::materials, maxMaterials, addRowsOfMaterial);
}

} // namespace curlscape::detail
