#include "curlscape/scene/describe.h"

#include <array>
#include <sstream>

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <toml++/toml.h>

#include "curlscape/io/text.h"

namespace curlscape {
namespace {

/// The shortest digits that read back as the same number.
std::string asToml(double number) {
  const std::string digits = fmt::format("{}", number);
  return digits.find_first_of(".en") == std::string::npos ? digits + ".0" : digits;
}

std::string asToml(bool flag) { return flag ? "true" : "false"; }
std::string asToml(int number) { return fmt::format("{}", number); }

std::string asToml(const glm::dvec3& v) {
  return fmt::format("[{}, {}, {}]", asToml(v.x), asToml(v.y), asToml(v.z));
}

std::string asToml(const glm::dvec2& v) {
  return fmt::format("[{}, {}]", asToml(v.x), asToml(v.y));
}

std::string asToml(Color color) {
  return fmt::format("\"#{:02x}{:02x}{:02x}\"", color.red, color.green, color.blue);
}

std::string asToml(const RampStop& stop) {
  return fmt::format("[{}, {}]", asToml(stop.position), asToml(stop.color));
}

std::string asToml(const std::string& text) {
  std::ostringstream quoted;
  quoted << toml::toml_formatter(toml::value(text), toml::format_flags::allow_unicode_strings);
  return quoted.str();
}

template <typename Item> std::string asToml(const std::vector<Item>& items) {
  std::string list;
  for (const Item& item : items) {
    list += (list.empty() ? "" : ", ") + asToml(item);
  }
  return "[" + list + "]";
}

std::string inlineTables(const Setting& list, const Scene& scene) {
  std::vector<std::string> tables;
  for (std::size_t index = 0; index < list.sizeIn(scene); ++index) {
    tables.push_back(fmt::format("{{ {} }}", fmt::join(describeItem(list, index, scene), ", ")));
  }
  return fmt::format("[{}]", fmt::join(tables, ", "));
}

} // namespace

std::vector<std::string> describeItem(const Setting& list, std::size_t index, const Scene& scene) {
  std::vector<std::string> lines;
  for (const Setting& setting : list.items.at(index)) {
    if (setting.appliesTo(scene) || setting.differs(scene, setting.defaults())) {
      lines.push_back(fmt::format("{} = {}", setting.keyInItem(), describeValue(setting, scene)));
    }
  }
  return lines;
}

std::string describeValue(const Setting& setting, const Scene& scene) {
  return setting.readField(
      scene,
      Overloaded{
          [&](Choice index) { return fmt::format("\"{}\"", setting.names[index]); },
          [&]<ListItem Item>(const std::vector<Item>&) { return inlineTables(setting, scene); },
          [](const auto& value) { return asToml(value); },
      });
}

std::string_view describeType(const Setting& setting) {
  static constexpr std::array<std::string_view, std::variant_size_v<AnyField>> types = {
      "boolean", "integer", "number", "name",   "vector", "colour",    "ramp",
      "spheres", "text",    "pair",   "points", "layers", "materials", "paths"};
  return types[setting.field(const_cast<Scene&>(setting.defaults())).index()];
}

std::string describeAllowed(const Setting& setting) {
  return std::visit(
      Overloaded{
          [](bool*) { return std::string("true or false"); },
          [&](Choice*) { return listOf(setting.names); },
          [](Color*) { return std::string("#rrggbb"); },
          [](Ramp*) { return fmt::format("1 to {} stops", maxRampStops); },
          [&]<ListItem Item>(std::vector<Item>*) {
            return fmt::format("up to {}", setting.items.size());
          },
          [&](Polyline*) {
            return fmt::format("up to {} points, {}", maxPolylinePoints,
                               describeRange(setting.limit));
          },
          [](std::string*) { return fmt::format("up to {} bytes", maxTextBytes); },
          [](std::vector<std::string>*) { return fmt::format("up to {}", maxImageTiles - 1); },
          [&](int*) {
            return describeRange(
                {setting.limit.min, setting.isSeed ? largestSeed : setting.limit.max});
          },
          [&](auto*) { return describeRange(setting.limit); },
      },
      setting.field(const_cast<Scene&>(setting.defaults())));
}

std::string describeRange(Interval range) { return fmt::format("{} to {}", range.min, range.max); }

} // namespace curlscape
