#include <algorithm>
#include <array>
#include <optional>
#include <utility>

#include <imgui.h>
#include <imgui_stdlib.h>

#include "curlscape/export/engines.h"
#include "curlscape/export/exporter.h"
#include "curlscape/export/maps/maps.h"
#include "curlscape/export/maps/wind_map.h"
#include "curlscape/export/planet/planet_request.h"
#include "curlscape/export/shader/prefix.h"
#include "curlscape/export/smoke/smoke_export.h"
#include "curlscape/io/error.h"
#include "curlscape/scene/survey.h"
#include "curlscape/viewer/app.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/dialogs/form.h"
#include "curlscape/viewer/model/typed_number.h"
#include "curlscape/viewer/output_actions.h"

namespace curlscape::viewer {
namespace {

constexpr Interval positive{1e-6, 1e6};

class ExportDialog : public Dialog {
public:
  explicit ExportDialog(App& app)
      : Dialog("Export", 520), request_(app.exportRequest), notices_(app.notices) {}

  void draw(App& app) override {
    drawKind(app.scene());
    isRound_ = isOfPlanet(request_, app.scene());
    const std::vector<std::string_view> extensions = drawFormat(app);
    drawCube();
    drawSize(app.scene());
    drawWholeSurvey(app);
    drawUnits(app.scene());
    drawPrinting();
    drawAir(app.scene());
    if (offers(~(option::frames | option::height | option::size | option::metres | option::scale |
                 option::prefix | option::solid | option::cube)) &&
        moreRow("Export", hasUncommonOptions())) {
      drawBits();
      drawLayout(app.scene());
      drawRegion();
      drawEncoding();
    }
    const bool isValid = passesOrExplains([&] { validate(request_, app.scene()); });
    if (footer(app.notices, "Export…", isValid)) {
      const auto named = [this, &app](const Path& path) {
        ExportRequest request = request_;
        request.output = path;
        request.sceneFile = app.document.file();
        validate(request, app.scene());
        return request;
      };
      pickFile(app, {"export", "Export as", "Export", extensions, request_.output,
                     [named, &app](const Path& path) { return filesOf(named(path), app.scene()); },
                     [this, named, &app](const Path& path) {
                       startExport(app, named(path));
                       app.exportRequest = request_;
                       close();
                     }});
    }
  }

private:
  template <typename... Products> [[nodiscard]] bool is(Products... products) const {
    return ((request_.product == products) || ...);
  }

  [[nodiscard]] bool offers(ExportOptions wanted) const {
    constexpr ExportOptions ofSquare =
        option::rows | option::tiles | option::center | option::extent;
    return takes(request_, wanted & ~(isRound_ ? ofSquare : option::cube) &
                               ~(request_.cube ? option::green : 0));
  }

  void drawCube() {
    if (!offers(option::cube)) {
      request_.cube = false;
      return;
    }
    checkRow("Cube Map", "Writes six faces, in place of one picture that is twice as wide as high.",
             request_.cube);
    request_.green = request_.cube ? std::nullopt : request_.green;
  }

  /// Leaves the flag unset until it is edited, so that the exporter's default holds.
  template <typename Number>
  void optionalRow(std::string_view label, std::string_view help, std::optional<Number>& value,
                   Number usual, Interval limit) {
    if (Number number = value.value_or(usual); numberRow(label, help, number, limit, notices_)) {
      value = number;
    }
  }

  /// True while the value is set.
  template <typename Value>
  bool overrideRow(std::string_view label, std::string_view help, std::optional<Value>& value,
                   Value first) {
    bool isSet = value.has_value();
    checkRow(label, help, isSet);
    value = isSet ? std::optional(value.value_or(first)) : std::nullopt;
    return isSet;
  }

  /// Folding those away would hide what they do to the result.
  [[nodiscard]] bool hasUncommonOptions() const {
    const ExportRequest& r = request_;
    return r.bits || r.rows || r.tiles || r.isChunk() || r.range || r.green || !r.filters ||
           r.maxSpeed;
  }

