#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include <glm/vec2.hpp>

#include "curlscape/viewer/model/notices.h"

namespace curlscape::viewer {

struct App;

/// A modal window. Only the newest one shows; when it closes, the one before comes back.
class Dialog {
public:
  /// `width` is at scale 1.
  Dialog(std::string title, float width) : title_(std::move(title)), width_(width) {}
  virtual ~Dialog() = default;
  Dialog(const Dialog&) = delete;
  Dialog& operator=(const Dialog&) = delete;

  void close() { isClosed_ = true; }
  /// What Escape does.
  virtual void backOut() { close(); }
  [[nodiscard]] const std::string& title() const { return title_; }

  /// The size of the picture that it is about. The view then shows just that picture's frame.
  [[nodiscard]] virtual std::optional<glm::ivec2> pictureSize(const App& /*app*/) const {
    return std::nullopt;
  }
  /// Such a dialog stands beside the view, and is this wide.
  static constexpr float besideFrameWidth = 380;

  friend void drawDialogs(App& app);

protected:
  virtual void draw(App& app) = 0;

  /// The last row: Cancel, and the main button, which Enter presses too. While a typed value
  /// stands refused, it says why, and the main button waits.
  bool footer(const Notices& notices, const char* action, bool enabled = true);

  /// The height left for a list, when the rest of the dialog needs `reserved` at scale 1.
  static float listHeight(float wanted, float reserved);

private:
  std::string title_;
  float width_;
  bool isClosed_ = false;
};

void drawDialogs(App& app);
/// That of any open dialog.
std::optional<glm::ivec2> pictureFrameOf(const App& app);

struct Answer {
  const char* label;
  std::function<void()> action;
};

/// A question with its answers, and Cancel.
void ask(App& app, std::string title, std::string question, std::vector<Answer> answers);

inline constexpr const char* helpTitle = "Keys";
void showHelp(App& app);
enum class Shelf : std::uint8_t { Showpieces, Tour, Ramps, Unsaved };
void showGallery(App& app);
void showExportDialog(App& app);
void showPictureDialog(App& app);
void showRecordDialog(App& app);

} // namespace curlscape::viewer
