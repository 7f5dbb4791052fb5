#include <bit>
#include <cmath>

#include "curlscape/scene/presets.h"
#include "curlscape/scene/scene_file.h"
#include "curlscape/scene/views.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/app.h"
#include "curlscape/viewer/widgets/ramp_editor.h"

namespace curlscape::viewer {
namespace {

/// A scene on a shelf.
struct Exhibit {
  std::string name; ///< Of a preset, or of a file.
  std::string remark;
  std::function<Scene()> load;
  std::function<void(App&)> open;
  const Preset* preset = nullptr;
  std::optional<Scene> scene{}; ///< Read when its shelf is first drawn.
};

std::string ageOf(std::filesystem::file_time_type time) {
  const auto minutes =
      std::chrono::duration_cast<std::chrono::minutes>(decltype(time)::clock::now() - time).count();
  constexpr long hour = 60;
  constexpr long day = 24 * hour;
  if (minutes < 2) {
    return "just now";
  }
  if (minutes < 2 * hour) {
    return fmt::format("{} min ago", minutes);
  }
  return minutes < 2 * day ? fmt::format("{} hours ago", minutes / hour)
                           : fmt::format("{} days ago", minutes / day);
}

std::vector<Exhibit> exhibitsOn(Shelf shelf, const StateFolder& state) {
  std::vector<Exhibit> exhibits;
  if (shelf == Shelf::Unsaved) {
    for (const StateFolder::SetAside& each : state.scenesSetAside()) {
      exhibits.push_back({each.file.filename().string(), ageOf(each.time),
                          [each] { return loadScene(each.file); },
                          [each](App& app) { openUnsaved(app, each.file); }});
    }
    return exhibits;
  }
  for (const Preset& preset : allPresets()) {
    if (preset.isInGallery && preset.isLesson == (shelf == Shelf::Tour)) {
      exhibits.push_back({std::string(preset.name),
                          preset.isLesson ? std::to_string(exhibits.size() + 1) : "",
                          [&preset] { return preset.scene(); },
                          [&preset](App& app) { openPreset(app, preset); }, &preset});
    }
  }
  return exhibits;
}

class Gallery : public Dialog {
public:
  Gallery() : Dialog("Gallery", 1010) {}

  void draw(App& app) override {
    static constexpr const char* shelves[] = {"Showpieces", "Tour", "Ramps", "Unsaved"};
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    auto shelf = static_cast<int>(app.galleryShelf);
    tabs(shelves, shelf, std::min(px(440), right - px(110)));
    app.galleryShelf = static_cast<Shelf>(shelf);
    if (std::exchange(shelf_, app.galleryShelf) != app.galleryShelf) {
      exhibits_ = exhibitsOn(app.galleryShelf, app.workspace.state);
    }
    ImGui::SameLine(right - px(80));
    if (button("Close", {}, Emphasis::Plain, px(80))) {
      close();
    }
    ImGui::Dummy({0, px(2)});
    ImGui::BeginChild(shelves[shelf], {0, listHeight(600, 172)});
    const float room = ImGui::GetContentRegionAvail().x + px(gap);
    columns_ = std::max(static_cast<int>(room / px(230)), 1);
    cardWidth_ = std::floor(room / static_cast<float>(columns_)) - px(gap);
    drawn_ = 0;
    pointedAt_ = nullptr;
    if (app.galleryShelf == Shelf::Ramps) {
      drawRamps(app.scene());
    } else {
      drawExhibits(app);
    }
    ImGui::EndChild();
    drawCaption(app.galleryShelf);
  }

private:
  static constexpr float gap = 10;

  struct Card {
    bool clicked;
    ImVec2 min, max; ///< Of its picture.
  };

