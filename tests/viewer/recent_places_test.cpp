#include "curlscape/viewer/model/recent_places.h"

#include <gtest/gtest.h>

#include "support/temp_folder.h"

namespace curlscape::viewer {
namespace {

TEST(RecentPlaces, EachDialogKeepsItsFolderFromRunToRunWhileItExists) {
  const test::TempFolder state;
  const test::TempFolder scenes("50% ä\n");
  const Path older = scenes.write("a.toml", "");
  const Path newer = scenes.write("b.toml", "");
  {
    const test::TempFolder gone;
    RecentPlaces places(state.path(), "first");
    places.noteChoice("open", older);
    places.noteChoice("picture", gone.write("c.png", ""));
    places.noteFile(newer);
    places.noteFile("alps");
  }
  const RecentPlaces places(state.path(), "first");
  EXPECT_EQ(places.folderFor("open"), scenes.path());
  EXPECT_EQ(places.folderFor("picture"), "first");
  EXPECT_EQ(places.folderFor("export"), "first");
  EXPECT_EQ(places.files(), (std::vector{newer, older}));
}

} // namespace
} // namespace curlscape::viewer
