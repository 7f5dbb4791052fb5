// Files as people download them. Each is the same land as the plain grid, unless it says otherwise.

#include <bit>

#include "curlscape/heightmap_codecs/heightmap_codecs.h"
#include "curlscape/scene/layer_doubts.h"
#include "curlscape/scene/scene_file.h"
#include "elevation/surveys.h"

namespace curlscape::test {
namespace {

class HardCases : public Surveys {
protected:
  static void expectPlain(const std::string& path, double slack = 0.01) {
    const Opened opened(path);
    EXPECT_LT(worstError(opened, hills), 0.01) << path;
    EXPECT_NEAR(opened.file().width.value_or(0), 30 * (columns - 1), slack) << path;
    EXPECT_NEAR(opened.scene.surface.metres, 30 * (rows - 1), slack) << path;
  }

  /// The grid as a virtual raster, with these children. GDAL's tools have no flag for some of them.
  std::string saveAs(const std::string& name, const std::string& children,
                     const Words& options = {}) const {
    return translate(
        folder.write(name + ".vrt", R"(<VRTDataset rasterXSize="45" rasterYSize="37">)" + children +
                                        "</VRTDataset>"),
        name, options);
  }
  static std::string bandOf(const std::string& file, const std::string& more = "") {
    return R"(<VRTRasterBand dataType="Float32">)" + more + "<SimpleSource><SourceFilename>" +
           file + "</SourceFilename></SimpleSource></VRTRasterBand>";
  }

