#include "curlscape/scene/setting.h"

#include <utility>

#include <fmt/format.h>

#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/detail/table.h"

namespace curlscape {
namespace {

Scene& prototypeScene() {
  static Scene scene;
  return scene;
}

/// The member of `scene` that lies where `member` lies in the prototype.
template <typename Value> const Value* memberOf(const Scene& scene, const Value* member) {
  const auto offset = reinterpret_cast<const std::byte*>(member) -
                      reinterpret_cast<const std::byte*>(&prototypeScene());
  return reinterpret_cast<const Value*>(reinterpret_cast<const std::byte*>(&scene) + offset);
}

template <typename Value> Value* memberOf(Scene& scene, const Value* member) {
  return const_cast<Value*>(memberOf(std::as_const(scene), member));
}

} // namespace

SettingField Setting::in(Scene& scene) const {
  return std::visit([&](auto* member) { return SettingField(memberOf(scene, member)); }, prototype);
}

bool Setting::isSequence() const {
  return std::visit([](auto* member) { return std::ranges::range<decltype(*member)>; }, prototype);
}

bool Setting::appliesTo(const Scene& scene) const {
  return !condition.holds || condition.holds(scene);
}

bool Setting::differs(const Scene& one, const Scene& other) const {
  return std::visit(
      [&](auto* member) { return !(*memberOf(one, member) == *memberOf(other, member)); },
      prototype);
}

void Setting::copy(const Scene& from, Scene& to) const {
  std::visit([&](auto* member) { *memberOf(to, member) = *memberOf(from, member); }, prototype);
}

const Scene& defaultScene() { return prototypeScene(); }

std::span<const Setting> allSettings() {
  static const std::vector<Setting> settings = [] {
    detail::Table table;
    detail::addSurfaceRows(table, prototypeScene());
    detail::addFlowRows(table, prototypeScene());
    detail::addLookRows(table, prototypeScene());
    return table.rows;
  }();
  return settings;
}

const Setting& settingNamed(std::string_view key) {
  const std::string lower = lowerCase(trim(key));
  std::vector<std::string_view> keys;
  for (const Setting& setting : allSettings()) {
    if (setting.key == lower) {
      return setting;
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

Stale staleBetween(const Scene& one, const Scene& other) {
  Stale stales = 0;
  for (const Setting& setting : allSettings()) {
    if (setting.differs(one, other)) {
      stales |= setting.stales;
    }
  }
  return stales;
}

} // namespace curlscape
