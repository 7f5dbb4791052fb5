#include "curlscape/scene/detail/table.h"

#include "curlscape/scene/views.h"

namespace curlscape::detail {
namespace {

void addMeshRows(Table<SurfaceSettings> table) {
  static constexpr std::string_view methods[] = {"analytical", "central", "forward", "mesh"};
  table.begin(Section::Surface, stale::terrain);
  table
      .add("resolution", &SurfaceSettings::resolution, "Resolution",
           "Quads along each side of the mesh, or of each face of a sphere.")
      .range({1, 1024}, {1, 4096})
      .stales(stale::heights);
  table
      .add("strength", &SurfaceSettings::strength, "Strength",
           "The height from the lowest possible point to the highest.")
      .length()
      .range({0, 1}, {-10, 10});
  table.add("damping", &SurfaceSettings::damping, "Damping",
            "Divides the strength by the frequency, so that slopes stay as steep.");
  table
      .add("coloring", &SurfaceSettings::coloring, "Coloring",
           "The colours from low ground to high.")
      .stales(stale::colors | stale::texture);
  table
      .add("coloring_for_strength", &SurfaceSettings::coloringForStrength, "Coloring For Strength",
           "Uses the whole ramp at any strength. Otherwise colour follows the real height.")
      .stales(stale::colors);

  table.begin(Section::Normals);
  table
      .add("normals", &SurfaceSettings::normals, "Normals",
           "Where normals come from: the exact gradient, or the neighbouring vertices.")
      .names(methods)
      .stales(stale::normals);
  table
      .add("tiles", &SurfaceSettings::tiles, "Tiles",
           "Separate meshes along each side. Numerical normals show seams between them.")
      .range({1, 4})
      .stales(stale::heights);
  table
      .add("wireframe", &SurfaceSettings::wireframe, "Wireframe",
           "Draws the edges of the triangles.")
      .stales(stale::opaque);

  table.begin(Section::World);
  table
      .add("metres", &SurfaceSettings::metres, "Metres",
           "The width of the square in your world, or a sphere's radius, for all that is given in "
           "metres. It changes no "
           "shape.")
      .logRange({10, 200000}, metresLimit)
      .stales(stale::materials | stale::heights);
}

void addErosionRows(Table<SurfaceSettings> table) {
  const Condition gullied{[](const Scene& s) { return s.surface.gullies > 0; }, "Gullies above 0"};
  const Condition rocky{[](const Scene& s) { return s.surface.rock > 0; }, "Rock above 0"};
  table.begin(Section::Erosion, stale::terrain);
  table
      .add("slope_damping", &SurfaceSettings::slopeDamping, "Slope Damping",
           "Keeps steep ground smooth, and leaves detail on flats and tops. 0 is off.")
      .range({0, 2}, {0, 100});
  table
      .add("gullies", &SurfaceSettings::gullies, "Gullies",
           "The depth of branching gullies that run downhill. 0 is off.")
      .range({0, 2}, {0, 4});
  table
      .add("gully_scale", &SurfaceSettings::gullyScale, "Gully Scale",
           "The spacing of the widest gullies, in cells of the first octave.")
      .logRange({0.05, 1}, {0.01, 4})
      .when(gullied);
  table
      .add("gully_detail", &SurfaceSettings::gullyDetail, "Gully Detail",
           "How many times the gullies branch.")
      .range({1, maxGullyOctaves})
      .when(gullied);
  table
      .add("island", &SurfaceSettings::island, "Island",
           "Sinks the ground toward the edges of the square. 0 is off.")
      .range({0, 1});

  table.begin(Section::Erosion, stale::colors);
  table
      .add("rock", &SurfaceSettings::rock, "Rock",
           "How fully bare rock covers steep slopes. 0 is off.")
      .range({0, 1});
  table
      .add("rock_slope", &SurfaceSettings::rockSlope, "Rock Slope",
           "The steepness, in degrees, at which rock shows.")
      .range({5, 85})
      .when(rocky);
  table.add("rock_color", &SurfaceSettings::rockColor, "Rock Color", "The colour of steep slopes.")
      .when(rocky);
}

void addRiverRows(Table<SurfaceSettings> table) {
  table.begin(Section::Rivers, stale::terrain,
              {[](const Scene& s) { return s.surface.rivers > 0; }, "Rivers above 0"});
  table
      .add("rivers", &SurfaceSettings::rivers, "Rivers",
           "Carves valleys that join and drain. 0 is off, and 1 a mature landscape.")
      .range({0, 1})
      .when({});
  table
      .add("river_slope", &SurfaceSettings::riverSlope, "Steepest Slope",
           "How steep valley sides get, as a multiple of the land's typical slope.")
      .logRange({0.8, 6}, {0.1, 20});
  table
      .add("river_floors", &SurfaceSettings::riverFloors, "Valley Floors",
           "How deeply sediment buries the valleys, which widens their floors.")
      .range({0, 2}, {0, 10});
  table
      .add("lakes", &SurfaceSettings::lakes, "Lakes",
           "Keeps the land's basins as lakes, the deepest first. 0 drains them all.")
      .range({0, 1});
  table.add("sea", &SurfaceSettings::sea, "Rivers End at Sea",
            "Rivers end at a sea, as well as at the edge of their region.");
  table
      .add("sea_level", &SurfaceSettings::seaLevel, "Rivers' Sea Level",
           "The height at which they end. Water above it drowns their valleys.")
      .length()
      .range({-0.25, 0.25}, {-100, 100})
      .when({[](const Scene& s) { return s.surface.rivers > 0 && s.surface.sea; },
             "Rivers that end at the sea"});
  table
      .add(
          "river_grid", &SurfaceSettings::riverGrid, "River Grid",
          "Samples along each side of the grid that is solved, rounded up to a power of 2, plus 1.")
      .logRange({minRiverGrid, maxRiverGrid}, {minRiverGrid, maxRiverGrid});
  table
      .add("river_region", &SurfaceSettings::riverRegion, "River Region",
           "The width of that grid. Its outer tenth on each side fades into the uncarved land.")
      .length()
      .logRange({0.5, 8}, {0.1, 64})
      .when({[](const Scene& s) { return s.surface.rivers > 0 && !s.noise.seamless; },
             "Rivers, and Seamless to be off"});
}

void addGizmoRows(Table<GizmoSettings> table) {
  static constexpr std::string_view comparisons[] = {"off", "analytical", "central", "forward",
                                                     "mesh"};
  static constexpr std::string_view axes[] = {"x", "y", "z"};
  table.begin(Section::Normals, stale::gizmos);
  table.add("normals", &GizmoSettings::normals, "Show Normals",
            "Draws normals in yellow. A fine mesh shows only some of them.");
  table.add("tangents", &GizmoSettings::tangents, "Show Tangents",
            "Draws tangents, which point east along the surface, in blue.");
  table
      .add("compare", &GizmoSettings::compare, "Compare With",
           "Draws a second way of normals in red, and measures the angle between the two.")
      .names(comparisons)
      .when({[](const Scene& s) { return !showsDetail(s); }, "the mesh, in place of Detail"});

  table.begin(Section::NoiseShape);
  table
      .add("lattice", &GizmoSettings::lattice, "Show Lattice",
           "Draws the cells of the noise's first octave.")
      .stales(stale::opaque)
      .when({[](const Scene& s) { return s.noise.warp == 0; }, "a Warp of 0"});

  table.begin(Section::Arrows);
  table.add("arrows", &GizmoSettings::arrows, "Show Arrows",
            "Draws the flow's velocity: on the surface, or on a slice in 3D.");
  table.begin(Section::Slice, 0, {[](const Scene& s) { return s.gizmos.arrows; }, "Show Arrows"});
  table
      .add("slice_axis", &GizmoSettings::sliceAxis, "Slice Axis",
           "The axis that the slice of arrows faces along.")
      .names(axes);
  table
      .add("slice_position", &GizmoSettings::slicePosition, "Slice Position",
           "Where the slice lies along its axis.")
      .range({-1, 1}, {-100, 100});
  table.add("slice_size", &GizmoSettings::sliceSize, "Slice Size", "The width of the slice.")
      .range({0.2, 3}, {0.01, 100});
}

void addTextureRows(Table<TextureSettings> table) {
  static constexpr std::string_view filters[] = {"point", "bilinear", "trilinear", "anisotropic"};
  table.begin(Section::Texture);
  table
      .add("resolution", &TextureSettings::resolution, "Resolution",
           "Pixels along each side of the texture.")
      .range({2, 512}, {1, 4096})
      .stales(stale::texture);
  table
      .add("filter", &TextureSettings::filter, "Filter",
           "How pixels and mipmaps blend. Tilt the view to see the difference.")
      .names(filters)
      .stales(stale::opaque);
  table
      .add("repeat", &TextureSettings::repeat, "Repeat 2×2",
           "Shows four copies, so that any seam stands out.")
      .stales(stale::opaque);
  table
      .add("morph_speed", &TextureSettings::morphSpeed, "Morph Speed",
           "How fast the picture changes, by sliding through the noise.")
      .range({0, 1}, {-100, 100})
      .when({[](const Scene& s) { return s.noise.dimensions == 3; }, "3D noise"});
  table
      .add("loop", &TextureSettings::loop, "Loop",
           "The seconds after which it repeats. 0 is never. It sways a little, unless the noise is "
           "Seamless.")
      .range({0, 20}, {0, longestLoop})
      .when({[](const Scene& s) { return s.noise.dimensions == 3 && s.texture.morphSpeed != 0; },
             "3D noise, and a Morph Speed"});
}

} // namespace

void addSurfaceRows(Table<Scene> table) {
  table.begin(Section::None);
  table.add("view", &Scene::view, "View", "What the window and 'render' show.")
      .names(namesOf<View>())
      .stales(stale::opaque);
  Table<About> about = table.part("about", &Scene::about);
  about.begin(Section::About);
  about.add("title", &About::title, "Title", "The scene's name.");
  about.add("note", &About::note, "Note",
            "A sentence or two that the viewer shows above the panels.");

  addNoiseRows(table.part("noise", &Scene::noise),
               {Section::Noise, Section::NoiseShape, stale::terrain});
  addMeshRows(table.part("surface", &Scene::surface));
  addErosionRows(table.part("surface", &Scene::surface));
  addRiverRows(table.part("surface", &Scene::surface));
  addGizmoRows(table.part("gizmos", &Scene::gizmos));
  addTextureRows(table.part("texture", &Scene::texture));
}

} // namespace curlscape::detail
