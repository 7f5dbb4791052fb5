#include <fmt/format.h>

#include "curlscape/cli/commands.h"
#include "curlscape/scene/describe.h"

namespace curlscape::cli {
namespace {

constexpr auto pageStart = R"(# Settings

Every key of a scene file and of `--set`. An omitted key takes its default, and defaults never
change. A slider may cover less than the range: type any value in the box beside it. This page is
the output of `curlscape settings --markdown`.

| key | label | type | default | range | meaning |
| --- | --- | --- | --- | --- | --- |
)";

} // namespace

void settingsCommand(const Arguments& arguments) {
  const bool asMarkdown = arguments.has("--markdown");
  std::string text = asMarkdown ? pageStart : "";
  for (const Setting& setting : allSettings()) {
    const std::string value = describeValue(setting, defaultScene());
    if (asMarkdown) {
      text += fmt::format("| `{}` | {} | {} | `{}` | {} | {} |\n", setting.key, setting.label,
                          describeType(setting), value, describeAllowed(setting), setting.help);
    } else {
      text += fmt::format("{:<30} {:<8} default {}; {}. {}\n", setting.key, describeType(setting),
                          value, describeAllowed(setting), setting.help);
    }
  }
  print(text);
}

} // namespace curlscape::cli
