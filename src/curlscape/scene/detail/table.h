#pragma once

#include <type_traits>

#include "curlscape/scene/setting.h"

namespace curlscape::detail {

/// The names that an enumeration's table gives.
template <typename Enum> std::span<const std::string_view> namesOf() {
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> found;
    while (!traitsOf(static_cast<Enum>(found.size())).name.empty()) {
      found.push_back(traitsOf(static_cast<Enum>(found.size())).name);
    }
    return found;
  }();
  return names;
}

/// Fills in the optional parts of the row just added.
struct Row {
  Setting& setting;

  Row& range(Interval slider, Interval limit) {
    setting.slider = slider;
    setting.limit = limit;
    return *this;
  }
  Row& range(Interval both) { return range(both, both); }
  Row& logRange(Interval slider, Interval limit) {
    setting.logarithmic = true;
    return range(slider, limit);
  }
  Row& names(std::span<const std::string_view> choices) {
    setting.names = choices;
    return *this;
  }
  Row& stales(Stale work) {
    setting.stales = work | stale::picture;
    return *this;
  }
  Row& when(Condition condition) {
    setting.condition = std::move(condition);
    return *this;
  }
};

class Table {
public:
  /// What the following rows share, unless they say otherwise.
  void begin(std::string_view prefix, Section section, Stale stales = 0, Condition condition = {}) {
    shared_.key = prefix;
    shared_.section = section;
    shared_.stales = stales | stale::picture;
    shared_.condition = std::move(condition);
  }

  template <typename Value>
  Row add(std::string_view name, Value& member, std::string_view label, std::string_view help) {
    if constexpr (std::is_enum_v<Value>) {
      static_assert(sizeof(Value) == sizeof(Choice));
      return addField(name, reinterpret_cast<Choice*>(&member), label, help);
    } else {
      return addField(name, &member, label, help);
    }
  }

  std::vector<Setting> rows;

private:
  Row addField(std::string_view name, SettingField field, std::string_view label,
               std::string_view help) {
    Setting& setting = rows.emplace_back(shared_);
    setting.key += name;
    setting.label = label;
    setting.help = help;
    setting.prototype = field;
    return {setting};
  }

  Setting shared_;
};

/// The surface's noise and the 3D flow's have the same rows.
struct NoiseGroup {
  std::string_view prefix;
  const NoiseSettings& (*of)(const Scene&);
  Section section;
  Section shapeSection;
  Stale stales;
};

void addNoiseRows(Table& table, NoiseSettings& noise, const NoiseGroup& group);
void addSurfaceRows(Table& table, Scene& scene);
void addFlowRows(Table& table, Scene& scene);
void addLookRows(Table& table, Scene& scene);

} // namespace curlscape::detail
