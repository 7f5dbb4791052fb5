#include "curlscape/record/six_way.h"
#include "curlscape/viewer/dialogs/dialog.h"
#include "curlscape/viewer/dialogs/file_picker.h"
#include "curlscape/viewer/dialogs/form.h"
#include "curlscape/viewer/output_actions.h"

namespace curlscape::viewer {

namespace {

class RecordDialog : public Dialog {
public:
  explicit RecordDialog(App& app)
      : Dialog("Record", besideFrameWidth), recording_(app.recording),
        loop_(loopSeconds(app.scene())), seconds_(loop_ > 0 ? loop_ : 4) {
    recording_.turns =
        viewOf(app.scene()).hasSurface() && !showsWind(app.scene()) && !movesWeather(app.scene());
    format_ =
        static_cast<std::size_t>(std::ranges::find(extensions, extensionOf(recording_.output)) -
                                 extensions.begin()) %
        extensions.size();
  }

  [[nodiscard]] std::optional<glm::ivec2> pictureSize(const App& app) const override {
    // A texture fills the cells of a flipbook, whatever the view shows.
    const bool fillsCells = isSheet() && viewOf(app.document.scene()).hasPicture;
    return fillsCells ? std::nullopt : std::optional(recording_.picture.size);
  }

  void draw(App& app) override {
    static constexpr std::string_view formats[] = {"WebP", "GIF", "MP4", "Flipbook"};
    if (choiceRow("Format",
                  "An MP4 needs the program ffmpeg. A flipbook is one PNG with every frame, for a "
                  "particle system.",
                  formats, format_)) {
      recording_.picture.size = isSheet() ? glm::ivec2(256) : App::usualFilmSize;
      recording_.picture.transparent = isSheet();
    }
    recording_.output = pathFromUtf8(app.suggestedName() + std::string(extensions[format_]));
    numberRow("Width", "Of one frame, in pixels.", recording_.picture.size.x, {1, maxPictureSide},
              app.notices);
    numberRow("Height", "Of one frame, in pixels.", recording_.picture.size.y, {1, maxPictureSide},
              app.notices);
    drawTiming(app);
    checkRow("Turntable", "Goes once round the scene.", recording_.turns);
    if (isSheet() || extensions[format_] == ".webp") {
      checkRow("Transparent", "Leaves the background out.", recording_.picture.transparent);
    }
    if (isSheet() && showsVolumeFlow(app.scene()) && app.scene().flow.look != FlowLook::Streaks) {
      checkRow("Six-Way",
               "Writes two sheets of the smoke lit from six sides, for an engine to light.",
               recording_.isSixWay);
    } else {
      recording_.isSixWay = false;
    }

    const bool isValid = passesOrExplains([&] { validate(recording_, app.scene()); });
    if (footer(app.notices, "Record…", isValid)) {
      pickFile(app, {"record",
                     "Record as",
                     "Record",
                     {extensions[format_]},
                     recording_.output,
                     [this](const Path& path) {
                       const std::array both = sixWayPathsOf(path);
                       return recording_.isSixWay ? std::vector(both.begin(), both.end())
                                                  : justThatFile(path);
                     },
                     [this, &app](const Path& path) {
                       requireExtension(path, std::span(extensions).subspan(format_, 1),
                                        "this recording");
                       recording_.output = path;
                       app.recording = recording_;
                       startRecording(app, recording_);
                       close();
                     }});
    }
  }

private:
  static constexpr std::array<std::string_view, 4> extensions = {".webp", ".gif", ".mp4", ".png"};

  [[nodiscard]] bool isSheet() const { return extensions[format_] == ".png"; }

  void drawTiming(App& app) {
    recording_.sheet.reset();
    if (isSheet()) {
      numberRow("Columns", "Frames across the sheet.", cells_.x, {1, 256}, app.notices);
      numberRow("Rows", "Frames down the sheet.", cells_.y, {1, 256}, app.notices);
      recording_.sheet = cells_;
    } else {
      numberRow("Frame Rate", "Frames in a second.", fps_, {1, 120}, app.notices);
    }
    if (loop_ > 0) {
      paragraph(Line("It holds one loop, of {:.4g} seconds.", loop_));
    } else {
      numberRow("Seconds", "How long it lasts.", seconds_, {0.1, 600}, app.notices);
    }
    if (loop_ == 0 && !viewOf(app.scene()).hasSurface()) {
      paragraph("Set Loop, in the first tab, to have it repeat with no jump.");
    }
    const int frames =
        isSheet() ? cells_.x * cells_.y : std::max(static_cast<int>(seconds_ * fps_ + 1e-6), 1);
    recording_.frames = frames;
    recording_.fps = frames / seconds_;
  }

  Recording recording_;
  double loop_, seconds_;
  double fps_ = 25; ///< A GIF holds it exactly.
  glm::ivec2 cells_{8, 8};
  std::size_t format_ = 0;
};

} // namespace

void showRecordDialog(App& app) { app.dialogs.push_back(std::make_unique<RecordDialog>(app)); }

} // namespace curlscape::viewer
