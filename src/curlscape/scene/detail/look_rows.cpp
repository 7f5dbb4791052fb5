#include "curlscape/scene/detail/table.h"
#include "curlscape/scene/views.h"

namespace curlscape::detail {
namespace {

bool isLit(const Scene& scene) { return scene.display.shading == Shading::Lit; }

void addLightRows(Table<LightSettings> table) {
  const Condition lit{isLit, "lit shading"};
  table.begin(Section::Light, stale::opaque,
              {[](const Scene& s) { return s.display.shading <= Shading::Lambert; },
               "lit or lambert shading"});
  table
      .add("azimuth", &LightSettings::azimuth, "Sun Direction",
           "Where the sun stands, in degrees clockwise from north.")
      .range({0, 360}, {-360, 360})
      .stales(stale::shadows | stale::opaque);
  table
      .add("elevation", &LightSettings::elevation, "Sun Height",
           "The sun's height above the horizon, in degrees.")
      .range({0, 90});
  table.add("intensity", &LightSettings::intensity, "Intensity", "The strength of the sun.")
      .range({0, 3}, {0, 100});
  table.add("color", &LightSettings::color, "Sun Color", "The colour of the sun.");
  table
      .add("ambient", &LightSettings::ambient, "Ambient",
           "The strength of the light from sky and ground.")
      .range({0, 3}, {0, 100});

  table.begin(Section::Light, stale::opaque, lit);
  table
      .add("sky", &LightSettings::sky, "Sky Color",
           "The light from above, which fills the shadows.")
      .when({[](const Scene& s) { return isLit(s) && !s.display.sky; },
             "lit shading, and Sky to be off"});
  table.add("ground", &LightSettings::ground, "Ground Color", "The light from below.");
  table.add("occlusion", &LightSettings::occlusion, "Occlusion", "How much valleys darken.")
      .range({0, 1});
  table.add("shadows", &LightSettings::shadows, "Shadows", "Lets the terrain cast shadows.");
  table
      .add("softness", &LightSettings::softness, "Shadow Blur",
           "The sun's radius in degrees. A larger sun blurs the shadows.")
      .range({0.5, 20}, {0.1, 45})
      .when({[](const Scene& s) { return isLit(s) && s.light.shadows; }, "Shadows"});
}

void addDisplayRows(Table<DisplaySettings> table) {
  static constexpr std::string_view shadings[] = {"lit",     "lambert", "unlit",
                                                  "normals", "slope",   "error"};
  const Condition water{[](const Scene& s) { return isLit(s) && s.display.water; },
                        "Water, and lit shading"};
  const Condition anyWater{
      [](const Scene& s) { return isLit(s) && (s.display.water || s.surface.rivers > 0); },
      "Water or Rivers, and lit shading"};
  const Stale flooding = stale::water | stale::relief | stale::opaque;
  table.begin(Section::Look, stale::opaque);
  table
      .add("shading", &DisplaySettings::shading, "Shading",
           "Full light, plain Lambert, or a map: colour, normals, slope, or the angle from the "
           "analytical normal.")
      .names(shadings)
      .stales(flooding | stale::materials);
  table
      .add("error_range", &DisplaySettings::errorRange, "Error Range",
           "The angle, in degrees, that gets the hottest colour.")
      .logRange({0.1, 45}, {0.1, 180})
      .when({[](const Scene& s) { return s.display.shading == Shading::Error; }, "error shading"});
  table.add("contours", &DisplaySettings::contours, "Contours", "Draws lines of equal height.");
  table
      .add("contour_spacing", &DisplaySettings::contourSpacing, "Contour Spacing",
           "The height from one line to the next.")
      .length()
      .logRange({0.002, 0.2}, {0.0001, 100})
      .when({[](const Scene& s) { return s.display.contours; }, "Contours"});
  table
      .add("water", &DisplaySettings::water, "Water",
           "Floods the terrain. Exports hold the dry ground.")
      .stales(flooding)
      .when({isLit, "lit shading"});
  table
      .add("water_level", &DisplaySettings::waterLevel, "Water Level",
           "The height of the water's surface.")
      .length()
      .range({-0.5, 0.5}, {-100, 100})
      .stales(flooding)
      .when(water);
  table.add("water_color", &DisplaySettings::waterColor, "Water Color", "The colour of deep water.")
      .when(anyWater);
  table
      .add("water_clarity", &DisplaySettings::waterClarity, "Water Clarity",
           "The depth to which the ground shows.")
      .logRange({0.002, 0.3}, waterClarityLimit)
      .length()
      .when(anyWater);
  table
      .add("rivers", &DisplaySettings::rivers, "River Water",
           "Shows the water in rivers, their lakes and their sea. Exports hold the dry ground.")
      .stales(flooding)
      .when({[](const Scene& s) { return isLit(s) && s.surface.rivers > 0; },
             "Rivers, and lit shading"});
  table.add("block", &DisplaySettings::block, "Solid Block", "Gives the terrain sides and a base.")
      .when({[](const Scene& s) { return isLit(s) && !showsHorizon(s); },
             "lit shading, and an Extent short of the horizon"});
  table.add("block_color", &DisplaySettings::blockColor, "Block Color", "The colour of the sides.")
      .when({[](const Scene& s) { return isLit(s) && s.display.block; }, "Solid Block"});

  table.begin(Section::Background);
  table.add("background_top", &DisplaySettings::backgroundTop, "Background Top",
            "The colour at the top of the picture.");
  table.add("background_bottom", &DisplaySettings::backgroundBottom, "Background Bottom",
            "The colour at the bottom of the picture.");

  table.begin(Section::FlowLook);
  table
      .add("brightness", &DisplaySettings::brightness, "Brightness",
           "How much light the 3D flow's streaks or flames give.")
      .logRange({0.05, 20}, {0, 1000});
  table.add("glow", &DisplaySettings::glow, "Glow", "The halo round bright streaks or flames.")
      .range({0, 2}, {0, 10});
  table.add("flow_background", &DisplaySettings::flowBackground, "Background",
            "The colour behind the 3D flow.");

  table.begin(Section::Obstacles, stale::opaque,
              {[](const Scene& s) { return !s.flow.obstacles.empty(); }, "an obstacle"});
  table.add("obstacles", &DisplaySettings::obstacles, "Show Obstacles",
            "Draws the spheres. Hidden, they still bend the flow.");
}

void addLandscapeRows(Table<DisplaySettings> table) {
  static constexpr std::string_view extents[] = {"square", "horizon", "survey"};
  table.begin(Section::Landscape, stale::chunks | stale::opaque);
  table
      .add("detail", &DisplaySettings::detail, "Detail",
           "Refines the land where the camera looks, in place of the mesh and its Resolution.")
      .when({[](const Scene& s) { return s.display.extent == Extent::Square; },
             "a square Extent: the others always have detail"});
  table
      .add("extent", &DisplaySettings::extent, "Extent",
           "Shows the square that exports cover, land that runs on to the horizon, or all of a "
           "file of heights.")
      .names(extents);
  table.begin(Section::Landscape, stale::opaque,
              {[](const Scene& s) { return showsDetail(s) && s.display.extent != Extent::Square; },
               "an Extent wider than the square"});
  table.add("outline", &DisplaySettings::outline, "Outline",
            "Marks the square that exports cover.");

  table.begin(Section::Air, stale::opaque, {isLit, "lit shading"});
  table.add("sky", &DisplaySettings::sky, "Sky",
            "A sky that follows the sun's height, and lights the ground.");
  table
      .add("haze", &DisplaySettings::haze, "Haze",
           "Air that blues the distance. At 1, the square's width takes most of the contrast.")
      .range({0, 1.5}, {0, 20});
  table.add("mist", &DisplaySettings::mist, "Mist", "How thickly mist lies in the valleys.")
      .range({0, 1}, {0, 10});
  table
      .add("mist_height", &DisplaySettings::mistHeight, "Mist Height",
           "Its top: 0 is the lowest ground on the square, and 1 the highest.")
      .range({0, 1})
      .when({[](const Scene& s) { return isLit(s) && s.display.mist > 0; }, "Mist above 0"});
  table
      .add("clouds", &DisplaySettings::clouds, "Clouds",
           "The share of the sky that clouds cover. They cast shadows.")
      .range({0, 1})
      .when({showsSky, "Sky"});
  table
      .add("breeze", &DisplaySettings::breeze, "Breeze",
           "Sways plants, and moves clouds and water, the way of the flow's Wind or else eastward. "
           "A software renderer shows it only in films.")
      .range({0, 1}, {0, 3});

  table.begin(Section::None, stale::materials | stale::heights);
  table
      .add("mask", &DisplaySettings::mask, "Mask",
           "Shows one material's weight in white, by its number from 0. -1 shows the colours.")
      .range({-1, maxMaterials - 1});
}

void addCameraRows(Table<Camera> table, Section section) {
  table.begin(section); // The renderer compares viewpoints, which depend on the window too.
  table
      .add("yaw", &Camera::yaw, "Yaw",
           "The bearing that the camera looks along, in degrees from north.")
      .range({-180, 180}, {-360, 360});
  table.add("pitch", &Camera::pitch, "Pitch", "How far the camera looks down, in degrees.")
      .range({-90, 90});
  table.add("distance", &Camera::distance, "Distance", "From the camera to its target.")
      .logRange({0.2, 20}, {0.0001, 1e5});
  table.add("target", &Camera::target, "Target", "The point that the camera orbits.")
      .range({-1, 1}, {-1e4, 1e4});
  table
      .add("fov", &Camera::fov, "Field Of View",
           "The angle across the picture's shorter side, in degrees.")
      .range({10, 90}, {1, 120});
}

} // namespace

void addLookRows(const Table<Scene>& table) {
  addLightRows(table.part("light", &Scene::light));
  addDisplayRows(table.part("display", &Scene::display));
  addLandscapeRows(table.part("display", &Scene::display));
  const Table<CameraSettings> cameras = table.part("camera", &Scene::camera);
  addCameraRows(cameras.part("surface", &CameraSettings::surface), Section::SurfaceCamera);
  addCameraRows(cameras.part("flow", &CameraSettings::flow), Section::FlowCamera);
  addCameraRows(cameras.part("texture", &CameraSettings::texture), Section::TextureCamera);
}

} // namespace curlscape::detail
