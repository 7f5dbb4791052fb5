// The commands and their flags. CLI11 is slow to compile, so only this file uses it.

#include <filesystem>

#include <CLI/CLI.hpp>
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "curlscape/cli/arguments.h"
#include "curlscape/elevation/elevation.h"
#include "curlscape/io/error.h"
#include "curlscape/io/text.h"
#include "curlscape/noise/simd.h"
#include "curlscape/scene/presets.h"

namespace curlscape::cli {
namespace {

constexpr auto examples =
    R"(With no command, curlscape opens the viewer. SCENE is a .toml file, a preset's name, a PNG that
curlscape rendered, a height map or an elevation file, or several tiles or their folder.

Examples:
  curlscape alps
  curlscape N46E010.hgt --set surface.gullies=1
  curlscape render island -o island.png --size 3840x2160 --set noise.seed=7
  curlscape export height alps -o alps.raw --for unity
  echo 0.1,0.2,0.3 | curlscape sample noise --set noise.type=simplex
  curlscape scene embers > mine.toml)";

/// Declares one command's words, which all land in `arguments` as text.
struct Command {
  CLI::App& app;
  Arguments& arguments;

  CLI::Option* option(const std::string& names, const char* value, const char* help) const {
    const std::string flag =
        std::string(split(std::string_view(names).substr(names.find("--")), ',').front());
    const auto store = [&flags = arguments.flags, flag](const std::string& text) {
      flags[flag] = text;
    };
    return app.add_option_function<std::string>(names, store, help)->type_name(value)->take_last();
  }

  void flag(const std::string& name, const char* help) const {
    app.add_flag_callback(
        name, [&flags = arguments.flags, name] { flags[name]; }, help);
  }

  void subject(const char* choices) const {
    app.add_option("WHAT", arguments.subject, choices)->required()->type_name("");
  }

  void scene() const {
    const auto store = [&sources = arguments.sources](const std::vector<std::string>& names) {
      std::ranges::transform(names, std::back_inserter(sources), pathFromUtf8);
    };
    app.add_option_function<std::vector<std::string>>(
           "SCENE", store,
           "A .toml file, a preset, a PNG from curlscape, or files or a folder of heights")
        ->type_name("");
  }

  void common() const {
    const auto append = [&list = arguments.assignments](const std::vector<std::string>& more) {
      list.insert(list.end(), more.begin(), more.end());
    };
    app.add_option_function<std::vector<std::string>>("--set", append,
                                                      "Change a setting; repeatable")
        ->type_name("KEY=VALUE")
        ->allow_extra_args(false);
    option("--seed", "N", "Set noise.seed and flow.noise.seed");
    option("--threads", "N", "Compute on at most N threads");
    option("--simd", "TARGET", "Use this instruction set; --version lists them");
  }

