#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {

void addSmokeRows(Table<FlowSettings> table) {
  static constexpr std::string_view looks[] = {"streaks", "smoke", "fire"};
  table.begin(Section::Smoke, stale::volumeFlow,
              {[](const Scene& s) { return s.flow.look != FlowLook::Streaks; },
               "the smoke or the fire Look"});
  table
      .add("look", &FlowSettings::look, "Look",
           "Streaks that show the speed, smoke in the light of the sun and the sky, or fire that "
           "cools into smoke.")
      .names(looks)
      .stales(stale::volumeFlow | stale::opaque)
      .when({});
  table
      .add("density", &FlowSettings::density, "Density",
           "How thick the smoke is. More particles make it finer, not thicker.")
      .logRange({0.05, 20}, {0, 1000});
  table.add("smoke_coloring", &FlowSettings::smokeColoring, "Smoke Color",
            "Its colours from birth to death.");
  table.add("growth", &FlowSettings::growth, "Growth", "A puff's size at death, in sizes at birth.")
      .logRange({0.5, 20}, {0.1, 100});
  table
      .add("fade", &FlowSettings::fade, "Fade",
           "The share of its life, at the end, over which a puff thins away.")
      .range({0, 1});

  table.begin(Section::Smoke, stale::volumeFlow,
              {[](const Scene& s) { return s.flow.look == FlowLook::Fire; }, "the fire Look"});
  table.add("burn", &FlowSettings::burn, "Burn", "The share of its life over which a puff cools.")
      .range({0, 1});
  table
      .add("temperature", &FlowSettings::temperature, "Temperature",
           "The heart of the fire, in kelvin. It is red at 1000, and yellow at 2500.")
      .range({1000, 4000}, {500, 20000});
}

} // namespace curlscape::detail
