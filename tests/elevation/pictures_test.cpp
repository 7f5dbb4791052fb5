#include "elevation/surveys.h"

namespace curlscape::test {
namespace {

class HeightPictures : public Surveys {
protected:
  /// `packed` gives 65536 R + 256 G + B.
  std::string writeColors(const std::string& name, const Ground& packed) const {
    std::string bytes = "P6 45 37 255\n";
    for (int i = 0; i < columns * rows; ++i) {
      const long color = std::lround(packed(i % columns, i / columns));
      bytes +=
          {static_cast<char>(color >> 16), static_cast<char>(color >> 8), static_cast<char>(color)};
    }
    return translate(folder.write("colors.ppm", bytes), name, {"-co", "PROFILE=BASELINE"});
  }

  std::string convert(const std::string& from, const Words& options, const std::string& kind,
                      const std::string& name) const {
    outputOf(Words{"convert", from} + options + Words{kind + ":" + folder / name});
    return folder / name;
  }
};

TEST_F(HeightPictures, SixteenBitGreyIsExactInEveryForm) {
  const std::string png = translate(grid, "grey.png", {"-ot", "UInt16"});
  for (const std::string& path :
       {png, convert(png, {}, "PNG48", "rgb.png"),
        convert(png, {"-interlace", "PNG"}, "PNG64", "laced.png"),
        convert(png, {}, "TIFF", "plain.tif"), convert(png, {}, "PNG", "misnamed.jpg")}) {
    const Opened opened(path);
    EXPECT_LT(worstError([&](int column, int row) {
                return 65535 * opened.shareAt(column, row) - hills(column, row);
              }),
              0.01)
        << path;
    EXPECT_FALSE(opened.file().width);
  }
  const std::string raw = translate(
      grid, "square.raw", {"-of", "ENVI", "-ot", "UInt16", "-srcwin", "0", "0", "37", "37"});
  EXPECT_NEAR(65535 * Opened(raw).shareAt(30, 4), hills(30, 4), 0.01);
}

TEST_F(HeightPictures, EightBitStepsBecomeTheSlopeThatTheyStoodFor) {
  const Ground slope = [](int column, int row) { return 100 + 0.31 * column + 0.12 * row; };
  const std::string png = translate(writeGrid("slope.asc", slope), "slope.png", {"-ot", "Byte"});
  for (const std::string& path :
       {png, convert(png, {}, "PNG32", "rgba.png"), convert(png, {}, "PNG8", "palette.png"),
        convert(png, {"-quality", "95"}, "JPEG", "slope.jpg")}) {
    const Opened opened(path);
    const auto error = [&](int column, int row) {
      return 255 * opened.shareAt(column, row) - slope(column, row);
    };
    EXPECT_LT(worstError(error), 1) << path;
    // Unsmoothed, the rise from one sample to the next is 0 or 1, and wrong by up to 0.69.
    EXPECT_LT(worstError([&](int column, int row) {
                return column > 2 && column < 42 && row > 2 && row < 34
                           ? error(column, row) - error(column - 1, row)
                           : 0;
              }),
              0.15)
        << path;
  }
}

TEST_F(HeightPictures, RoughEightBitGroundKeepsItsDetail) {
  const Ground grit = [](int column, int row) {
    return (column * column * 7 + row * row * 13) % 256;
  };
  const Opened opened(translate(writeGrid("grit.asc", grit), "grit.png", {"-ot", "Byte"}));
  EXPECT_LT(worstError([&](int column, int row) {
              return 255 * opened.shareAt(column, row) - grit(column, row);
            }),
            0.01);
}

TEST_F(HeightPictures, BothTileEncodingsAreRecognised) {
  const Ground ground = [](int column, int row) { return hills(column, row) - 700.5; };
  const Ground terrainRgb = [&](int column, int row) { return 10 * (ground(column, row) + 10000); };
  const Ground terrarium = [&](int column, int row) { return 256 * (ground(column, row) + 32768); };
  for (const std::string& path :
       {writeColors("rgb.png", terrainRgb), writeColors("terrarium.png", terrarium),
        writeColors("terrarium.tif", terrarium)}) {
    EXPECT_LT(worstError(Opened(path), ground), 0.002) << path;
  }
}

TEST_F(HeightPictures, APhotographIsRefusedUnlessItsBrightnessIsAskedFor) {
  // The second has only the reds that Terrarium has.
  for (const std::string& path :
       {convert("rose:", {}, "PNG", "rose.png"),
        convert("rose:", {"-channel", "R", "+level", "40%,60%"}, "PNG24", "dull.png"),
        convert("rose:", {}, "JPEG", "rose.jpg"), convert("rose:", {}, "PNG48", "wide.png"),
        convert("rose:", {}, "TIFF", "rose.tif")}) {
    expectRefusal(path, "colour picture");
    EXPECT_GT(loadHeightFile(path, Encoding::Grey)->used.max, 0.8) << path;
  }
}

} // namespace
} // namespace curlscape::test
