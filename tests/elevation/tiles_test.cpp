#include "curlscape/scene/scene_file.h"
#include "elevation/surveys.h"

namespace curlscape::test {
namespace {

class Tiles : public Surveys {
protected:
  Tiles() { create_directory(folder.path() / "tiles"); }

  std::string cut(const std::string& name, int left, int top, int width, int height,
                  const Words& more = {}) const {
    return translate(whole, name,
                     Words{"-srcwin", std::to_string(left), std::to_string(top),
                           std::to_string(width), std::to_string(height)} +
                         more);
  }
  static std::string refusalOf(const std::vector<Path>& files) {
    return messageOf<InputError>([&] { (void)Opened(files); });
  }

  std::string whole = translate(grid, "whole.tif", {"-a_srs", "EPSG:32632"});
};

TEST_F(Tiles, JoinWithNoSeamInAnyOrderOrFormatAndASceneReopensThem) {
  const std::vector<Path> files = {
      cut("tiles/d.tif", 19, 20, 26, 17), cut("tiles/a.tif", 0, 0, 20, 21),
      cut("tiles/c.tif", 0, 20, 20, 17, {"-ot", "Int16"}),
      cut("tiles/b.tif", 20, 0, 25, 20, {"-co", "PROFILE=BASELINE", "-co", "TFW=YES"})};
  const Opened expected(whole);
  for (const Opened& joined : {Opened(files), Opened(folder / "tiles")}) {
    EXPECT_EQ(joined.file().warnings, Warnings());
    EXPECT_EQ(joined.layer().tiles.size(), 3);
    EXPECT_EQ(worstError([&](int column, int row) {
                return joined.metresAt(column + 0.4, row + 0.3) -
                       expected.metresAt(column + 0.4, row + 0.3);
              }),
              0);
  }
  const Scene scene = Opened(files).scene;
  saveScene(scene, folder / "scene.toml");
  EXPECT_NE(contentsOf(folder / "scene.toml").find(R"(tiles = ["tiles/a.tif")"), std::string::npos);
  EXPECT_TRUE(loadScene(folder / "scene.toml") == scene);
  EXPECT_NE(messageOf<InputError>([&] {
              TerrainBuilder(loadHeightFile).build(scene);
            }).find("loadLayerHeights"),
            std::string::npos);
}

TEST_F(Tiles, AMissingOneIsAVoidAndThoseFarApartOrWithNoPlaceAreRefused) {
  const std::string first = cut("a.tif", 0, 0, 20, 20);
  EXPECT_EQ(Opened({first, cut("b.tif", 20, 0, 25, 37)}).file().voids, 20 * 17);
  EXPECT_NE(refusalOf({first, cut("far.tif", 900, 0, 20, 20)}).find("too far apart"),
            std::string::npos);
  EXPECT_NE(refusalOf({first, cut("farther.tif", 90000, 0, 20, 20)}).find("16385"),
            std::string::npos);
  EXPECT_NE(refusalOf({first, translate(grid, "plain.png", {"-ot", "UInt16"})})
                .find("plain.png does not say where"),
            std::string::npos);
}

TEST_F(Tiles, AHillshadeAmongThemIsNamedAndTheDateLineIsNoGap) {
  outputOf(
      {"gdaldem", "hillshade", "-q", cut("tiles/b.tif", 0, 0, 20, 37), folder / "tiles/a.tif"});
  cut("tiles/c.tif", 20, 0, 25, 37);
  const Opened shaded(folder / "tiles");
  EXPECT_LT(worstError(shaded, hills), 0.01);
  EXPECT_NE(shaded.file().warnings.at(0).find("a.tif disagrees"), std::string::npos);

  const Opened pacific({cut("w.tif", 0, 0, 20, 37,
                            {"-a_srs", "EPSG:4326", "-a_ullr", "179.98", "0.037", "180", "0"}),
                        cut("e.tif", 20, 0, 25, 37,
                            {"-a_srs", "EPSG:4326", "-a_ullr", "-180", "0.037", "-179.975", "0"})});
  EXPECT_LT(worstError(pacific, hills), 0.01);
}

TEST_F(Tiles, NumberedAndWebTilesArePlacedByTheirNames) {
  const Opened numbered({cut("land_x1_y0.png", 22, 0, 23, 37, {"-ot", "UInt16"}),
                         cut("land_x0_y0.png", 0, 0, 23, 37, {"-ot", "UInt16"})});
  EXPECT_LT(worstError([&](int column, int row) {
              return 65535 * numbered.shareAt(column, row) - hills(column, row);
            }),
            0.01);

  std::vector<Path> web;
  for (const int x :
       {512, 513}) { // Just north of the equator, where a tile of zoom 10 is 39,136 m wide.
    std::string pixels = "P6 256 256 255\n";
    for (int i = 0; i < 256 * 256; ++i) {
      pixels += {static_cast<char>(130 + x % 2), static_cast<char>(i % 256), 0};
    }
    web.emplace_back(folder / ("10-" + std::to_string(x) + "-511.png"));
    outputOf({"convert", folder.write("tile.ppm", pixels), "PNG24:" + web.back().string()});
  }
  const Opened terrarium(web);
  EXPECT_NEAR(terrarium.metresAt(300, 7), 512 + 300, 0.01);
  EXPECT_NEAR(terrarium.file().width.value_or(0), 39135.76 * 511 / 256, 1);
}

TEST_F(Tiles, GdalReadsOtherFormats) {
  outputOf({"gdalbuildvrt", "-q", folder / "a.vrt", cut("west.tif", 0, 0, 20, 37),
            cut("east.tif", 20, 0, 25, 37)});
  for (const std::string& path :
       {translate(whole, "a.bil", {"-of", "EHdr"}), translate(whole, "a.img", {"-of", "HFA"}),
        translate(whole, "a.nc", {"-b", "1", "-b", "1"}), translate(whole, "a.xyz", {}),
        translate(whole, "a.dem", {"-of", "USGSDEM", "-ot", "Int16"}), folder / "a.vrt"}) {
    const Opened opened(path);
    EXPECT_LT(worstError(opened, hills), 0.01) << path;
    // A USGS DEM gains a row, so its samples are counted as they are.
    EXPECT_NEAR(opened.file().width.value_or(0), 30 * (opened.file().image->size().x - 1), 0.01)
        << path;
  }
  expectRefusal(folder.write("words.img", "<html>Not found</html>"), "gdalinfo failed");
  expectRefusal(
      folder.write(
          "vast.vrt",
          R"(<VRTDataset rasterXSize="90000" rasterYSize="90000"><VRTRasterBand/></VRTDataset>)"),
      "16385");
  expectRefusal(folder.write("points.csv", "x,y,z\n1,2,3\n"),
                "neither a scene nor a file of heights");
}

TEST_F(Tiles, GdalResamplesOtherGridsAndReprojectsDistortedOnes) {
  const std::string west = cut("west.tif", 0, 0, 25, 37);
  outputOf({"gdalwarp", "-q", "-r", "cubic", "-dstnodata", "-9999", "-t_srs", "EPSG:32633",
            cut("east.tif", 20, 0, 25, 37), folder / "next-zone.tif"});
  outputOf({"gdalwarp", "-q", "-r", "cubic", "-dstnodata", "-9999", "-t_srs",
            "+proj=sinu +lon_0=-40 +ellps=WGS84", "-tr", "10", "10", whole,
            folder / "sheared.tif"});
  for (const Opened& opened :
       {Opened({west, folder / "next-zone.tif"}), Opened(folder / "sheared.tif")}) {
    for (const glm::ivec2 at : {glm::ivec2(8, 8), {22, 18}, {36, 28}}) {
      const glm::dvec2 point =
          30.0 * glm::dvec2(at.x - 22, 18 - at.y) / opened.scene.surface.metres;
      EXPECT_NEAR(opened.terrain->field.sample(point.x, point.y).height *
                      opened.scene.surface.metres,
                  hills(at.x, at.y), 90);
    }
  }
}

TEST_F(Tiles, AVirtualRasterMayNameOnlyLocalFiles) {
  const auto vrtOf = [&](const std::string& name, const std::string& source) {
    return folder.write(name, R"(<VRTDataset rasterXSize="45" rasterYSize="37"><VRTRasterBand>)" +
                                  source + "</VRTRasterBand></VRTDataset>");
  };
  const auto naming = [](const std::string& file) {
    return "<SimpleSource><SourceFilename>" + file + "</SourceFilename></SimpleSource>";
  };
  const std::string virtualFile = vrtOf("a.vrt", naming("/vsimem/a.tif"));
  expectRefusal(virtualFile, "not a local file");
  expectRefusal(vrtOf("b.vrt", naming("/dev/zero")), "not a local file");
  expectRefusal(vrtOf("c.vrt", R"(<SimpleSource SourceFilename="/vsimem/a.tif"/>)"),
                "cannot be checked");
  expectRefusal(vrtOf("d.vrt", "<PixelFunctionCode>pass</PixelFunctionCode>"), "pixelfunctioncode");
  expectRefusal(vrtOf("e.vrt", naming(folder.write("service.tif", "<GDAL_WMS/>"))), "service");
  EXPECT_NE(refusalOf({vrtOf("f.vrt", naming(virtualFile))}).find("/vsimem/a.tif"),
            std::string::npos);
}

} // namespace
} // namespace curlscape::test
