#include "curlscape/io/os.h"

#include <gtest/gtest.h>

#include "support/temp_folder.h"

namespace curlscape::test {
namespace {

TEST(PicturesFolder, HasTheNameThatTheDesktopGaveIt) {
  const TempFolder folder;
  setenv("XDG_CONFIG_HOME", folder.path().c_str(), 1);
  EXPECT_EQ(os::picturesFolder(), os::homeFolder() / "Pictures");
  folder.write("user-dirs.dirs", "# A note\nXDG_PICTURES_DIR=\"$HOME/Bilder\"\n");
  EXPECT_EQ(os::picturesFolder(), os::homeFolder() / "Bilder");
  folder.write("user-dirs.dirs", "XDG_PICTURES_DIR=\"/data/art\"\n");
  EXPECT_EQ(os::picturesFolder(), "/data/art");
}

} // namespace
} // namespace curlscape::test
