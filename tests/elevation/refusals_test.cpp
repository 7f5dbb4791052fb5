#include <sys/stat.h>

#include "elevation/surveys.h"

namespace curlscape::test {
namespace {

using Refusals = Surveys;

TEST_F(Refusals, ACutOffFileIsNamedInEveryFormat) {
  for (const std::string& path :
       {grid, translate(grid, "a.png", {"-ot", "UInt16"}),
        translate(grid, "a.jpg", {"-ot", "Byte", "-scale"}), translate(grid, "a.tif", {}),
        translate(grid, "b.tif", {"-co", "TILED=YES", "-co", "COMPRESS=DEFLATE"}),
        folder.write("a.r16", std::string(5000, 'a'))}) {
    const std::string bytes = contentsOf(path);
    expectRefusal(folder.write("part" + extensionOf(path), bytes.substr(0, bytes.size() * 4 / 5)),
                  "cut");
    expectRefusal(folder.write("none" + extensionOf(path), ""), "empty");
    expectRefusal(folder.write("words" + extensionOf(path), "<html>Not found</html>"), " ");
  }
}

TEST_F(Refusals, AFalseSizeIsNamed) {
  expectRefusal(folder.write("vast.asc", "ncols 2000000000\nnrows 2000000000\n1 2 3"), "16385");
  expectRefusal(folder.write("short.asc", "ncols 300\nnrows 300\n1 2 3"), "row 1 of 300");
  expectRefusal(folder.write("long.asc", "ncols 2\nnrows 2\n1 2 3 4 5"), "more than the 2×2");
  expectRefusal(folder.write("thin.asc", "ncols 1\nnrows 2\n1 2"), "from 2");
  expectRefusal(folder.write("word.asc", "ncols 2\nnrows 2\n1 2\n3 four"), "line 4");
  outputOf({"gdal_create", "-outsize", "100000", "100000", "-co", "SPARSE_OK=YES", "-co",
            "TILED=YES", "-co", "BLOCKXSIZE=8192", "-co", "BLOCKYSIZE=8192", folder / "vast.tif"});
  expectRefusal(folder / "vast.tif", "100000×100000");
  folder.write("a.r16.json", R"({"width": 9, "height": 9})");
  expectRefusal(folder.write("a.r16", std::string(32, 'a')), "9×9");
}

TEST_F(Refusals, VoidsAloneAFolderADeviceAndAPipeAreNamed) {
  const std::string voids = writeGrid(
      "voids.asc", [](int, int) { return 7; },
      "cellsize 30\nxllcorner 0\nyllcorner 0\nnodata_value 7\n");
  expectRefusal(voids, "voids");
  expectRefusal(translate(voids, "sparse.tif", {"-co", "SPARSE_OK=YES"}), "voids");
  create_directory(folder.path() / "folder.tif");
  expectRefusal(folder / "folder.tif", "folder");
  create_symlink("/dev/zero", folder.path() / "zero.raw");
  expectRefusal(folder / "zero.raw", "device");
  ASSERT_EQ(mkfifo((folder / "pipe.hgt").c_str(), 0600), 0);
  expectRefusal(folder / "pipe.hgt", "pipe");
  expectRefusal(folder / "missing.exr", "No such file");
}

TEST_F(Refusals, AFileIsReadOnceUntilItChangesAndACancelLeavesNoTrace) {
  Progress cancelled;
  cancelled.cancel();
  EXPECT_THROW(loadHeightFile(grid, Encoding::Auto, cancelled), Cancelled);
  const SharedHeightFile first = loadHeightFile(grid);
  EXPECT_EQ(loadHeightFile(grid), first);
  writeGrid("grid.asc", [](int column, int) { return column; });
  EXPECT_NE(loadHeightFile(grid)->checksum, first->checksum);
}

} // namespace
} // namespace curlscape::test