  bool drawProduct() {
    // The whole folder is last among the products, and first here.
    auto names = productNames;
    std::array<std::string_view, productRows.size()> labels;
    std::ranges::transform(productRows, labels.begin(), &ProductRow::label);
    std::rotate(names.begin(), names.end() - 1, names.end());
    std::rotate(labels.begin(), labels.end() - 1, labels.end());
    std::size_t place = (static_cast<std::size_t>(request_.product) + 1) % names.size();
    const bool changed = choiceRow("What", "What to write.", names, place, labels);
    request_.product = static_cast<Product>((place + names.size() - 1) % names.size());
    return changed;
  }

  bool drawEngine() {
    static constexpr std::pair<const char*, Engine> engines[] = {
        {"Unity", Engine::Unity},     {"Unreal", Engine::Unreal}, {"Godot", Engine::Godot},
        {"Blender", Engine::Blender}, {"GIS", Engine::Gis},       {"Any", Engine::Any}};
    const bool offersGis = (isMap(request_.product) || is(Product::All)) && !isRound_;
    const float count = offersGis ? 6 : 5;
    const Engine before = request_.engine;
    formRow("For", "Picks the formats, row order, channels and size that an engine wants.",
            [&](float width) {
              for (const auto& [label, engine] : engines) {
                if (engine == Engine::Gis && !offersGis) {
                  continue;
                }
                if (button(label, {}, engine == before ? Emphasis::Chosen : Emphasis::Plain,
                           (width - (count - 1) * px(4)) / count)) {
                  request_.engine = engine;
                }
                ImGui::SameLine(0, px(4));
              }
              ImGui::NewLine();
            });
    return request_.engine != before;
  }

  void drawKind(const Scene& scene) {
    bool changed = drawProduct();
    paragraph(rowOf(request_.product).summary);
    const bool asksEngine =
        isMap(request_.product) ||
        is(Product::Field, Product::Volume, Product::Smoke, Product::Shader, Product::All);
    if (request_.engine == Engine::Gis && !isMap(request_.product) && !is(Product::All)) {
      request_.engine = Engine::Any;
    }
    changed |= asksEngine && drawEngine();
    const bool hasSquareOptions = request_.rows || squareOnlyFlagIn(request_);
    if (changed || (hasSquareOptions && isOfPlanet(request_, scene))) {
      request_ = {.product = request_.product,
                  .engine = asksEngine && (changed || request_.engine != Engine::Gis)
                                ? request_.engine
                                : Engine::Any};
    }
  }

  /// Returns the extension chosen.
  std::vector<std::string_view> drawFormat(const App& app) {
    if (is(Product::All)) {
      request_.output = pathFromUtf8(app.suggestedName() + (isRound_ ? "-planet" : "-terrain"));
      return {};
    }
    const auto extensions =
        extensionsFor(request_.product, isRound_ ? Engine::Any : request_.engine);
    std::size_t format =
        static_cast<std::size_t>(std::ranges::find(extensions, extensionOf(request_.output)) -
                                 extensions.begin()) %
        extensions.size();
    if (extensions.size() > 1) {
      choiceRow("Format", "The kind of file.", extensions, format);
    }
    request_.output = pathFromUtf8(fmt::format("{}-{}{}", app.suggestedName(),
                                               rowOf(request_.product).name, extensions[format]));
    if (!offers(option::bits)) {
      request_.bits.reset();
    }
    return {extensions[format]};
  }

  void drawBits() {
    if (!offers(option::bits)) {
      return;
    }
    const std::vector<int> depths = bitsFor(request_);
    std::vector<std::string_view> names;
    names.reserve(depths.size());
    for (const int bits : depths) {
      names.emplace_back(bits == 32 ? "32, as floats" : bits == 16 ? "16" : "8");
    }
    std::size_t chosen =
        static_cast<std::size_t>(std::ranges::find(depths, request_.bits) - depths.begin()) %
        depths.size();
    if (depths.size() > 1) {
      choiceRow("Bit Depth", "For each channel.", names, chosen);
    }
    request_.bits = chosen == 0 ? std::nullopt : std::optional(depths[chosen]);
  }

