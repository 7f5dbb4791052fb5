#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/scene/describe.h"

namespace curlscape::cli {
namespace {

constexpr auto pageStart = R"(# Settings

Every key of a scene file and of `--set`. An omitted key takes its default, and defaults never
change. A slider may cover less than the range: type any value in the box beside it. N is an
item's place in its list, from 0; with `--set`, the place one past the end adds an item. This page
is the output of `curlscape settings --markdown`.

| key | label | type | default | range | meaning |
| --- | --- | --- | --- | --- | --- |
)";

std::string describeRow(const Setting& setting, bool asMarkdown) {
  const std::string key = setting.listKey.empty()
                              ? setting.key
                              : fmt::format("{}.N.{}", setting.listKey, setting.keyInItem());
  const std::string value = describeValue(setting, setting.defaults());
  if (asMarkdown) {
    return fmt::format("| `{}` | {} | {} | `{}` | {} | {} |\n", key, setting.label,
                       describeType(setting), value, describeAllowed(setting), setting.help);
  }
  return fmt::format("{:<30} {:<8} default {}; {}. {}\n", key, describeType(setting), value,
                     describeAllowed(setting), setting.help);
}

} // namespace

void settingsCommand(const Arguments& arguments) {
  const bool asMarkdown = arguments.has("--markdown");
  std::string text = asMarkdown ? pageStart : "";
  for (const Setting& setting : sceneSettings()) {
    text += describeRow(setting, asMarkdown);
    for (std::size_t row = 0; !setting.items.empty() && row < setting.items[0].size(); ++row) {
      text += describeRow(setting.items[0][row], asMarkdown);
    }
  }
  print(text);
}

} // namespace curlscape::cli
