#include <cmath>

#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {
namespace {

constexpr Interval lifetimeLimit{0.05, 3600};
constexpr Interval sizeLimit{0.0001, 1};

void addSurfaceFlowRows(Table<SurfaceFlowSettings> table) {
  static constexpr std::string_view modes[] = {"curl", "downhill", "uphill"};
  static constexpr std::string_view integrators[] = {"accurate", "euler"};
  const Condition enabled{[](const Scene& s) { return s.surfaceFlow.enabled; }, "Enabled"};
  const Condition shown{[](const Scene& s) { return s.surfaceFlow.enabled || s.gizmos.arrows; },
                        "Enabled or Show Arrows"};
  table.begin(Section::SurfaceFlow, stale::surfaceFlow, enabled);
  table
      .add("enabled", &SurfaceFlowSettings::enabled, "Enabled",
           "Shows particles that flow over the terrain.")
      .when({});
  table
      .add("strength", &SurfaceFlowSettings::strength, "Flow Strength",
           "The speed on a slope of 1.")
      .range({0, 1}, {-10, 10})
      .when(shown);
  table
      .add("mode", &SurfaceFlowSettings::mode, "Mode",
           "Curl follows contour lines and stays evenly spread. The other two clump.")
      .names(modes)
      .when(shown);
  table
      .add("integrator", &SurfaceFlowSettings::integrator, "Integrator",
           "'accurate' holds each particle to its contour. The tutorial's 'euler' drifts outward.")
      .names(integrators);
  table.add("kill_at_edge", &SurfaceFlowSettings::killAtEdge, "Kill At Edge",
            "Ends a particle's life when it leaves the square.");
  table.add("particles", &SurfaceFlowSettings::particles, "Particles", "The number alive at once.")
      .logRange({10, 100000}, {0, maxParticles});
  table
      .add("lifetime", &SurfaceFlowSettings::lifetime, "Lifetime",
           "How long a particle lives, in seconds.")
      .range({0.5, 20}, lifetimeLimit);
  table
      .add("size", &SurfaceFlowSettings::size, "Size",
           "A particle's width, and its height above the surface.")
      .logRange({0.001, 0.05}, sizeLimit);
  table
      .add("trail", &SurfaceFlowSettings::trail, "Trail",
           "Seconds of path drawn behind each particle.")
      .range({0, 3}, {0, 10});
  table.add("color", &SurfaceFlowSettings::color, "Color", "The colour of the particles.");
  table
      .add("opacity", &SurfaceFlowSettings::opacity, "Opacity",
           "How fully a particle hides the ground.")
      .range({0, 1});
}

/// Morphing slides along z, which a rotation can bring onto an axis that the noise reads.
bool canMorph(const Scene& scene) {
  const Noise noise(scene.flow.noise);
  const glm::dvec3 slide = noise.plan().noiseFromWorld[2];
  bool isRead = false;
  for (int axis = 0; axis < scene.flow.noise.dimensions; ++axis) {
    isRead |= std::abs(slide[axis]) > 1e-9;
  }
  return scene.flow.loop > 0 || (isRead && scene.flow.derivatives != FlowDerivatives::Baked);
}

void addFieldRows(Table<FlowSettings> table) {
  static constexpr std::string_view fields[] = {"curl", "flat-curl", "gradient"};
  static constexpr std::string_view derivatives[] = {"analytical", "finite", "baked"};
  table.begin(Section::Flow, stale::volumeFlow);
  table
      .add("strength", &FlowSettings::strength, "Strength",
           "How strongly the noise stirs the flow.")
      .range({0, 1}, {-10, 10})
      .overLand({0, 0.05});
  table
      .add("damping", &FlowSettings::damping, "Damping",
           "Divides the strength by the frequency, so that speeds stay the same.")
      .when({[](const Scene& s) { return !s.flow.normalize || !s.flow.obstacles.empty(); },
             "Normalize to be off"});
  table
      .add("morph_speed", &FlowSettings::morphSpeed, "Morph Speed",
           "How fast the field changes shape, by sliding through the noise.")
      .range({0, 1}, {-100, 100})
      .overLand({0, 0.1})
      .when({canMorph, "a Loop, or 3D noise with derivatives that are not baked"});
  table
      .add("loop", &FlowSettings::loop, "Loop",
           "The seconds after which the field and the particles repeat exactly. 0 is never.")
      .range({0, 20}, {0, longestLoop});
  table
      .add("field", &FlowSettings::field, "Field",
           "Curl has no sources or sinks. Flat curl stays in planes. The gradient clumps.")
      .names(fields);
  table
      .add("derivatives", &FlowSettings::derivatives, "Derivatives",
           "Exact, by central differences, or from a baked 64×64 table.")
      .names(derivatives);
  table.add("epsilon", &FlowSettings::epsilon, "Epsilon", "The step of the central differences.")
      .logRange({0.0001, 1}, {1e-6, 10})
      .when({[](const Scene& s) { return s.flow.derivatives == FlowDerivatives::Finite; },
             "finite derivatives"});
  table.add("normalize", &FlowSettings::normalize, "Normalize",
            "Gives the noise one speed everywhere. That brings back sources and sinks.");
  table.add("wind", &FlowSettings::wind, "Wind", "A steady velocity added everywhere.")
      .range({-1, 1}, {-100, 100})
      .overLand({-0.1, 0.1});
  table
      .add("rise", &FlowSettings::rise, "Rise",
           "An upward push that weakens with height. Over land, it stands above the emitter.")
      .range({0, 2}, {-100, 100})
      .overLand({0, 0.2});
  table
      .add("spread", &FlowSettings::spread, "Spread",
           "Widens the plume as it slows, which frees it of divergence.")
      .when({[](const Scene& s) {
               return s.flow.rise != 0 && s.flow.obstacles.empty() && !s.flow.terrain;
             },
             "a Rise, and neither obstacles nor land: with them the plume always spreads"});
  table.add("time_scale", &FlowSettings::timeScale, "Time Scale", "Runs the flow faster or slower.")
      .range({0, 3}, {0, 100});

  table.begin(Section::Wind, stale::volumeFlow);
  table
      .add("terrain", &FlowSettings::terrain, "Over the Land",
           "Makes the 3D flow follow the terrain, and shows it in the surface view.")
      .stales(stale::volumeFlow | stale::opaque);
  table
      .add("channel", &FlowSettings::channel, "Channel",
           "At 0 the wind goes over the mountains. At 1 it goes round them, along the valleys.")
      .range({0, 1})
      .when({[](const Scene& s) {
               return s.flow.terrain && (s.flow.wind.x != 0 || s.flow.wind.z != 0);
             },
             "Over the Land, and a Wind"});
}

void addObstacleRows(Table<Obstacle> table) {
  table.begin(Section::Obstacles, stale::volumeFlow | stale::opaque);
  table.add("center", &Obstacle::center, "Center", "Where the sphere is.")
      .range({-1, 1}, obstacleCenterLimit)
      .setting.isRequired = true;
  table.add("radius", &Obstacle::radius, "Radius", "The sphere's radius.")
      .range({0.02, 0.5}, obstacleRadiusLimit)
      .setting.isRequired = true;
}

void addParticleRows(Table<FlowSettings> table) {
  const Condition streaks{[](const Scene& s) { return s.flow.look == FlowLook::Streaks; },
                          "the streaks Look"};
  table.begin(Section::FlowParticles, stale::volumeFlow);
  table.add("particles", &FlowSettings::particles, "Particles", "The number alive at once.")
      .logRange({100, 1000000}, {0, maxParticles});
  table
      .add("lifetime", &FlowSettings::lifetime, "Lifetime",
           "How long a particle lives, in seconds.")
      .range({0.5, 20}, lifetimeLimit);
  table.add("size", &FlowSettings::size, "Size", "The width of a streak, or of a puff at birth.")
      .length()
      .logRange({0.0005, 0.05}, sizeLimit)
      .overLand({0.0001, 0.01});
  table.add("stretch", &FlowSettings::stretch, "Stretch", "Seconds of travel that a streak shows.")
      .range({0, 3}, {0, 10});
  table.add("coloring", &FlowSettings::coloring, "Coloring", "The colours from still to fast.")
      .when(streaks);
  table
      .add("color_speed", &FlowSettings::colorSpeed, "Color Speed",
           "The speed at the end of the ramp.")
      .logRange({0.02, 5}, {0.001, 1000})
      .overLand({0.005, 0.5})
      .when(streaks);
  addEmitterRows(table);
  addSmokeRows(table);

  table.begin(Section::Obstacles, stale::volumeFlow);
  table
      .addList({"obstacles", "Obstacles", "Sphere",
                "Spheres that the flow slides round. Drag them in the view."},
               &FlowSettings::obstacles, maxObstacles, addObstacleRows)
      .stales(stale::volumeFlow | stale::opaque);
  table
      .add("obstacle_reach", &FlowSettings::obstacleReach, "Reach",
           "How far out an obstacle bends the flow, in its own radii.")
      .range({0.2, 3}, {0.05, 10})
      .when({[](const Scene& s) { return !s.flow.obstacles.empty(); }, "an obstacle"});
}

} // namespace

void addFlowRows(const Table<Scene>& table) {
  addSurfaceFlowRows(table.part("surface_flow", &Scene::surfaceFlow));
  const Table<FlowSettings> flow = table.part("flow", &Scene::flow);
  addFieldRows(flow);
  addParticleRows(flow);
  addNoiseRows(flow.part("noise", &FlowSettings::noise),
               {Section::FlowNoise, Section::FlowNoiseShape, stale::volumeFlow});
}

} // namespace curlscape::detail
