#include <algorithm>

#include "curlscape/scene/detail/table.h"
#include "curlscape/scene/views.h"

namespace curlscape::detail {
namespace {

void addShapeAndCraterRows(Table<SurfaceSettings> table) {
  static constexpr std::string_view shapes[] = {"square", "sphere"};
  table.begin(Section::Surface, ~stale::picture);
  table
      .add("shape", &SurfaceSettings::shape, "Shape",
           "A square that is 1 wide, or a planet of radius 1, which reads the noise in 3D.")
      .names(shapes);

  table.begin(Section::Craters, stale::terrain);
  table
      .add("craters", &SurfaceSettings::craters, "Craters",
           "How thickly impact craters of many sizes cover a sphere. 0 is off.")
      .range({0, 1});
  table
      .add("crater_size", &SurfaceSettings::craterSize, "Crater Size",
           "The width of the greatest crater, with what it threw out.")
      .logRange({0.05, 1}, {0.005, 2})
      .when({[](const Scene& s) { return s.surface.craters > 0; }, "Craters above 0"});
}

void addSpaceRows(Table<DisplaySettings> table) {
  const auto isLit = [](const Scene& s) { return s.display.shading == Shading::Lit; };
  table.begin(Section::Space, stale::opaque, {isLit, "lit shading"});
  table.add("space", &DisplaySettings::space, "Space",
            "Puts a sphere among stars, with a dark night side.");
  table
      .add("atmosphere", &DisplaySettings::atmosphere, "Atmosphere",
           "The air round a sphere, which glows at its edge and reddens its dusk. 0 is none.")
      .range({0, 2}, {0, 10});
  table
      .add("atmosphere_color", &DisplaySettings::atmosphereColor, "Air Color",
           "The colour that the atmosphere scatters.")
      .when({[=](const Scene& s) { return isLit(s) && s.display.atmosphere > 0; },
             "an Atmosphere above 0, and lit shading"});
}

void addWeatherRows(Table<WeatherSettings> table) {
  static constexpr std::string_view kinds[] = {"none", "clouds", "gas"};
  const Condition any{[](const Scene& s) { return s.weather.kind != WeatherKind::None; },
                      "clouds or gas as Weather"};
  table.begin(Section::Weather, stale::weather, any);
  table
      .add("kind", &WeatherSettings::kind, "Weather",
           "Colour that curl flow carries round a sphere: clouds over its land, or a gas giant, "
           "which has none.")
      .names(kinds)
      .stales(stale::weather | stale::terrain | stale::opaque)
      .when({});
  table.add("bands", &WeatherSettings::bands, "Bands", "Bands of wind, from pole to pole.")
      .range({0, 30}, {0, 64});
  table.add("jets", &WeatherSettings::jets, "Jets", "The speed of those winds, east and west.")
      .range({0, 3}, {-10, 10});
  table
      .add("eddies", &WeatherSettings::eddies, "Eddies",
           "The strength of the curl noise that stirs the bands into filaments.")
      .range({0, 3}, {0, 10});
  table
      .add("eddy_size", &WeatherSettings::eddySize, "Eddy Size", "The width of the largest eddies.")
      .logRange({0.04, 0.6}, {0.01, 2});
  table.add("storms", &WeatherSettings::storms, "Storms", "The number of lasting vortices.")
      .range({0, maxStorms});
  table.add("storm_size", &WeatherSettings::stormSize, "Storm Size", "The radius of the greatest.")
      .logRange({0.04, 0.4}, {0.01, 0.5})
      .when(
          both({[](const Scene& s) { return s.weather.storms > 0; }, "Weather, and a storm"}, any));
  table.add("seed", &WeatherSettings::seed, "Seed", "Picks other weather.")
      .range({-2147483648.0, 2147483647})
      .setting.isSeed = true;
  table
      .add("resolution", &WeatherSettings::resolution, "Resolution",
           "Texels along each of the six faces that the weather is drawn from.")
      .logRange({128, 1536}, {16, 2048});

  table.begin(Section::Weather, 0, any);
  table
      .add("loop", &WeatherSettings::loop, "Loop",
           "The seconds after which the weather repeats, so a longer loop is slower. At 0 it "
           "holds still.")
      .range({0, 60}, {0, longestLoop});

  table.begin(
      Section::Clouds, 0,
      {[](const Scene& s) { return s.weather.kind == WeatherKind::Clouds; }, "clouds as Weather"});
  table.add("cover", &WeatherSettings::cover, "Cover", "About the share of the sky that is cloudy.")
      .range({0, 1});
  table.add("cloud_color", &WeatherSettings::cloudColor, "Cloud Color",
            "The colour of the clouds.");

  table.begin(
      Section::Gas, 0,
      {[](const Scene& s) { return s.weather.kind == WeatherKind::Gas; }, "gas as Weather"});
  table.add("coloring", &WeatherSettings::coloring, "Coloring",
            "A gas giant's colours, from its dark belts to its bright zones.");
  table.add("storm_color", &WeatherSettings::stormColor, "Storm Color",
            "That of its greatest storm.");
  table.add("pole_color", &WeatherSettings::poleColor, "Pole Color", "That of its poles.");
}

/// An item's key is given without its number, and a dot at the end stands for any key that follows.
bool isAmong(const Setting& row, std::initializer_list<std::string_view> keys) {
  const std::string key =
      row.listKey.empty() ? row.key : row.listKey + '.' + std::string(row.keyInItem());
  return std::ranges::any_of(keys, [&](std::string_view each) {
    return each.ends_with('.') ? key.starts_with(each) : key == each;
  });
}

void limitToShape(Setting& row) {
  const Section section = row.section;
  if (section == Section::Rivers || section == Section::Landscape || section == Section::Air ||
      section == Section::MaterialRelief ||
      isAmong(row, {"surface.tiles", "surface.island", "display.block", "display.block_color",
                    "display.rivers", "light.occlusion", "surface_flow.kill_at_edge",
                    "flow.terrain", "noise.dimensions", "noise.seamless", "layers.keep",
                    "layers.resistance", "materials.facing", "materials.facing_width",
                    "materials.facing_bias", "scatter", "scatter."})) {
    row.onlyShape = SurfaceShape::Square;
  } else if (section == Section::Craters || section == Section::Space ||
             isAmong(row, {"weather.", "materials.min_latitude", "materials.max_latitude",
                           "materials.latitude_bias"})) {
    row.onlyShape = SurfaceShape::Sphere;
  }
  if (isAmong(row, {"display.water_level", "layers.height", "layers.base", "layers.mask_height"})) {
    row.sliderOnSphere = {-0.06, 0.06};
  } else if (row.key == "display.water_clarity") {
    row.sliderOnSphere = {0.0002, 0.05};
  }
  row.needsLand =
      !isAmong(row, {"surface.shape", "weather."}) &&
      (row.onlyShape == SurfaceShape::Square ||
       (row.stales & (stale::ground | stale::colors)) != 0 || section == Section::Normals ||
       section == Section::SurfaceFlow || section == Section::Arrows ||
       isAmong(row, {"materials", "gizmos.lattice", "display.water", "display.water_level",
                     "display.water_color", "display.water_clarity", "display.contours",
                     "display.contour_spacing"}));
}

} // namespace

void addSphereRows(const Table<Scene>& table) {
  addShapeAndCraterRows(table.part("surface", &Scene::surface));
  addSpaceRows(table.part("display", &Scene::display));
  addWeatherRows(table.part("weather", &Scene::weather));
}

void limitToShapes(std::vector<Setting>& rows) {
  for (Setting& row : rows) {
    limitToShape(row);
    std::ranges::for_each(row.items, limitToShapes);
  }
}

} // namespace curlscape::detail