  void drawWholeSurvey(const App& app) {
    const SharedTerrain& terrain = app.live.drawables->terrain;
    if (!terrain || !offers(option::center) || !surveyOf(app.document.scene(), *terrain)) {
      request_.wholeSurvey = false;
      return;
    }
    checkRow("Whole Survey", "Covers all of the file of heights, and not only the outlined square.",
             request_.wholeSurvey);
    if (request_.wholeSurvey) {
      request_.center.reset();
      request_.extent.reset();
      request_.rows.reset();
    }
  }

  void drawPrinting() {
    if (!offers(option::solid)) {
      request_.base.reset();
      request_.exaggeration.reset();
      return;
    }
    if (!isRound_) {
      optionalRow("Base", "The thickness under the lowest land, in millimetres.", request_.base,
                  usualBase * request_.scale.value_or(100) * request_.region().extent, positive);
    }
    optionalRow("Exaggeration", "Multiplies the heights. Gentle land prints better at 2 or 3.",
                request_.exaggeration, 1.0, positive);
  }

  void drawAir(const Scene& scene) {
    if (offers(option::height)) {
      double metres = roundedTo(windHeightOf(request_, scene) * scene.surface.metres, -6);
      numberRow("Metres Up", "The height above the ground.", metres, {0, 1e5}, notices_);
      request_.height = metres / scene.surface.metres;
    } else {
      request_.height.reset();
    }
    if (offers(option::frames) &&
        overrideRow("Sequence", "Writes numbered files. If the flow loops, they span one loop.",
                    request_.frames, 60)) {
      optionalRow("Frames", "The number of files.", request_.frames, 1, smokeFrameLimit);
    }
  }

  void drawRegion() {
    if (!offers(option::center) || request_.wholeSurvey) {
      return;
    }
    overrideRow("Another Area", "Cover another part of the world. All chunks share one scale.",
                request_.center, {0, 0});
    if (request_.center) {
      numberRow("Center X", "East of the origin. The square is 1 wide.", request_.center->x,
                {-1e9, 1e9}, notices_);
      numberRow("Center Z", "North of the origin.", request_.center->y, {-1e9, 1e9}, notices_);
      optionalRow("Extent", "The chunk's width.", request_.extent, 1.0, positive);
    } else {
      request_.extent.reset();
    }
  }

