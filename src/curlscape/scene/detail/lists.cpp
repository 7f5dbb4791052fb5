#include <set>

#include <fmt/format.h>

#include "curlscape/io/text.h"
#include "curlscape/scene/detail/table.h"
#include "curlscape/scene/detail/values.h"

namespace curlscape::detail {
namespace {

using GivenKeys = std::set<const Setting*>;

void assignKeys(const toml::table& table, const std::string& prefix, Scene& scene,
                GivenKeys& given) {
  for (const auto& [name, value] : table) {
    const std::string key = prefix + std::string(name.str());
    if (const toml::table* inner = value.as_table(); inner != nullptr && !inner->empty()) {
      assignKeys(*inner, key + '.', scene, given);
      continue;
    }
    try {
      const Setting& setting = settingNamed(key);
      if (!given.insert(&setting).second) {
        throw InputError(fmt::format("{} is a duplicate key. Keep one.", inQuotes(setting.key)));
      }
      assign(setting, value, scene);
    } catch (const InputError& error) {
      throw ItemError(error.what(), value);
    }
  }
}

void assignItem(const Setting& list, std::size_t index, const toml::node& value, Scene& scene) {
  const std::string name = fmt::format("{}.{}", list.key, index);
  const toml::table* table = value.as_table();
  if (table == nullptr) {
    throw ItemError(fmt::format("{} must be a table, as in {{ {} = ... }}, not {}.", name,
                                list.items[index].front().keyInItem(), describe(value)),
                    value);
  }
  GivenKeys given;
  assignKeys(*table, name + '.', scene, given);
  for (const Setting& setting : list.items[index]) {
    if (setting.isRequired && !given.contains(&setting)) {
      throw ItemError(fmt::format("{} has no {}.", name, setting.keyInItem()), value);
    }
  }
}

} // namespace

void assignList(const Setting& list, const toml::node& value, Scene& scene) {
  const toml::array* items = value.as_array();
  if (items == nullptr || items->size() > list.items.size()) {
    throw InputError(fmt::format(
        "{} must be a list of up to {} {}s, not {}.{}", list.key, list.items.size(),
        lowerCase(list.itemName), describe(value),
        items != nullptr
            ? ""
            : fmt::format(" In a file, begin each with [[{0}]]. With --set, write {0}.0.KEY=VALUE.",
                          list.key)));
  }
  resizeList(list, scene, 0);
  resizeList(list, scene, items->size());
  for (std::size_t index = 0; index < items->size(); ++index) {
    assignItem(list, index, (*items)[index], scene);
  }
}

void addItemFor(const Setting& setting, Scene& scene) {
  if (setting.listKey.empty()) {
    return;
  }
  const Setting& list = settingNamed(setting.listKey);
  const std::size_t size = list.sizeIn(scene);
  if (setting.itemIndex > size) {
    throw InputError(fmt::format(
        "there is no {0}.{1}: the scene has {2}, counted from 0. {0}.{2}.{3} adds the next.",
        list.key, setting.itemIndex, size, setting.keyInItem()));
  }
  resizeList(list, scene, std::max(size, setting.itemIndex + 1));
}

} // namespace curlscape::detail