  Card card(std::string_view name, std::string_view title, float pictureHeight,
            std::string_view remark = {}) {
    if (drawn_++ % columns_ != 0) {
      ImGui::SameLine(0, px(gap));
    }
    const IdScope id(name);
    const ImVec2 min = ImGui::GetCursorScreenPos();
    const ImVec2 max(min.x + cardWidth_, min.y + pictureHeight);
    const bool clicked = ImGui::InvisibleButton("card", {cardWidth_, pictureHeight + px(28)});
    layout::markItem(name);
    ImDrawList& canvas = *ImGui::GetWindowDrawList();
    canvas.AddRectFilled(min, max, ink::card, px(4));
    const char* remarkEnd = remark.data() + remark.size();
    const float remarkLeft =
        max.x - (remark.empty() ? 0 : ImGui::CalcTextSize(remark.data(), remarkEnd).x);
    if (!remark.empty()) {
      canvas.AddText({remarkLeft, max.y + px(3)}, ink::faint, remark.data(), remarkEnd);
    }
    const ImVec4 clip(min.x, max.y, remarkLeft - px(6), max.y + px(28));
    canvas.AddText(nullptr, 0, {min.x, max.y + px(3)},
                   ImGui::IsItemHovered() ? ink::accent : ink::label, title.data(),
                   title.data() + title.size(), 0, &clip);
    if (min.x + ImGui::CalcTextSize(title.data(), title.data() + title.size()).x > clip.z) {
      markCutOff({clip.z, max.y + px(3)}, ink::panel);
    }
    return {clicked, min, max};
  }

  void drawExhibits(App& app) {
    const float height = std::round(cardWidth_ * 0.6F);
    const glm::ivec2 pixels(glm::vec2(cardWidth_, height) *
                            ImGui::GetIO().DisplayFramebufferScale.x);
    for (Exhibit& exhibit : exhibits_) {
      if (const auto load = std::exchange(exhibit.load, {})) {
        try {
          exhibit.scene = load();
        } catch (const InputError&) { // Opening it gives the reason.
        }
      }
      const std::string_view title =
          exhibit.scene ? std::string_view(exhibit.scene->about.title) : "Damaged";
      const Card shown =
          card(exhibit.name, title.empty() ? "Untitled" : title, height, exhibit.remark);
      pointedAt_ = ImGui::IsItemHovered() ? &exhibit : pointedAt_;
      if (!ImGui::IsItemVisible()) {
        continue;
      }
      std::uintptr_t texture = 0;
      if (exhibit.preset != nullptr) {
        texture = app.thumbnails.textureOf(*exhibit.preset);
      } else if (exhibit.scene) {
        texture = app.thumbnails.textureOf(exhibit.name, *exhibit.scene, glm::max(pixels, 16));
      }
      if (texture != 0) {
        ImGui::GetWindowDrawList()->AddImageRounded(std::bit_cast<ImTextureID>(texture), shown.min,
                                                    shown.max, {0, 0}, {1, 1}, IM_COL32_WHITE,
                                                    px(4));
      }
      if (shown.clicked) {
        close();
        app.notices.attempt([&] { exhibit.open(app); });
      }
    }
  }

  /// In place of tooltips, which would cover the next card.
  void drawCaption(Shelf shelf) const {
    ImGui::BeginChild("caption", {0, px(38)}, {}, ImGuiWindowFlags_NoScrollbar);
    if (shelf == Shelf::Unsaved) {
      paragraph(exhibits_.empty()
                    ? "Nothing here yet. When another scene replaces work that you have not saved, "
                      "it is kept here."
                    : "Work that another scene replaced before you saved it, newest first.");
    } else if (pointedAt_ != nullptr && pointedAt_->scene) {
      paragraph(Line("{}: {}", pointedAt_->name, pointedAt_->scene->about.note));
    }
    ImGui::EndChild();
  }

  void drawRamps(Scene& scene) {
    for (const NamedRamp& named : allRamps()) {
      const Card shown = card(named.name, named.name, px(56));
      drawRamp(named.ramp, shown.min, shown.max);
      if (shown.clicked) {
        (viewOf(scene).hasVolume ? scene.flow.coloring : scene.surface.coloring) = named.ramp;
        close();
      }
    }
  }

  std::optional<Shelf> shelf_;
  std::vector<Exhibit> exhibits_;
  const Exhibit* pointedAt_ = nullptr;
  int columns_ = 1;
  int drawn_ = 0;
  float cardWidth_ = 0;
};

} // namespace

void showGallery(App& app) { app.dialogs.push_back(std::make_unique<Gallery>()); }

} // namespace curlscape::viewer
