#include <bit>
#include <cmath>

#include "curlscape/scene/presets.h"
#include "curlscape/viewer/actions.h"
#include "curlscape/viewer/studio.h"
#include "curlscape/viewer/widgets/ramp_editor.h"

namespace curlscape::viewer {
namespace {

class Gallery : public Dialog {
public:
  Gallery() : Dialog("Gallery", 1010) {
    for (const Preset& preset : allPresets()) {
      abouts_.push_back(preset.scene().about);
    }
  }

  void draw(Studio& studio) override {
    static constexpr const char* shelves[] = {"Showpieces", "Tour", "Ramps"};
    const float right = ImGui::GetCursorPosX() + ImGui::GetContentRegionAvail().x;
    tabs(shelves, studio.galleryShelf, std::min(px(360), right - px(110)));
    ImGui::SameLine(right - px(80));
    if (button("Close", {}, Emphasis::Plain, px(80))) {
      close();
    }
    ImGui::Dummy({0, px(2)});
    ImGui::BeginChild(shelves[studio.galleryShelf], {0, listHeight(600, 130)});
    const float room = ImGui::GetContentRegionAvail().x + px(gap);
    columns_ = std::max(static_cast<int>(room / px(230)), 1);
    cardWidth_ = std::floor(room / static_cast<float>(columns_)) - px(gap);
    drawn_ = 0;
    if (studio.galleryShelf == 2) {
      drawRamps(studio.scene());
    } else {
      drawPresets(studio, studio.galleryShelf == 1);
    }
    ImGui::EndChild();
  }

private:
  static constexpr float gap = 10;

  struct Card {
    bool clicked;
    ImVec2 min, max; ///< Of its picture.
  };

  Card card(std::string_view name, std::string_view title, float pictureHeight) {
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
    const ImVec4 clip(min.x, max.y, max.x, max.y + px(28));
    canvas.AddText(nullptr, 0, {min.x, max.y + px(3)},
                   ImGui::IsItemHovered() ? ink::accent : ink::label, title.data(),
                   title.data() + title.size(), 0, &clip);
    return {clicked, min, max};
  }

  void drawPresets(Studio& studio, bool lessons) {
    const float height = std::round(cardWidth_ * 0.6F);
    const glm::ivec2 pixels(glm::vec2(cardWidth_, height) *
                            ImGui::GetIO().DisplayFramebufferScale.x);
    for (std::size_t index = 0; index < abouts_.size(); ++index) {
      const Preset& preset = allPresets()[index];
      if (preset.isLesson != lessons) {
        continue;
      }
      const Card shown = card(preset.name, abouts_[index].title, height);
      tooltip(abouts_[index].note, preset.name);
      const std::uintptr_t texture = ImGui::IsRectVisible(shown.min, shown.max)
                                         ? studio.thumbnails.textureOf(index, glm::max(pixels, 16))
                                         : 0;
      if (texture != 0) {
        ImGui::GetWindowDrawList()->AddImageRounded(std::bit_cast<ImTextureID>(texture), shown.min,
                                                    shown.max, {0, 0}, {1, 1}, IM_COL32_WHITE,
                                                    px(4));
      }
      if (shown.clicked) {
        close();
        openPreset(studio, preset);
      }
    }
  }

  void drawRamps(Scene& scene) {
    for (const NamedRamp& named : allRamps()) {
      const Card shown = card(named.name, named.name, px(56));
      drawRamp(named.ramp, shown.min, shown.max);
      if (shown.clicked) {
        (scene.view == View::Flow ? scene.flow.coloring : scene.surface.coloring) = named.ramp;
        close();
      }
    }
  }

  std::vector<About> abouts_;
  int columns_ = 1;
  int drawn_ = 0;
  float cardWidth_ = 0;
};

} // namespace

void showGallery(Studio& studio) { studio.dialogs.push_back(std::make_unique<Gallery>()); }

} // namespace curlscape::viewer