  void drawSimplification() {
    if (overrideRow("Simplify",
                    "Spends a number of triangles where the land needs them. A .glb gets textures.",
                    request_.triangles, 50'000)) {
      optionalRow("Triangles", "The most that it may have.", request_.triangles, 0, triangleLimit);
      request_.size.reset();
    }
    if ((request_.triangles || isRound_) && extensionOf(request_.output) == ".glb") {
      optionalRow("Texture Size", "Texels along each side of its colours and normals.",
                  request_.textureSize, usualTextureSize, textureSizeLimit);
    } else {
      request_.textureSize.reset();
    }
  }

  void drawSize(const Scene& scene) {
    if (is(Product::Mesh)) {
      drawSimplification();
    }
    if (offers(option::size) && !(is(Product::Mesh) && request_.triangles)) {
      optionalRow("Size", "Pixels, vertices or cells along each side.", request_.size,
                  sizeOf(request_, scene),
                  {is(Product::Texture, Product::Field) ? 1.0 : 2.0, maxMapSide});
    }
  }

  void drawLayout(const Scene& scene) {
    if (offers(option::rows) && !request_.wholeSurvey &&
        overrideRow("Not Square",
                    "Give the rows a number of their own. The longer side spans the square.",
                    request_.rows, sizeOf(request_, scene))) {
      optionalRow("Rows", "Pixels from north to south.", request_.rows, 1, {1, maxMapSide});
    }
    if (offers(option::tiles)) {
      optionalRow("Tiles", "Files along each side. Neighbours join exactly.", request_.tiles, 1,
                  {1, maxTiles});
      request_.tiles = request_.tiles == 1 ? std::nullopt : request_.tiles;
    }
  }

  void drawRange() {
    const bool isHeights = is(Product::Height, Product::All, Product::WaterLevel);
    const Interval first = is(Product::Slope)                       ? Interval{0, 90}
                           : is(Product::Occlusion, Product::Water) ? Interval{0, 1}
                                                                    : Interval{-0.5, 0.5};
    overrideRow("Fixed Range", "Choose what black and white stand for yourself.", request_.range,
                first);
    if (request_.range) {
      numberRow("Lowest",
                isHeights ? "The height of black, where the square is 1 wide."
                          : "The value of black.",
                request_.range->min, {-1e9, 1e9}, notices_);
      numberRow("Highest",
                isHeights ? "The height of white, where the square is 1 wide."
                          : "The value of white.",
                request_.range->max, {-1e9, 1e9}, notices_);
    }
  }

  void drawUnits(const Scene& scene) {
    if (offers(option::metres)) {
      optionalRow("Metres",
                  isRound_ ? "The sphere's radius in your world."
                           : "The square's width in your world, for the importer's numbers.",
                  request_.metres, scene.surface.metres, positive);
    }
    if (offers(option::scale)) {
      optionalRow(
          "Scale", "The file's units for one of ours. An STL is in millimetres.", request_.scale,
          extensionOf(request_.output) == ".stl" ? (isRound_ ? usualPrintRadius : usualPrintWidth)
                                                 : 1.0,
          positive);
    }
    if (offers(option::prefix)) {
      formRow("Prefix", "What its names begin with. Two files in one shader need two prefixes.",
              [&](float width) {
                std::string prefix = request_.prefix.value_or(usualShaderPrefix);
                ImGui::SetNextItemWidth(width);
                if (ImGui::InputText("##prefix", &prefix)) {
                  request_.prefix = prefix;
                }
                layout::markItem("Prefix");
              });
    }
    if (!offers(option::maxSpeed)) {
      request_.maxSpeed.reset();
    }
  }

  void drawEncoding() {
    if (offers(option::range)) {
      drawRange();
    }
    if (offers(option::green)) {
      Green green = greenOf(request_);
      static constexpr std::string_view conventions[] = {
          "OpenGL: north is up (Unity, Godot, Blender)", "DirectX: north is down (Unreal)"};
      if (choiceRow("Convention", "Which way the green channel points.", greenNames, green,
                    conventions)) {
        request_.green = green;
      }
      checkRow("Filter", "Fades out detail finer than the texels, which would be speckle.",
               request_.filters);
    }
    if (offers(option::maxSpeed) &&
        overrideRow("Fixed Speed", "Choose the speed of full colour yourself.", request_.maxSpeed,
                    1.0)) {
      optionalRow("Max Speed", "The speed of full colour.", request_.maxSpeed, 1.0, positive);
    }
    if (offers(option::extent) && !offers(option::center)) {
      optionalRow("Extent", "The side of the cube.", request_.extent, 1.0, positive);
    }
  }

  ExportRequest request_;
  Notices& notices_;
  bool isRound_ = false; ///< The product is made from a sphere.
};

} // namespace

void showExportDialog(App& app) {
  const View view = app.scene().view;
  if (std::exchange(app.exportView, view) != view) {
    constexpr Product usual[] = {Product::All, Product::Field, Product::Texture};
    app.exportRequest = {.product = usual[static_cast<int>(view)]};
  }
  app.dialogs.push_back(std::make_unique<ExportDialog>(app));
}

} // namespace curlscape::viewer
