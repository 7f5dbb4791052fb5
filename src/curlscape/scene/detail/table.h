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

/// It is explained as the first is.
inline Condition both(const Condition& first, const Condition& second) {
  return {[first, second](const Scene& scene) { return first.holds(scene) && second.holds(scene); },
          first.needs};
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
  Row& overLand(Interval slider) {
    setting.sliderOverLand = slider;
    return *this;
  }
  Row& names(std::span<const std::string_view> choices) {
    setting.names = choices;
    return *this;
  }
  Row& length() {
    setting.isLength = true;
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

/// Adds rows for the members of one struct in a scene.
template <typename Owner> class Table {
public:
  using Accessor = std::function<Owner&(Scene&)>;

  Table(std::vector<Setting>& rows, std::string prefix, Accessor owner)
      : rows_(rows), owner_(std::move(owner)) {
    shared_.key = std::move(prefix);
  }

  /// The table of a member, whose keys begin with `name` and a dot, unless that is empty.
  template <typename Part>
  [[nodiscard]] Table<Part> part(std::string_view name, Part Owner::*member) const {
    return {rows_, shared_.key + std::string(name) + (name.empty() ? "" : "."),
            [owner = owner_, member](Scene& scene) -> Part& { return owner(scene).*member; }};
  }

  /// The following rows are only for some kinds of item.
  void onlyFor(Condition relevance) { shared_.relevance = std::move(relevance); }

  /// What the following rows share, unless they say otherwise.
  void begin(Section section, Stale stales = 0, Condition condition = {}) {
    shared_.section = section;
    shared_.stales = stales | stale::picture;
    shared_.condition = std::move(condition);
  }

  /// A condition on this table's own struct.
  [[nodiscard]] Condition where(bool (*holds)(const Owner&), std::string_view needs) const {
    return {[owner = owner_, holds](const Scene& scene) {
              return holds(owner(const_cast<Scene&>(scene)));
            },
            needs};
  }

  template <typename Value>
  Row add(std::string_view name, Value Owner::*member, std::string_view label,
          std::string_view help) {
    Setting& setting = rows_.emplace_back(shared_);
    setting.key += name;
    setting.label = label;
    setting.help = help;
    setting.field = [owner = owner_, member](Scene& scene) -> AnyField {
      if constexpr (std::is_enum_v<Value>) {
        static_assert(sizeof(Value) == sizeof(Choice));
        return reinterpret_cast<Choice*>(&(owner(scene).*member));
      } else {
        return &(owner(scene).*member);
      }
    };
    return {setting};
  }

  struct ListNames {
    std::string_view key, label, item, help;
  };

  template <ListItem Item>
  Row addList(const ListNames& names, std::vector<Item> Owner::*member, std::size_t most,
              void (*addItemRows)(Table<Item>)) {
    Setting& list = add(names.key, member, names.label, names.help).setting;
    list.itemName = names.item;
    list.items.resize(most);
    for (std::size_t index = 0; index < most; ++index) {
      addItemRows({list.items[index], list.key + '.' + std::to_string(index) + '.',
                   [owner = owner_, member, index](Scene& scene) -> Item& {
                     return (owner(scene).*member).at(index);
                   }});
      for (Setting& row : list.items[index]) {
        row.listKey = list.key;
        row.itemIndex = index;
      }
    }
    return {list};
  }

private:
  std::vector<Setting>& rows_;
  Accessor owner_;
  Setting shared_;
};

/// Every noise has the same rows.
struct NoiseGroup {
  Section section;
  Section shapeSection;
  Stale stales;
};

void addNoiseRows(Table<NoiseSettings> table, const NoiseGroup& group);
void addSurfaceRows(Table<Scene> table);
void addFlowRows(const Table<Scene>& table);
void addEmitterRows(Table<FlowSettings> table);
void addSmokeRows(Table<FlowSettings> table);
void addLookRows(const Table<Scene>& table);
void addSphereRows(const Table<Scene>& table);
void addLayerRows(const Table<Scene>& table);
void addMaterialRows(const Table<Scene>& table);
void addScatterRows(Table<Scene> table);

/// Sets `onlyShape` and `needsLand`, for the rows of items too.
void limitToShapes(std::vector<Setting>& rows);

/// New items have their defaults. It does nothing unless the setting is a list.
void resizeList(const Setting& list, Scene& scene, std::size_t size);

} // namespace curlscape::detail
