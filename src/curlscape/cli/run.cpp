#include <cstdio>

#include "curlscape/cli/commands.h"
#include "curlscape/export/request.h"
#include "curlscape/heightmap_codecs/heightmap_codecs.h"
#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/noise/parallel.h"
#include "curlscape/noise/progress.h"
#include "curlscape/noise/simd.h"
#include "curlscape/scene/layer_files.h"
#include "curlscape/scene/scene_file.h"

namespace curlscape::cli {
namespace {

void chooseSimd(const std::string& name) {
  const std::vector<std::string> targets = simdTargets();
  std::vector<std::string> lower;
  lower.reserve(targets.size());
  for (const std::string& target : targets) {
    lower.push_back(lowerCase(target));
  }
  const std::vector<std::string_view> names(lower.begin(), lower.end());
  useSimdTarget(targets[indexOfName("on this processor, --simd", name, names)]);
}

void sceneCommand(const Arguments& arguments) {
  const Path output = arguments.output();
  if (output == "-") {
    print(toToml(withFilesRelativeTo(arguments.scene(), ".")));
    return;
  }
  requireExtension(output, std::array<std::string_view, 1>{".toml"}, "a scene");
  saveScene(arguments.scene(), output);
}

void dispatch(const Arguments& arguments) {
  std::optional<ThreadLimit> limit;
  if (const auto threads = arguments.integer("--threads", {1, 1024})) {
    limit.emplace(*threads);
  }
  keepThreadsUntilExit();
  if (const auto name = arguments.text("--simd")) {
    chooseSimd(*name);
  }
  const std::string& command = arguments.command;
  if (command.empty()) {
    viewCommand(arguments);
  } else if (command == "render") {
    renderCommand(arguments);
  } else if (command == "export") {
    exportCommand(arguments);
  } else if (command == "sample") {
    sampleCommand(arguments);
  } else if (command == "scene") {
    sceneCommand(arguments);
  } else {
    (void)arguments.scene(); // A bad --set is an error here too.
    command == "presets" ? presetsCommand() : settingsCommand(arguments);
  }
}

int fail(int code, const char* message) {
  printAside(std::string("curlscape: ") + message + "\n");
  os::alertIfNoConsole(message);
  return code;
}

} // namespace

void print(std::string_view text) { StandardOutput().write(text); }

// In one write, so that a console never sees half a letter.
void printAside(std::string_view text) { std::fwrite(text.data(), 1, text.size(), stderr); }

void printWarnings(const Warnings& warnings) {
  for (const std::string& warning : warnings) {
    printAside("curlscape: warning: " + warning + "\n");
  }
}

int run(int count, const char* const* words) {
  addHeightmapCodecs();
  try {
    if (const auto arguments = parseArguments(os::startProgram(count, words))) {
      dispatch(*arguments);
    }
    return 0;
  } catch (const InputError& error) {
    return fail(2, error.what());
  } catch (const Cancelled& cancelled) {
    fail(1, ("interrupted. " + cancelled.outcome()).c_str());
    os::dieOfStopRequest();
    return 1;
  } catch (const std::bad_alloc&) {
    return fail(1, "there is not enough memory for these settings.");
  } catch (const std::exception& error) {
    return fail(1, error.what());
  }
}

} // namespace curlscape::cli
