// Opening scenes, and their settings by name.

#include <sstream>

#include <fmt/format.h>
#include <toml++/toml.h>

#include "curlscape/c_api/scene_handle.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/io/text.h"
#include "curlscape/scene/describe.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/scene_warnings.h"

using namespace curlscape;
using namespace curlscape::c_api;

namespace {

const Setting& settingIn(const Scene& scene, const char* key) {
  const Setting& setting = settingNamed(notNull(key, "the key"));
  if (!setting.listKey.empty()) {
    if (const std::size_t size = settingNamed(setting.listKey).sizeIn(scene);
        setting.itemIndex >= size) {
      throw InputError(fmt::format("there is no {}: {} holds {}, counted from 0.", inQuotes(key),
                                   setting.listKey, size));
    }
  }
  return setting;
}

std::string tomlOf(const CurlscapeScene* scene, const char* key) {
  const SharedState state = stateOf(scene);
  return describeValue(settingIn(state->scene, key), state->scene);
}

void assignText(CurlscapeScene* scene, const Setting& setting, std::string_view value) {
  notNull(scene, "the scene")->change([&](Scene& settings, Warnings& warnings) {
    applyAssignment(settings, fmt::format("{}={}", setting.key, value), warnings);
  });
}

template <typename Read> CurlscapeStatus openWith(CurlscapeScene** scene, const Read& read) {
  return guarded([&] {
    *notNull(scene, "the place for the scene") = nullptr;
    Warnings warnings;
    Scene settings = read(warnings);
    *scene = new CurlscapeScene(std::move(settings), std::move(warnings));
  });
}

} // namespace

CurlscapeStatus curlscapeLoadScene(const char* presetOrFile, CurlscapeScene** scene) {
  return openWith(scene, [&](Warnings& warnings) {
    const std::array sources = {pathFromUtf8(notNull(presetOrFile, "the preset or file"))};
    return openSceneFrom(sources, Encoding::Auto, warnings);
  });
}

CurlscapeStatus curlscapeParseScene(const char* toml, CurlscapeScene** scene) {
  return openWith(scene, [&](Warnings& warnings) {
    return parseScene(notNull(toml, "the text"), "the text", warnings);
  });
}

void curlscapeReleaseScene(CurlscapeScene* scene) { delete scene; }

CurlscapeStatus curlscapeSet(CurlscapeScene* scene, const char* key, const char* value) {
  return guarded([&] {
    assignText(scene, settingNamed(notNull(key, "the key")), notNull(value, "the value"));
  });
}

CurlscapeStatus curlscapeSetNumber(CurlscapeScene* scene, const char* key, double value) {
  return guarded([&] {
    const Setting& setting = settingNamed(notNull(key, "the key"));
    const bool isSwitch = setting.holds<bool>() && (value == 0 || value == 1);
    assignText(scene, setting, isSwitch ? fmt::format("{}", value == 1) : fmt::format("{}", value));
  });
}

CurlscapeStatus curlscapeGetNumber(const CurlscapeScene* scene, const char* key, double* value) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    const Setting& setting = settingIn(state->scene, key);
    *notNull(value, "the place for the value") =
        setting.readField(state->scene, [&]<typename Value>(const Value& found) -> double {
          if constexpr (std::is_arithmetic_v<Value> && !std::is_same_v<Value, Choice>) {
            return found;
          }
          throw InputError(fmt::format("{} is not a number. Get it as text.", setting.key));
        });
  });
}

CurlscapeStatus curlscapeGet(const CurlscapeScene* scene, const char* key, char* text,
                             size_t capacity, size_t* length) {
  return guarded([&] { giveText(tomlOf(scene, key), text, capacity, length); });
}

CurlscapeStatus curlscapeGetJson(const CurlscapeScene* scene, const char* key, char* text,
                                 size_t capacity, size_t* length) {
  return guarded([&] {
    const toml::table table = toml::parse("value = " + tomlOf(scene, key));
    std::ostringstream json;
    json << toml::json_formatter(*table.get("value"), toml::format_flags::allow_unicode_strings);
    giveText(json.str(), text, capacity, length);
  });
}

CurlscapeStatus curlscapeSceneToml(const CurlscapeScene* scene, char* text, size_t capacity,
                                   size_t* length) {
  return guarded([&] { giveText(toToml(stateOf(scene)->scene), text, capacity, length); });
}

CurlscapeStatus curlscapeWarnings(const CurlscapeScene* scene, char* text, size_t capacity,
                                  size_t* length) {
  return guarded([&] {
    const SharedState state = stateOf(scene);
    Warnings warnings = warningsAbout(state->scene);
    warnings.insert(warnings.begin(), state->inputWarnings.begin(), state->inputWarnings.end());
    giveLines(warnings, text, capacity, length);
  });
}
