#include "elevation/surveys.h"

#include <numbers>

namespace curlscape::test {
namespace {

double degreeEastAt(double latitude) {
  return 111'320 * std::cos(latitude * std::numbers::pi / 180);
}

TEST_F(Surveys, EveryLayoutOfGeoTiffGivesItsHeights) {
  const Words tiled = {"-co", "TILED=YES", "-co", "BLOCKXSIZE=16", "-co", "BLOCKYSIZE=32"};
  int count = 0;
  for (const Words& options :
       {Words{"-ot", "Int16"},
        {"-ot", "UInt16", "-co", "ENDIANNESS=BIG", "-co", "BLOCKYSIZE=5"},
        {"-ot", "Int16", "-co", "ENDIANNESS=BIG", "-co", "COMPRESS=LZW", "-co", "PREDICTOR=2"},
        tiled + Words{"-ot", "Int32", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=2"},
        {"-ot", "Float32", "-co", "COMPRESS=DEFLATE", "-co", "PREDICTOR=3"},
        tiled + Words{"-ot", "Float32", "-co", "ENDIANNESS=BIG", "-co", "COMPRESS=LZW"},
        {"-ot", "Float64", "-co", "BIGTIFF=YES", "-co", "ENDIANNESS=BIG", "-co", "TILED=YES"},
        {"-ot", "Float32", "-co", "NBITS=16"},
        {"-b", "1", "-b", "1", "-co", "INTERLEAVE=PIXEL"},
        {"-b", "1", "-b", "1", "-co", "INTERLEAVE=BAND"},
        {"-ot", "UInt16", "-scale", "100", "101", "0", "10", "-a_scale", "0.1", "-a_offset", "100"},
        {"-of", "COG", "-a_srs", "EPSG:32632"}}) {
    SCOPED_TRACE(count);
    const Opened opened(translate(grid, std::to_string(count++) + ".tif", options));
    EXPECT_LT(worstError(opened, hills), 0.002);
    EXPECT_DOUBLE_EQ(opened.scene.surface.metres, 30.0 * (rows - 1));
    EXPECT_EQ(opened.file().warnings, Warnings());
  }
}

TEST_F(Surveys, TheShorterSideOnTheGroundSpansTheSquare) {
  // 10 m east and 50 m north, so the side with more samples is the shorter.
  const std::string tiff =
      translate(grid, "oblong.tif", {"-a_srs", "EPSG:32632", "-a_ullr", "0", "1850", "450", "0"});
  for (const std::string& path : {tiff, translate(tiff, "oblong.asc", {})}) {
    const Opened opened(path);
    EXPECT_DOUBLE_EQ(opened.scene.surface.metres, 440);
    EXPECT_NEAR(opened.terrain->field.sample(-0.5, 900.0 / 440).height * 440, hills(0, 0), 0.002);
    EXPECT_NEAR(opened.terrain->field.sample(0.5, -50.0 / 440).height * 440, hills(44, 19), 0.002);
    EXPECT_EQ(opened.scene.surface.strength, 0);
  }
}

TEST_F(Surveys, DegreesFeetAndMercatorBecomeMetres) {
  const auto widthOf = [](const std::string& path) {
    return Opened(path).file().width.value_or(0);
  };
  const std::string degrees =
      translate(grid, "degrees.tif",
                {"-a_srs", "EPSG:4326", "-a_ullr", "10", "60.0185", "10.045", "59.9815"});
  EXPECT_NEAR(widthOf(degrees), 0.044 * degreeEastAt(60), 0.01);
  EXPECT_NEAR(widthOf(translate(degrees, "degrees.asc", {})), 0.044 * degreeEastAt(60), 0.01);
  EXPECT_NEAR(widthOf(writeGrid("world.asc", hills, "xllcorner 0\nyllcorner -18.5\ncellsize 1\n")),
              44 * degreeEastAt(0), 0.01);
  EXPECT_NEAR(widthOf(translate(grid, "feet.tif", {"-a_srs", "EPSG:2227"})), 44 * 30 * 0.3048006,
              0.01);
  // 8,399,738 m north is 60°, where the map is twice as large as the ground.
  EXPECT_NEAR(
      widthOf(translate(grid, "web.tif",
                        {"-a_srs", "EPSG:3857", "-a_ullr", "0", "8400293", "1350", "8399183"})),
      44 * 15, 0.01);
}

TEST_F(Surveys, RowsFromTheSouthAreTurnedRound) {
  const Opened opened(
      translate(grid, "south.tif", {"-a_srs", "EPSG:32632", "-a_ullr", "0", "0", "1350", "1110"}));
  EXPECT_LT(worstError(opened, [](int column, int row) { return hills(column, rows - 1 - row); }),
            0.002);
}

TEST_F(Surveys, VoidsAreCountedAndFilledAsAMembraneWouldBe) {
  // Laplace's equation holds on a saddle, so the true ground is the right filling.
  const Ground saddle = [](int column, int row) { return 500 + 7 * column + 0.25 * column * row; };
  const Ground holed = [&](int column, int row) {
    return column >= 10 && column < 30 && row >= 8 && row < 23 ? -9999 : saddle(column, row);
  };
  const std::string declared = writeGrid(
      "holed.asc", holed, "xllcorner 600000\nyllcorner 0\ncellsize 30\nNODATA_value -9999\n");
  std::vector<std::string> paths = {declared, writeGrid("undeclared.asc", holed),
                                    translate(declared, "holed.tif", {})};
  for (const std::string mark : {"nan", "-3.4028234663852886e+38", "0"}) {
    paths.push_back(folder / (mark + ".tif"));
    outputOf({"gdalwarp", "-q", "-ot", "Float32", "-dstnodata", mark, declared, paths.back()});
  }
  for (const std::string& path : paths) {
    const Opened opened(path);
    EXPECT_EQ(opened.file().voids, 300) << path;
    EXPECT_NE(opened.file().warnings.at(0).find("300 voids"), std::string::npos);
    EXPECT_LT(worstError(opened, saddle), 0.05) << path;
  }
}

TEST_F(Surveys, AnHgtTileOpensPlainOrZipped) {
  const std::string tile = translate(grid, "S34W071.hgt",
                                     {"-ot", "Int16", "-r", "bilinear", "-outsize", "1201", "1201",
                                      "-a_srs", "EPSG:4326", "-a_ullr", "-71.000416666667",
                                      "-32.999583333333", "-69.999583333333", "-34.000416666667"});
  outputOf({"zip", "-qj", folder / "download.zip", grid, tile});
  const double known = std::stod(outputOf({"gdallocationinfo", "-valonly", tile, "100", "900"}));
  for (const std::string& path : {tile, folder / "download.zip"}) {
    const Opened opened(path);
    EXPECT_NEAR(opened.metresAt(100, 900), known, 0.002);
    EXPECT_NEAR(opened.scene.surface.metres, degreeEastAt(-33.5), 0.01);
    const std::string bytes = contentsOf(path);
    expectRefusal(folder.write("cut" + extensionOf(path), bytes.substr(0, bytes.size() / 2)),
                  "cut");
  }
}

} // namespace
} // namespace curlscape::test