  [[nodiscard]] Command sub(const char* name, const char* help, const char* example) const {
    const Command command{*app.add_subcommand(name, help), arguments};
    command.app.footer(fmt::format("Example:\n  {}", example));
    command.common();
    return command;
  }
};

void declareRender(const Command& root) {
  const Command render = root.sub("render", "Save a picture or a film, with no display needed",
                                  "curlscape render alps -o spin.webp --frames 120 --turntable");
  render.scene();
  render
      .option("-o,--output", "FILE",
              "A .png, which also holds the scene, or a .jpg; for a film, .webp, .gif or .mp4")
      ->required();
  render.option("--size", "WxH", "Pixels, or one number for a square (1600x1000)");
  render.option("--time", "S", "Seconds of flow (well developed)");
  render.option("--supersample", "N", "Samples along each side of a pixel, 1 to 4 (2)");
  render.flag("--transparent", "Leave out the background");
  render.option("--frames", "N", "Write a film, or NAME_0000.png and so on (one loop)");
  render.option("--sheet", "CxR", "Write the frames as one flipbook, each of --size (256)");
  render.flag("--six-way",
              "With --sheet: the smoke lit from six sides, as NAME-positive and -negative");
  render.option("--fps", "F", "Frames in a second (30, or what spans one loop)");
  render.flag("--turntable", "Go once round the scene over the frames");
  render.option("--fly-to", "X,Y,Z",
                "Fly in a line, until the camera's target is there; X,Z keeps its height");
}

void declareExport(const Command& root) {
  const Command command =
      root.sub("export", "Write maps, masks, meshes, scatter, fields, smoke or shader code",
               "curlscape export height alps -o alps.r16 --for unreal --tiles 2");
  command.subject(
      "all, or a map (height, normals, colors, masks, slope, curvature, occlusion, water, "
      "water-level, drainage, flowmap, wind, weather), texture, mesh, scatter, field, volume, "
      "smoke, "
      "particles or shader");
  command.scene();
  command
      .option("-o,--output", "FILE",
              "The extension picks the format; - prints text; all takes a folder")
      ->required();
  command.option("--size", "N|WxH",
                 "Samples along each side; maps, textures and meshes may be oblong");
  command.option("--for", "ENGINE",
                 "unity, unreal, godot or blender; gis writes GeoTIFFs in metres");
  command.option("--range", "MIN,MAX", "height, data maps, volume: what black and white stand for");
  command.option(
      "--metres,--meters", "M",
      "height, scatter: the metres in one world unit, the square's width (surface.metres)");
  command.option("--bits", "B", "maps, texture: 8 or 16 in a PNG; 8, 16 or 32 (floats) in a TIFF");
  command.flag("--no-filter", "normals, flowmap: keep detail that is finer than the texels");
  command.option("--center,--centre", "X,Z",
                 "maps, mesh, scatter: the middle of a chunk of the world (0,0)");
  command.flag("--cube", "a sphere's maps: six faces, in place of one equirectangular picture");
  command.flag("--whole-survey", "maps, mesh: cover all of a file of heights, in its proportions");
  command.option("--base", "MM", ".stl: the thickness under the lowest land (3.5% of the width)");
  command.option("--exaggeration", "F", ".stl: multiplies the heights (1)");
  command.option("--green", "WAY", "normals, flowmap, wind: opengl or directx");
  command.option("--max-speed", "V",
                 "flowmap, wind, field sheet: what full red or green stands for");
  command.option("--tiles", "K", "maps: cut the square into K by K files, NAME_X_Z.EXT");
  command.option("--tile", "X,Z", "maps: write only this tile, from 0,0 in the south-west");
  command.option("--triangles", "N",
                 "mesh: at most this many, where the land needs them; a .glb gets textures");
  command.option("--texture-size", "N",
                 "mesh: the texels along each side of those textures (2048)");
  command.option("--scale", "S", "mesh, field: the file's units in one of ours (1; 100 for .stl)");
  command.option("--extent", "SIDE",
                 "maps, mesh, scatter, field: the width covered, in world units (1)");
  command.option("--prefix", "NAME",
                 "shader: what its names begin with, as in NAME_noise (curlscape)");
  command.option("--height,--altitude", "H",
                 "wind: above the ground, in world units or as \"10 m\" (10 m)");
  command.option("--frames", "N", "smoke: write NAME_0000.vdb and so on");
  command.option("--fps", "F", "smoke: frames in a second (30, or what spans one loop)");
  command.option("--time", "S",
                 "field, wind, texture (0), particles, smoke (well developed): seconds of flow");
}

void declare(const Command& root) {
  root.app.footer(examples);
  root.app.require_subcommand(0, 1);
  root.app.set_version_flag("--version", [] {
    return fmt::format("curlscape {}\nSIMD: {} (available: {})", CURLSCAPE_VERSION, simdTarget(),
                       fmt::join(simdTargets(), ", "));
  });
  root.scene();
  root.common();
  root.option("--screenshot-dir", "DIR",
              "Where the viewer saves screenshots (this folder; after a click, Pictures)");
  root.option("--ui-scale", "S", "The size of the viewer's panels, 0.5 to 4 (the display's)");

  declareRender(root);
  declareExport(root);
  const Command sample = root.sub("sample", "Read points from stdin and print CSV",
                                  "echo 0.1,0.2 | curlscape sample surface alps");
  sample.subject("noise, surface or flow");
  sample.scene();
  sample.option("--time", "S", "Seconds of morphing (0)");
  const Command scene = root.sub("scene", "Print the whole scene as TOML",
                                 "curlscape scene picture.png > scene.toml");
  scene.scene();
  scene.option("-o,--output", "FILE", "Write a .toml file instead");
  (void)root.sub("presets", "List the presets", "curlscape presets");
  root.sub("settings", "List every key, with its type, default, range and help",
           "curlscape settings | grep gull")
      .flag("--markdown", "Print the reference page");
}

/// A mistyped command would pass for a scene, and bring a confusing message.
void catchMistypedCommand(const CLI::App& app, const std::string& word) {
  std::vector<std::string_view> names;
  for (const CLI::App* command : app.get_subcommands({})) {
    names.emplace_back(command->get_name());
  }
  std::error_code error;
  const auto nearest = nearestName(word, names);
  if (nearest && *nearest != word && !word.starts_with('-') && findPreset(word) == nullptr &&
      !std::filesystem::exists(pathFromUtf8(word), error) && word.find('.') == std::string::npos) {
    throw InputError(fmt::format("unknown command {}.{}", inQuotes(word), didYouMean(word, names)));
  }
}

/// Only tiles come several at a time. Any other word is a slip, such as a value with no flag.
void catchStrayWords(const std::vector<Path>& sources) {
  std::error_code error;
  for (std::size_t index = 1; index < sources.size(); ++index) {
    const bool isTile = mayHoldHeights(sources[index]) || exists(sources[index], error);
    const bool followsScene =
        extensionOf(sources[0]) == ".toml" || findPreset(sources[0].string()) != nullptr;
    if (!isTile || followsScene) {
      throw InputError(fmt::format("unexpected word {}. Add --help for usage.",
                                   inQuotes(sources[index].string())));
    }
  }
}

std::string explainExtras(const CLI::App& app) {
  const CLI::App& command = app.get_subcommands().empty() ? app : *app.get_subcommands().front();
  std::vector<std::string> flags;
  for (const CLI::Option* option : command.get_options()) {
    flags.push_back(option->get_name());
  }
  const std::vector<std::string_view> names(flags.begin(), flags.end());
  const std::string word = app.remaining(true).front();
  if (!word.starts_with('-')) {
    return fmt::format("unexpected word {}.", inQuotes(word));
  }
  return fmt::format("unknown flag {}.{}", inQuotes(word),
                     didYouMean(word.substr(0, word.find('=')), names));
}

} // namespace

std::optional<Arguments> parseArguments(std::vector<std::string> words) {
  Arguments arguments;
  CLI::App app("See, tune and export procedural noise, with exact gradients.", "curlscape");
  app.allow_windows_style_options(false); // "/maps/a.toml" is a path.
  declare({app, arguments});
  if (words.size() > 1 && words[1] == "help") { // "help export" is "export --help".
    words.erase(words.begin() + 1);
    words.emplace_back("--help");
  }
  if (words.size() > 1) {
    catchMistypedCommand(app, words[1]);
  }
  try {
    // CLI11 takes the words backward, without the program's name.
    app.parse(std::vector(words.rbegin(), words.rend() - (words.empty() ? 0 : 1)));
  } catch (const CLI::Success& request) {
    app.exit(request);
    return std::nullopt;
  } catch (const CLI::ParseError& error) {
    const std::string cause =
        app.remaining(true).empty() ? error.what() + std::string(".") : explainExtras(app);
    throw InputError(cause + " Add --help for usage.");
  }
  catchStrayWords(arguments.sources);
  if (!app.get_subcommands().empty()) {
    arguments.command = app.get_subcommands().front()->get_name();
  }
  return arguments;
}

} // namespace curlscape::cli
