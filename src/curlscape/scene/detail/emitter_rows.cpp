#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {

void addEmitterRows(Table<FlowSettings> table) {
  static constexpr std::string_view emitters[] = {"sphere", "box",  "ground",
                                                  "disc",   "ring", "line"};
  const Condition onLand{
      [](const Scene& s) { return s.flow.emitter == Emitter::Ground && s.flow.terrain; },
      "the ground Emitter, and Over the Land"};
  table.begin(Section::Emitter, stale::volumeFlow);
  table
      .add("emitter", &FlowSettings::emitter, "Emitter",
           "The shape in which particles are born. 'ground' is the land that the camera looks at.")
      .names(emitters);
  table
      .add("emitter_radius", &FlowSettings::emitterRadius, "Emitter Radius",
           "Its radius, or half the side of a box or a line.")
      .length()
      .range({0, 1}, {0, 100})
      .overLand({0, 0.2})
      .when({[](const Scene& s) { return s.flow.emitter != Emitter::Ground || s.flow.rise != 0; },
             "an Emitter other than the ground"});
  table
      .add("emitter_center", &FlowSettings::emitterCenter, "Emitter Center",
           "Where the emitter is. Over the land, y is its height above the ground.")
      .range({-1, 1}, {-100, 100});
  table
      .add("emitter_direction", &FlowSettings::emitterDirection, "Direction",
           "The way that a disc, a ring or a line faces, and that particles set off.")
      .range({-1, 1}, {-100, 100})
      .when({[](const Scene& s) {
               return s.flow.emitter > Emitter::Ground ||
                      (s.flow.emitter == Emitter::Box && s.flow.birthSpeed != 0);
             },
             "a disc, a ring or a line, or a Birth Speed from a box"});
  table
      .add("emitter_angle", &FlowSettings::emitterAngle, "Line Angle",
           "Turns a line about its Direction, in degrees.")
      .range({-90, 90}, {-360, 360})
      .when({[](const Scene& s) { return s.flow.emitter == Emitter::Line; }, "the line Emitter"});
  table
      .add(
          "emitter_thickness", &FlowSettings::emitterThickness, "Thickness",
          "As a share of the radius, or for the ground of its relief. At 0, smoke is a thin sheet.")
      .range({0, 1}, {0, 10})
      .when({[](const Scene& s) { return s.flow.emitter >= Emitter::Ground; },
             "the ground, a disc, a ring or a line"});
  table
      .add("emitter_min_height", &FlowSettings::emitterMinHeight, "Ground Above",
           "Only ground above this emits: 0 is the lowest on the square, and 1 the highest.")
      .range({0, 1})
      .when(onLand);
  table
      .add("emitter_max_height", &FlowSettings::emitterMaxHeight, "Ground Below",
           "Only ground below this emits, on the same scale.")
      .range({0, 1})
      .when(onLand);
  table
      .add("emitter_vents", &FlowSettings::emitterVents, "Vents",
           "The ground emits at this many places, which draws smoke into wisps. 0 is everywhere. "
           "Mist gets more if it would lie in dabs.")
      .range({0, 500}, {0, 100000})
      .when(
          {[](const Scene& s) { return s.flow.emitter == Emitter::Ground; }, "the ground Emitter"});
  table
      .add("birth_speed", &FlowSettings::birthSpeed, "Birth Speed",
           "Throws particles along the Direction, out of a sphere, or off the ground downwind. A "
           "ring rolls as it goes.")
      .range({0, 2}, {-100, 100})
      .overLand({0, 0.1});
  table.add("drag", &FlowSettings::drag, "Drag", "How quickly that speed is lost, per second.")
      .range({0, 5}, {0, 1000})
      .when({[](const Scene& s) { return s.flow.birthSpeed != 0; }, "a Birth Speed"});
  table
      .add("bursts", &FlowSettings::bursts, "Bursts",
           "Particles are born in this many bursts in each Lifetime. 0 is a steady stream.")
      .range({0, 8}, {0, 1000});
  table
      .add("burst_length", &FlowSettings::burstLength, "Burst Length",
           "How long a burst lasts, in seconds.")
      .range({0, 1}, {0, 3600})
      .when({[](const Scene& s) { return s.flow.bursts > 0; }, "Bursts"});
}

} // namespace curlscape::detail
