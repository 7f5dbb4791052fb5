#include "curlscape/scene/setting.h"

#include <algorithm>
#include <charconv>
#include <optional>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/detail/table.h"
#include "curlscape/scene/scatter_warnings.h"
#include "curlscape/scene/views.h"
#include "curlscape/scene/wind.h"

namespace curlscape {
namespace {

std::optional<SettingField> narrowed(const AnyField& field) {
  return std::visit(
      [](auto* value) -> std::optional<SettingField> {
        if constexpr (std::is_constructible_v<SettingField, decltype(value)>) {
          return value;
        }
        return std::nullopt;
      },
      field);
}

/// The value in `scene` of a setting whose type is that of `like`.
template <typename Value>
const Value& valueIn(const Scene& scene, const Setting& setting, const Value& /*like*/) {
  return *std::get<Value*>(setting.field(const_cast<Scene&>(scene)));
}

/// `rest` is what follows the list's key and its dot.
const Setting& itemSettingNamed(const Setting& list, std::string_view rest, std::string_view key) {
  std::size_t index = 0;
  const auto [end, error] = std::from_chars(rest.data(), rest.data() + rest.size(), index);
  const std::string_view tail = rest.substr(end - rest.data());
  const bool hasIndex = error == std::errc();
  const std::string_view name = tail.substr(hasIndex && tail.starts_with('.') ? 1 : 0);
  if (hasIndex && index >= list.items.size()) {
    throw InputError(fmt::format("there is no {}: {} holds at most {}, counted from 0.",
                                 inQuotes(key), list.key, list.items.size()));
  }
  std::vector<std::string_view> names;
  for (const Setting& setting : list.items[index]) {
    if (hasIndex && tail.starts_with('.') && setting.keyInItem() == name) {
      return setting;
    }
    names.push_back(setting.keyInItem());
  }
  const auto nearest = nearestName(name, names);
  throw InputError(fmt::format("unknown key {}. {} '{}.{}.{}'{}", inQuotes(key),
                               nearest ? "Did you mean" : "'curlscape settings' lists those like",
                               list.key, index, nearest.value_or(names.front()),
                               nearest ? '?' : '.'));
}

/// The land is painted differently under the objects of these materials and spacings.
std::vector<std::pair<std::size_t, double>> reliefsReplacedIn(const Scene& scene) {
  std::vector<std::pair<std::size_t, double>> found;
  for (const Scatter& entry : scene.scatter) {
    if (const auto material = reliefReplacedBy(scene, entry)) {
      found.emplace_back(*material, entry.spacing);
    }
  }
  return found;
}

/// What the scene's shape lacks for a setting. It is empty if nothing.
std::string_view shapeNeededFor(const Setting& setting, const Scene& scene) {
  if (setting.needsLand && isGasGiant(scene) && viewOf(scene).hasPlanet) {
    return "land, which a gas giant lacks. Choose other Weather";
  }
  const bool isOfFlatNoise = viewOf(scene).hasPicture && setting.key.starts_with("noise.");
  if (setting.onlyShape.value_or(scene.surface.shape) == scene.surface.shape || isOfFlatNoise) {
    return {};
  }
  return isSphere(scene) ? "the square as Shape: a sphere leaves this out" : "the sphere as Shape";
}

} // namespace

SettingField Setting::in(Scene& scene) const {
  const std::optional<SettingField> found = narrowed(field(scene));
  if (!found) {
    throw std::invalid_argument("curlscape::Setting::in: this value needs field()");
  }
  return *found;
}

std::string_view Setting::keyInItem() const {
  return std::string_view(key).substr(listKey.empty() ? 0 : key.find('.', listKey.size() + 1) + 1);
}

std::size_t Setting::sizeIn(const Scene& scene) const {
  return readField(
      scene, Overloaded{[]<ListItem Item>(const std::vector<Item>& list) { return list.size(); },
                        [](const auto&) { return std::size_t{0}; }});
}

const Scene& Setting::defaults() const {
  static const Scene withFullLists = [] {
    Scene scene;
    for (const Setting& setting : sceneSettings()) {
      detail::resizeList(setting, scene, setting.items.size());
    }
    return scene;
  }();
  return listKey.empty() ? defaultScene() : withFullLists;
}

bool Setting::isSequence() const {
  return readField(defaults(),
                   [](const auto& value) { return std::ranges::range<decltype(value)>; });
}

bool Setting::isRelevantTo(const Scene& scene) const {
  return !relevance.holds || relevance.holds(scene);
}

bool Setting::appliesTo(const Scene& scene) const {
  return isRelevantTo(scene) && (!condition.holds || condition.holds(scene)) &&
         shapeNeededFor(*this, scene).empty();
}

std::string_view Setting::needsIn(const Scene& scene) const {
  const std::string_view shape = shapeNeededFor(*this, scene);
  return shape.empty() ? condition.needs : shape;
}

bool Setting::differs(const Scene& one, const Scene& other) const {
  return readField(one,
                   [&](const auto& value) { return !(value == valueIn(other, *this, value)); });
}

void Setting::copy(const Scene& from, Scene& to) const {
  std::visit([&](auto* value) { *value = valueIn(from, *this, *value); }, field(to));
}

void detail::resizeList(const Setting& list, Scene& scene, std::size_t size) {
  std::visit(Overloaded{[&]<ListItem Item>(std::vector<Item>* items) { items->resize(size); },
                        [](auto*) {}},
             list.field(scene));
}

const Scene& defaultScene() {
  static const Scene scene;
  return scene;
}

std::span<const Setting> sceneSettings() {
  static const std::vector<Setting> settings = [] {
    std::vector<Setting> rows;
    const detail::Table<Scene> table(rows, "", [](Scene& scene) -> Scene& { return scene; });
    detail::addSurfaceRows(table);
    detail::addFlowRows(table);
    detail::addLookRows(table);
    detail::addSphereRows(table);
    detail::addLayerRows(table);
    detail::addMaterialRows(table);
    detail::addScatterRows(table);
    detail::limitToShapes(rows);
    for (Setting& row : rows) {
      row.prototype =
          narrowed(row.field(const_cast<Scene&>(defaultScene()))).value_or(SettingField());
    }
    return rows;
  }();
  return settings;
}

std::span<const Setting> allSettings() {
  // The others come last in the table.
  static const auto end = std::ranges::find(sceneSettings(), SettingField(), &Setting::prototype);
  return {sceneSettings().begin(), end};
}

const Setting& settingNamed(std::string_view key) {
  const std::string lower = lowerCase(trim(key));
  std::vector<std::string_view> keys;
  for (const Setting& setting : sceneSettings()) {
    if (setting.key == lower) {
      return setting;
    }
    if (!setting.items.empty() && lower.starts_with(setting.key + '.')) {
      return itemSettingNamed(setting, std::string_view(lower).substr(setting.key.size() + 1), key);
    }
    if (!setting.items.empty() && lower.starts_with(setting.key + '[')) {
      throw InputError(
          fmt::format("unknown key {}. An item's number goes between dots, as in '{}'.",
                      inQuotes(key), setting.items[0][0].key));
    }
    keys.emplace_back(setting.key);
  }
  std::string hint = didYouMean(lower, keys);
  if (hint.empty()) { // The right name, perhaps, in the wrong table.
    hint = didYouMean(lower.substr(lower.rfind('.') + 1), keys);
  }
  throw InputError(fmt::format("unknown key {}.{}", inQuotes(key),
                               hint.empty() ? " 'curlscape settings' lists them all." : hint));
}

double metresPerUnitOf(const Setting& setting, const Scene& scene) {
  return setting.isLength ? scene.surface.metres : setting.key.ends_with("metres") ? 1 : 0;
}

Stale staleBetween(const Scene& one, const Scene& other) {
  Stale stales = 0;
  for (const Setting& setting : sceneSettings()) {
    if (setting.differs(one, other)) {
      stales |= setting.stales;
    }
  }
  if ((stales & stale::scatter) != 0 && reliefsReplacedIn(one) != reliefsReplacedIn(other)) {
    stales |= stale::materials;
  }
  stales |= breezeOf(one) != breezeOf(other) ? stale::opaque : 0;
  // A mask, or the material that it names, changes the shading too.
  return stales | (shadingOf(one) != shadingOf(other) ? settingNamed("display.shading").stales : 0);
}

} // namespace curlscape
