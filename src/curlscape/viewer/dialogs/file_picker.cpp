#include "curlscape/viewer/dialogs/file_picker.h"

#include <algorithm>
#include <utility>

#include <imgui.h>
#include <imgui_stdlib.h>

#include "curlscape/io/os.h"
#include "curlscape/io/text.h"
#include "curlscape/viewer/app.h"
#include "curlscape/viewer/widgets/basics.h"

namespace curlscape::viewer {
namespace {

namespace fs = std::filesystem;

class FilePicker : public Dialog {
public:
  FilePicker(FileQuestion question, const Path& folder)
      : Dialog(question.title, 620), question_(std::move(question)),
        name_(question_.suggestion.filename().string()) {
    enter(question_.suggestion.has_parent_path() ? question_.suggestion.parent_path() : folder);
  }

  void backOut() override {
    wantsFocus_ = true;
    newFolder_ ? newFolder_.reset() : close();
  }

  void draw(App& app) override {
    drawPlaces(app);
    if (newFolder_) {
      drawNewFolder(*newFolder_);
      return;
    }
    bool chosen = drawEntries();
    ImGui::SetNextItemWidth(-1);
    if (std::exchange(wantsFocus_, false) || ImGui::IsWindowAppearing()) {
      ImGui::SetKeyboardFocusHere();
    }
    chosen |= ImGui::InputTextWithHint("##name", "A name, or a whole path", &name_,
                                       ImGuiInputTextFlags_EnterReturnsTrue |
                                           ImGuiInputTextFlags_AutoSelectAll);
    layout::markItem("file name");
    drawProblem();
    if ((footer(app.notices, question_.action, !name_.empty()) || chosen) && !name_.empty()) {
      wantsFocus_ = true;
      showingProblems([&] { choose(app); });
    }
  }

private:
  struct Entry {
    bool isFile;
    std::string sortKey, name;
    Path elsewhere{}; ///< The folder of a recent file.

    bool operator<(const Entry& other) const {
      return std::tie(isFile, sortKey) < std::tie(other.isFile, other.sortKey);
    }
  };

  template <typename Action> void showingProblems(const Action& action) {
    try {
      problem_.clear();
      action();
    } catch (const std::exception& error) {
      problem_ = error.what();
    }
  }

  void enter(const Path& folder) {
    std::error_code error;
    folder_ = fs::weakly_canonical(fs::absolute(folder, error), error);
    entries_.clear();
    listsRecent_ = false;
    for (fs::directory_iterator at(folder_, error), end; !error && at != end; at.increment(error)) {
      std::error_code unreadable;
      const bool isFile = !at->is_directory(unreadable);
      const std::string name = at->path().filename().string();
      if (!name.starts_with('.') &&
          (!isFile || std::ranges::count(question_.extensions, extensionOf(at->path())) > 0)) {
        entries_.push_back({isFile, lowerCase(name), name});
      }
    }
    std::sort(entries_.begin(), entries_.end());
    problem_ = error ? fmt::format("Cannot list {}: {}.", folder.string(), error.message()) : "";
  }

  void listRecent(const RecentPlaces& recent) {
    entries_.clear();
    listsRecent_ = true;
    for (const Path& file : recent.files()) {
      if (std::ranges::count(question_.extensions, extensionOf(file)) > 0) {
        entries_.push_back({true, {}, file.filename().string(), file.parent_path()});
      }
    }
  }

  void drawNewFolder(std::string& name) {
    ImGui::SetNextItemWidth(-1);
    if (std::exchange(wantsFocus_, false)) {
      ImGui::SetKeyboardFocusHere();
    }
    bool isNamed = ImGui::InputTextWithHint("##folder", "The new folder's name", &name,
                                            ImGuiInputTextFlags_EnterReturnsTrue);
    layout::markItem("folder name");
    drawProblem();
    isNamed |= button("Create", {}, Emphasis::Primary, px(110));
    ImGui::SameLine(0, px(6));
    bool isOver = button("Back", {}, Emphasis::Plain, px(110));
    if (isNamed && !trim(name).empty()) {
      const Path folder = folder_ / pathFromUtf8(trim(name));
      std::error_code error;
      create_directories(folder, error);
      isOver = !error;
      if (error) {
        problem_ = fmt::format("Cannot make {}: {}.", folder.string(), error.message());
      } else {
        enter(folder);
      }
    }
    wantsFocus_ = isOver || isNamed;
    if (isOver) {
      newFolder_.reset();
    }
  }

  void drawProblem() const {
    if (!problem_.empty()) {
      paragraph(problem_, ink::error);
      layout::markItem("problem");
    }
  }

