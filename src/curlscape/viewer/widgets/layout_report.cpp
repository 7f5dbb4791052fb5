#include "curlscape/viewer/widgets/layout_report.h"

#include <fstream>

#include <fmt/format.h>

#include "curlscape/io/os.h"

namespace curlscape::viewer::layout {
namespace {

struct Report {
  Path file = os::pathFromEnvironment("CURLSCAPE_LAYOUT_FILE").value_or(Path());
  std::string lines;
};

Report& report() {
  static Report instance;
  return instance;
}

} // namespace

void mark(std::string_view name, ImVec2 min, ImVec2 max, std::string_view suffix) {
  if (!report().file.empty()) {
    report().lines += fmt::format("{}{}\t{:.0f} {:.0f} {:.0f} {:.0f}\n", name, suffix, min.x, min.y,
                                  max.x - min.x, max.y - min.y);
  }
}

void markItem(std::string_view name, std::string_view suffix) {
  if (ImGui::IsItemVisible()) {
    mark(name, ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), suffix);
  }
}

void state(std::string_view name, long value) {
  if (!report().file.empty()) {
    report().lines += fmt::format("{}\t{}\n", name, value);
  }
}

void endFrame() {
  if (!report().file.empty()) {
    // It need not outlive a power cut, and a sync would slow the frames that it is there to time.
    const Path next = Path(report().file) += ".next";
    std::ofstream(next, std::ios::binary) << report().lines;
    os::replace(next, report().file);
    report().lines.clear();
  }
}

} // namespace curlscape::viewer::layout