  static bool isHole(int column, int row) { return column < 10 && row < 6; }
  const std::string utm = "<SRS>EPSG:32632</SRS><GeoTransform>6e5,30,0,52e5,0,-30</GeoTransform>";
};

TEST_F(HardCases, FeetBecomeMetresByCodeByUnitOrByAGuessThatIsTold) {
  const double foot = 1200.0 / 3937;
  const std::string feet = writeGrid(
      "feet.asc", [&](int column, int row) { return hills(column, row) / foot; },
      "xllcorner 6e6\nyllcorner 2e6\ncellsize 98.425\n");
  expectPlain(translate(feet, "plane.tif", {"-a_srs", "EPSG:2227+6360"}));
  expectPlain(translate(folder / "plane.tif", "with-prj.asc", {}));
  expectPlain(saveAs("unit.tif", utm + bandOf(feet, "<UnitType>US survey foot</UnitType>")));
  const std::string guessed = translate(feet, "guessed.tif", {"-a_srs", "EPSG:2227"});
  expectPlain(guessed);
  EXPECT_NE(Opened(guessed).warnings.at(0).find("layers.0.height"), std::string::npos);
  EXPECT_EQ(Opened(folder / "plane.tif").warnings, Warnings());
}

TEST_F(HardCases, OtherProjectionsAndBodiesHaveTheirOwnScale) {
  int count = 0;
  // GDAL measures the true width, on a projection about the land's own middle.
  for (const auto& [system, body, east, north] :
       {std::tuple<std::string, std::string, double, double>("EPSG:3395", "+ellps=WGS84", 1e6, 8e6),
        {"EPSG:3413", "+ellps=WGS84", 2e5, -3e6},
        {"EPSG:4087", "+ellps=WGS84", 1e6, 5e6},
        {"+proj=eqc +lat_ts=20 +R=3396190", "+R=3396190", 1e6, 3e6},
        {"+proj=merc +lat_ts=30 +R=1737400", "+R=1737400", 1e5, 2e6}}) {
    const auto text = [](double number) { return std::to_string(number); };
    const std::string path = translate(grid, std::to_string(count++) + ".tif",
                                       {"-a_srs", system, "-a_ullr", text(east), text(north + 555),
                                        text(east + 1350), text(north - 555)});
    std::istringstream ends(outputOf(
        {"gdaltransform", "-s_srs", system, "-t_srs", "+proj=geocent " + body},
        text(east + 15) + ' ' + text(north) + '\n' + text(east + 1335) + ' ' + text(north) + '\n'));
    std::array<double, 6> at{};
    for (double& number : at) {
      ends >> number;
    }
    const double width = std::hypot(at[3] - at[0], at[4] - at[1], at[5] - at[2]);
    EXPECT_NEAR(Opened(path).file().width.value_or(0) / width, 1, 0.004) << system;
  }
  const Opened moon(translate(
      grid, "moon.tif",
      {"-a_srs", "+proj=longlat +R=1737400", "-a_ullr", "0", "0.0185", "0.045", "-0.0185"}));
  EXPECT_NEAR(moon.file().width.value_or(0), 0.044 * 30323.35, 0.01);
  EXPECT_FALSE(moon.file().latitude);
}

TEST_F(HardCases, ATurnedGridComesNorthUp) {
  const Opened quarter(
      saveAs("quarter.tif", "<GeoTransform>6e5,0,-30,52e5,-30,0</GeoTransform>" + bandOf(grid)));
  // Its rows run south, and follow each other westward.
  EXPECT_LT(worstError([&](int column, int row) {
              return quarter.metresAt(rows - 1 - row, column) - hills(column, row);
            }),
            0.01);

  const Opened askew(
      saveAs("askew.tif", "<GeoTransform>6e5,24,18,52e5,18,-24</GeoTransform>" + bandOf(grid)));
  const glm::dvec2 fromMiddle =
      (glm::dvec2(24, 18) * 8.0 + glm::dvec2(18, -24) * -5.0) / askew.scene.surface.metres;
  EXPECT_NEAR(askew.terrain->field.sample(fromMiddle.x, fromMiddle.y).height *
                  askew.scene.surface.metres,
              hills(30, 13), 0.01);
}

TEST_F(HardCases, AScaleBelongsToItsBandAndAWorldFileGivesThePlace) {
  expectPlain(saveAs("bands.tif", utm + bandOf(grid) + bandOf(grid, "<Scale>0.001</Scale>")));
  expectPlain(translate(grid, "world.tif", {"-co", "PROFILE=BASELINE", "-co", "TFW=YES"}));
  expectPlain(translate(grid, "world.png", {"-ot", "UInt16", "-co", "WORLDFILE=YES"}), 0.1);
  outputOf({"gdal_translate", "-q", "-co", "PROFILE=BASELINE", "-a_srs", "EPSG:32632", grid,
            folder / "aux.tif"});
  expectPlain(folder / "aux.tif");
}

TEST_F(HardCases, MasksAlphaAndLeftOutBlocksAreVoids) {
  const std::string holed = writeGrid("holed.asc", [](int column, int row) {
    return isHole(column, row) ? 700 : hills(column, row);
  });
  const std::string known =
      writeGrid("known.asc", [](int column, int row) { return isHole(column, row) ? 0 : 255; });
  const std::string both = utm + bandOf(holed) + bandOf(known);
  const Words masked = {"-b", "1", "-mask", "2", "--config", "GDAL_TIFF_INTERNAL_MASK"};
  for (const std::string& path :
       {saveAs("alpha.tif", both, {"-co", "ALPHA=YES"}),
        saveAs("planes.tif", both,
               {"-co", "ALPHA=YES", "-co", "INTERLEAVE=BAND", "-co", "TILED=YES"}),
        saveAs("mask.tif", both, masked + Words{"YES"}),
        saveAs("beside.tif", both, masked + Words{"NO"})}) {
    EXPECT_EQ(Opened(path).file().voids, 60) << path;
  }
  const std::string cornered = writeGrid(
      "corner.asc",
      [](int column, int row) { return column < 16 && row < 16 ? -9999 : hills(column, row); },
      "xllcorner 6e5\nyllcorner 0\ncellsize 30\nnodata_value -9999\n");
  outputOf({"gdalwarp", "-q", "-ot", "Float32", "-dstnodata", "nan", "-co", "SPARSE_OK=YES", "-co",
            "TILED=YES", "-co", "BLOCKXSIZE=16", "-co", "BLOCKYSIZE=16", cornered,
            folder / "sparse.tif"});
  EXPECT_EQ(Opened(folder / "sparse.tif").file().voids, 256);
}

TEST_F(HardCases, SpikesAndARimOfZerosAreNamedAndMended) {
  const auto spiked = [](int column, int row) {
    return column == 20 && row == 9 ? 32767 : hills(column, row);
  };
  const auto cluster = [](int column, int row) {
    return column / 2 == 9 && row / 2 == 4 ? 32767 : hills(column, row);
  };
  const auto rimmed = [](int column, int row) { return column == 0 ? 0 : hills(column, row); };
  for (const auto& [ground, words] :
       {std::pair<Ground, std::string>(spiked, "32767 m at column 20, row 9"),
        {cluster, "4 spikes"},
        {rimmed, "37 samples of 0 m"}}) {
    const Opened opened(writeGrid(words + ".asc", ground));
    EXPECT_NE(opened.file().warnings.at(0).find(words), std::string::npos);
    EXPECT_LT(worstError(opened, hills), 100) << words;
    EXPECT_LT(opened.layer().height * opened.scene.surface.metres, 1100) << words;
  }
}

TEST_F(HardCases, ASceneSavedBeforeMendingKeepsItsHeights) {
  const std::string path = writeGrid("spike.asc", [](int column, int row) {
    return column == 20 && row == 9 ? 32767 : hills(column, row);
  });
  // That release gave the layer the file's whole range, and a checksum with no suffix.
  Opened opened(path);
  Layer& layer = opened.scene.surface.layers[0];
  layer.height =
      (32767 - opened.file().elevations.value_or(Interval()).min) / opened.scene.surface.metres;
  layer.checksum.resize(8);
  opened.terrain = TerrainBuilder(loadHeightFile).build(opened.scene);
  EXPECT_NEAR(opened.metresAt(40, 30), hills(40, 30), 0.01);
  EXPECT_FALSE(hasChanged(layer, opened.file()));
}

TEST_F(HardCases, AVoidBeyondAShoreIsSeaAndOneOnAHillIsNot) {
  const Opened opened(writeGrid("coast.asc", [](int column, int row) {
    return column < 15 || (column / 5 == 7 && row / 12 == 1) ? -9999 : 8 * (column - 14) + row % 3;
  }));
  EXPECT_NEAR(opened.metresAt(3, 20), 0, 0.01);
  EXPECT_NEAR(opened.metresAt(37, 18), 8 * 23 + 1, 2);
  EXPECT_TRUE(opened.scene.display.water && opened.scene.surface.sea);
}

TEST_F(HardCases, ARawFileIsReadInTheLayoutThatLooksLikeLand) {
  const auto bytesOf = [](int size, bool isBig, const std::function<std::uint32_t(double)>& bits) {
    std::string bytes;
    for (int i = 0; i < 36 * 36; ++i) {
      for (int byte = 0; byte < size; ++byte) {
        bytes +=
            static_cast<char>(bits(hills(i % 36, i / 36)) >> 8 * (isBig ? size - 1 - byte : byte));
      }
    }
    return bytes;
  };
  const auto whole = [](double height) { return static_cast<std::uint32_t>(height); };
  const auto signedWhole = [](double height) {
    return static_cast<std::uint32_t>(static_cast<int>(height) - 900);
  };
  const auto real = [](double height) {
    return std::bit_cast<std::uint32_t>(static_cast<float>(height));
  };
  for (const auto& [name, bytes] :
       {std::pair<std::string, std::string>("uint16-be", bytesOf(2, true, whole)),
        {"int16", bytesOf(2, false, signedWhole)},
        {"int16-be", bytesOf(2, true, signedWhole)},
        {"float32", bytesOf(4, false, real)},
        {"float32-be", bytesOf(4, true, real)},
        {"uint8", bytesOf(1, false,
                          [](double height) { return static_cast<std::uint32_t>(height / 6); })}}) {
    const Opened opened(folder.write("a-" + name + ".raw", bytes));
    EXPECT_NE(opened.file().warnings.at(0).find("36×36 of " + name + '.'), std::string::npos)
        << opened.file().warnings[0];
    const auto rise = [&](const auto& at) {
      return (at(30, 4) - at(2, 30)) / (at(7, 0) - at(17, 11));
    };
    EXPECT_NEAR(rise([&](int column, int row) { return opened.heightAt(column, row); }),
                rise(hills), 0.03)
        << name;
  }
  const std::string forced = folder.write("forced.raw", bytesOf(2, true, whole));
  EXPECT_GT(loadHeightFile(forced, Encoding::Uint16)->image->typicalSlope(),
            100 * loadHeightFile(forced)->image->typicalSlope());
}

TEST_F(HardCases, AnAsciiGridMayHaveCommasOrNoCellSize) {
  const std::string header = "ncols 3\nnrows 2\nxllcorner 6e5\nyllcorner 0\ncellsize 30\n";
  int count = 0;
  for (const char* body : {"10,20.5,30\n40,50,60\n", "10, 20.5, 30,\n40, 50, 60,\n",
                           "10 20,5 30\n40 50 60", "10;20,5;30\n40;50;60"}) {
    EXPECT_NEAR(
        Opened(folder.write(std::to_string(count++) + ".asc", header + body)).metresAt(1, 0), 20.5,
        0.001)
        << body;
  }
  expectRefusal(folder.write("word.asc", header + "10 2,5x 30\n40 50 60"), "'2,5x'");
  const std::string told = Opened(writeGrid("bare.asc", hills, "")).warnings.at(0);
  EXPECT_TRUE(told.find("cellsize") != std::string::npos &&
              told.find("surface.metres") != std::string::npos);
}

TEST_F(HardCases, MorePicturesOpenAsTheirPngDoes) {
  addHeightmapCodecs();
  for (const char* depth : {"8", "16"}) {
    const std::string png = translate(grid, std::string(depth) + ".png",
                                      {"-ot", depth[0] == '8' ? "Byte" : "UInt16", "-scale"});
    const Opened expected(png);
    int count = 0;
    for (const auto& [extension, options] :
         {std::pair<std::string, Words>(".pgm", {}),
          {".pgm", {"-compress", "none"}},
          {".bmp", {}},
          {".bmp", {"-compress", "none"}},
          {".tga", {"-orient", "top-left"}},
          {".tga", {"-orient", "top-left", "-compress", "rle", "-type", "truecolor"}},
          {".webp", {"-define", "webp:lossless=true"}}}) {
      if (depth[0] == '8' || extension == ".pgm") {
        const std::string path = folder / (depth + std::to_string(count++) + extension);
        outputOf(Words{"convert", png} + options + Words{path});
        const Opened opened(path);
        EXPECT_LT(worstError([&](int column, int row) {
                    return opened.shareAt(column, row) - expected.shareAt(column, row);
                  }),
                  1e-5)
            << path;
        const std::string bytes = contentsOf(path);
        expectRefusal(folder.write("cut" + extension, bytes.substr(0, bytes.size() * 3 / 4)),
                      "cut");
      }
    }
  }
}

TEST_F(HardCases, JapansTilesAreSignedCentimetres) {
  for (const double lift : {-900.0, -400.0, 2000.0}) {
    std::string pixels = "P6 45 37 255\n";
    for (int i = 0; i < columns * rows; ++i) {
      const int packed = i == 50 && lift < -500
                             ? 1 << 23
                             : static_cast<int>(100 * (hills(i % columns, i / columns) + lift));
      pixels += {static_cast<char>(packed >> 16), static_cast<char>(packed >> 8),
                 static_cast<char>(packed)};
    }
    const std::string path = folder / (std::to_string(lift) + ".png");
    outputOf({"convert", folder.write("tile.ppm", pixels), "PNG24:" + path});
    const Opened opened(path);
    EXPECT_EQ(opened.file().voids, lift < -500 ? 1 : 0);
    EXPECT_NEAR(opened.metresAt(20, 15), hills(20, 15) + lift, 0.01);
  }
}

} // namespace
} // namespace curlscape::test