  void drawPlaces(App& app) {
    if (button("↑ Up", "The folder that holds this one.")) {
      enter(folder_.parent_path());
    }
    ImGui::SameLine();
    if (button("Home", "Your home folder.")) {
      enter(os::homeFolder());
    }
    ImGui::SameLine();
    if (button("Start", "The folder in which curlscape was started.")) {
      enter(".");
    }
    if (!question_.extensions.empty()) {
      ImGui::SameLine();
      if (button("Recent", "The files of this kind that you used last.",
                 listsRecent_ ? Emphasis::Chosen : Emphasis::Plain)) {
        listsRecent_ ? enter(folder_) : listRecent(app.recent);
      }
    }
    ImGui::SameLine();
    if (question_.writes) {
      if (button("New Folder", "Makes one inside this folder.")) {
        newFolder_.emplace();
        wantsFocus_ = true;
      }
    } else {
      if (button("Unsaved", "Scenes that were replaced before you saved them.")) {
        close();
        app.galleryShelf = Shelf::Unsaved;
        showGallery(app);
      }
    }
    if (question_.takesTiles && !listsRecent_) {
      sameLineIfRoom(px(100), px(6));
      if (button("Join Tiles", "Opens all the files of heights in this folder as one terrain.")) {
        showingProblems([&] {
          question_.accept(folder_);
          close();
        });
      }
    }
    for (const Path& drive : drives_) {
      sameLineIfRoom(px(34), px(6));
      if (button(drive.root_name().string().c_str(), {}, Emphasis::Plain, px(34))) {
        enter(drive);
      }
    }
    paragraph(!listsRecent_      ? folder_.string()
              : entries_.empty() ? "No recent files yet."
                                 : "Recent files");
  }

  static std::string typedFor(const Entry& entry) {
    return (entry.elsewhere / pathFromUtf8(entry.name)).string();
  }

  /// True after a double click on a file.
  bool drawEntries() {
    const Entry* clicked = nullptr;
    ImGui::PushStyleColor(ImGuiCol_ChildBg, ink::bar);
    beginPaddedChild("entries", {0, listHeight(320, 250)});
    ImGuiListClipper visible;
    visible.Begin(static_cast<int>(entries_.size()));
    while (visible.Step()) {
      for (int index = visible.DisplayStart; index < visible.DisplayEnd; ++index) {
        const Entry& entry = entries_[index];
        const IdScope id(index);
        // ImGui would hide a label from "##" on, so the name is drawn as plain text.
        if (ImGui::Selectable("##entry", typedFor(entry) == name_,
                              ImGuiSelectableFlags_AllowDoubleClick)) {
          clicked = &entry;
        }
        layout::markItem(entry.name);
        ImGui::SameLine(0, 0);
        text(Line("{}{}", entry.name, entry.isFile ? "" : "/"),
             entry.isFile ? ink::text : ink::accent);
        if (!entry.elsewhere.empty()) {
          ImGui::SameLine(0, px(12));
          text(entry.elsewhere.string(), ink::faint);
        }
      }
    }
    ImGui::EndChild();
    ImGui::PopStyleColor();

    const bool twice = ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left);
    if (clicked != nullptr && clicked->isFile) {
      return std::exchange(name_, typedFor(*clicked)) == typedFor(*clicked) && twice;
    }
    if (clicked != nullptr && !twice) {
      enter(folder_ / pathFromUtf8(clicked->name));
    }
    return false;
  }

  void choose(App& app) {
    if (name_.size() > 2 && name_.starts_with('"') &&
        name_.ends_with('"')) { // From "Copy as path".
      name_ = name_.substr(1, name_.size() - 2);
    }
    Path path = name_.starts_with("~/") ? os::homeFolder() / pathFromUtf8(name_.substr(2))
                                        : folder_ / pathFromUtf8(name_);
    const bool wantsFolder = question_.extensions.empty();
    if (is_directory(path) && !wantsFolder) {
      name_.clear();
      enter(path);
      return;
    }
    if (!wantsFolder && !path.has_extension() && (question_.writes || !exists(path))) {
      path += question_.extensions.front();
    }
    const auto accept = [this, &app, path] {
      showingProblems([&] {
        question_.accept(path);
        app.recent.noteChoice(question_.purpose, path);
        close();
      });
    };
    std::vector<Path> taken = question_.writes ? question_.writes(path) : std::vector<Path>();
    std::erase_if(taken, [](const Path& each) { return !exists(each); });
    if (taken.empty()) {
      accept();
      return;
    }
    const std::string others =
        taken.size() > 1 ? fmt::format(" and {} more", taken.size() - 1) : "";
    ask(app, "Replace?", fmt::format("This would overwrite {}{}.", taken.front().string(), others),
        {{"Replace", accept}});
  }

  FileQuestion question_;
  Path folder_;
  std::vector<Path> drives_ = os::drives();
  std::vector<Entry> entries_;
  std::string name_, problem_;
  std::optional<std::string> newFolder_; ///< While it is being named.
  bool listsRecent_ = false;
  bool wantsFocus_ = false;
};

} // namespace

void pickFile(App& app, FileQuestion question) {
  const Path folder = app.recent.folderFor(question.purpose);
  app.dialogs.push_back(std::make_unique<FilePicker>(std::move(question), folder));
}

} // namespace curlscape::viewer
