#include "curlscape/export/pictures/picture_file.h"
#include "curlscape/viewer/app.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/dialogs/form.h"
#include "curlscape/viewer/output_actions.h"

namespace curlscape::viewer {
namespace {

class PictureDialog : public Dialog {
public:
  PictureDialog() : Dialog("Save a picture", besideFrameWidth) {}

  [[nodiscard]] std::optional<glm::ivec2> pictureSize(const App& app) const override {
    return app.pictureOptions.size;
  }

  void draw(App& app) override {
    static constexpr std::string_view formats[] = {"PNG", "JPEG"};
    PictureOptions& options = app.pictureOptions;
    formRow("Common sizes", {}, [&](float width) { drawSizes(app, width); });
    numberRow("Width", "In pixels.", options.size.x, {1, maxPictureSide}, app.notices);
    numberRow("Height", "In pixels.", options.size.y, {1, maxPictureSide}, app.notices);
    numberRow("Supersample", "Samples along each side of a pixel, from 1 to 4.",
              options.supersample, {1, maxSupersample}, app.notices);
    choiceRow("Format", "A PNG carries its scene: drop it on the window to get the settings back.",
              formats, isJpeg_);
    options.transparent &= !isJpeg_;
    ImGui::BeginDisabled(isJpeg_);
    checkRow("Transparent", "Leaves the background out. Only a PNG can.", options.transparent);
    ImGui::EndDisabled();

    if (footer(app.notices, "Save…")) {
      const std::string_view extension = isJpeg_ ? ".jpg" : ".png";
      pickFile(app, {"picture",
                     "Save the picture as",
                     "Save",
                     {extension},
                     pathFromUtf8(app.suggestedName() + std::string(extension)),
                     justThatFile,
                     [this, &app](const Path& path) {
                       validatePicturePath(path, app.pictureOptions.transparent);
                       savePicture(app, app.pictureOptions, path);
                       close();
                     }});
    }
  }

private:
  static void drawSizes(App& app, float width) {
    const std::pair<const char*, glm::ivec2> sizes[] = {{"View", app.viewSize},
                                                        {"HD", {1920, 1080}},
                                                        {"4K", {3840, 2160}},
                                                        {"Square", {2048, 2048}}};
    for (const auto& [label, size] : sizes) {
      const Emphasis emphasis =
          size == app.pictureOptions.size ? Emphasis::Chosen : Emphasis::Plain;
      if (button(label, Line("{}×{}", size.x, size.y), emphasis, (width - 3 * px(4)) / 4)) {
        app.pictureOptions.size = size;
      }
      ImGui::SameLine(0, px(4));
    }
    ImGui::NewLine();
  }

  bool isJpeg_ = false;
};

} // namespace

void showPictureDialog(App& app) { app.dialogs.push_back(std::make_unique<PictureDialog>()); }

} // namespace curlscape::viewer
