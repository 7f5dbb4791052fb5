#include "curlscape/scene/detail/table.h"

namespace curlscape::detail {
namespace {

bool isSourceLayer(const Layer& layer) { return traitsOf(layer.type).isSource; }

template <LayerType... Types> bool isOfType(const Layer& layer) {
  return ((layer.type == Types) || ...);
}

void addImageRows(Table<Layer>& table) {
  static constexpr std::string_view beyonds[] = {"fade", "mirror"};
  table.onlyFor(table.where(isOfType<LayerType::Image>, "an image layer"));
  table.add("file", &Layer::file, "File",
            "An image's height map or elevation file, as a path from the scene's own folder.");
  table.add("tiles", &Layer::tiles, "Tiles",
            "More files, which join the first by their places on the map.");
  table
      .add("beyond", &Layer::beyond, "Beyond",
           "Past its edges, an image fades into the land beneath, or runs on as bent reflections.")
      .names(beyonds);
  table
      .add("encoding", &Layer::encoding, "Encoding",
           "How an image's colours, or a RAW file's bytes, stand for heights. 'grey' takes the "
           "brightness of any picture.")
      .names(encodingNames);
  table.add("flip", &Layer::flip, "Flip",
            "Mirrors it from north to south, as a RAW file that Unity saved needs.");
  table.add("checksum", &Layer::checksum, "Checksum",
            "Of the file as it was chosen. If the file differs, there is a warning.");
}

void addLandformRows(Table<Layer>& table) {
  table.onlyFor(table.where(isOfType<LayerType::Shape>, "a shape layer"));
  table.add("shape", &Layer::shape, "Shape", "A shape's landform.").names(namesOf<Shape>());

  table.onlyFor(table.where(isOfType<LayerType::Line>, "a path layer"));
  table
      .add("points", &Layer::points, "Points",
           "The [x, z] points that a path runs through, measured from its centre.")
      .range({-0.5, 0.5}, layerPlaceLimit);
  table.add("width", &Layer::width, "Width", "A path's whole width, from foot to foot.")
      .length()
      .logRange({0.005, 1}, layerSizeLimit);

  table.onlyFor(table.where(isOfType<LayerType::Terrace>, "a terrace layer"));
  table
      .add("steps", &Layer::steps, "Steps",
           "A terrace's steps, from the lowest land beneath it to the highest.")
      .range({1, 24}, {1, 1000});
  table
      .add("sharpness", &Layer::sharpness, "Sharpness",
           "How level a terrace's treads are, and how steep its risers.")
      .range({0, 1});

  table.onlyFor(table.where(isOfType<LayerType::Curve>, "a curve layer"));
  table
      .add("curve", &Layer::curve, "Curve",
           "A curve's [old, new] heights, where 0 is the lowest land beneath it and 1 the highest.")
      .range({0, 1});
}

void addSourceRows(Table<Layer>& table) {
  static constexpr std::string_view blends[] = {"add", "replace", "max", "min"};
  const Condition carved{[](const Scene& s) { return s.surface.rivers > 0; }, "Rivers above 0"};
  table.onlyFor(table.where(isSourceLayer, "a layer with heights of its own"));
  table
      .add("height", &Layer::height, "Height",
           "How far it rises above its base, where the square is 1 wide. Below 0, it digs.")
      .length()
      .range({-0.4, 0.4}, layerHeightLimit);
  table.add("base", &Layer::base, "Base", "The height that it starts from.")
      .length()
      .range({-0.4, 0.4}, layerHeightLimit);
  table
      .add("blend", &Layer::blend, "Blend",
           "Adds it to the land beneath, replaces that, or keeps the higher or the lower one.")
      .names(blends);
  table
      .add("keep", &Layer::keep, "Keep From Rivers",
           "Lays it on last, so that it stays level and streams pass beneath, as a road needs.")
      .when(carved);
  table.add("material", &Layer::material, "Carries",
            "The name of a material, which then lies only on the layers that name it, as a road's "
            "surface does.");

  table.onlyFor({});
  const Condition notKept =
      table.where([](const Layer& layer) { return !(layer.keep && isSourceLayer(layer)); }, "");
  table
      .add("resistance", &Layer::resistance, "Resistance",
           "How well it withstands rivers. At 1 it keeps its form and they go round it; at 0 they "
           "carve it like any land.")
      .range({0, 1})
      .when(both({carved.holds, "Rivers above 0, and Keep From Rivers to be off"}, notKept));

  table.onlyFor(table.where(
      [](const Layer& layer) {
        return isSourceLayer(layer) && (layer.blend == Blend::Max || layer.blend == Blend::Min);
      },
      "a blend of max or min"));
  table
      .add("smoothness", &Layer::smoothness, "Smoothness",
           "The height over which 'max' and 'min' round their crease.")
      .length()
      .range({0, 0.1}, {0, 10});

  table.onlyFor(table.where(
      [](const Layer& layer) {
        return layer.type == LayerType::Shape ||
               (layer.type == LayerType::Line && layer.blend != Blend::Replace);
      },
      "a shape, a ridge or a valley"));
  table
      .add("roughness", &Layer::roughness, "Roughness",
           "How much noise breaks up a shape's outline, or a path's crest.")
      .range({0, 1});
  table.add("seed", &Layer::seed, "Seed", "Picks another outline or crest.")
      .range({-2147483648.0, 2147483647})
      .setting.isSeed = true;
}

void addPlaceRows(Table<Layer>& table) {
  const Condition placed = table.where(hasPlace, "a place");
  table.onlyFor(placed);
  table
      .add(
          "center", &Layer::center, "Center",
          "Where it lies: x east and z north, from -0.5 to 0.5 on the square or on a sphere's map.")
      .range({-0.5, 0.5}, layerPlaceLimit);
  table.onlyFor(table.where(hasSize, "a size"));
  table.add("size", &Layer::size, "Size", "Its whole width, where the square is 1 wide.")
      .length()
      .logRange({0.02, 3}, layerSizeLimit);
  table.onlyFor(placed);
  table.add("angle", &Layer::angle, "Angle", "Turns it clockwise, in degrees.")
      .range({-180, 180}, {-360, 360});
}

void addMaskRows(Table<Layer>& table) {
  static constexpr std::string_view masks[] = {"none", "circle", "side", "height", "noise"};
  table.begin(Section::LayerMask, stale::terrain);
  table.onlyFor({});
  table.add("opacity", &Layer::opacity, "Opacity", "How much of its effect it has.").range({0, 1});
  table
      .add("mask", &Layer::mask, "Mask",
           "Keeps it to a circle, to one side of a line, to high ground, or to patches of noise.")
      .names(masks);
  table.onlyFor(table.where([](const Layer& layer) { return layer.mask == LayerMask::Height; },
                            "a height mask"));
  table
      .add("mask_height", &Layer::maskHeight, "Above",
           "The height above which a height mask is open.")
      .length()
      .range({-0.4, 0.4}, layerHeightLimit);
  table.onlyFor(table.where([](const Layer& layer) { return layer.mask == LayerMask::Noise; },
                            "a noise mask"));
  table.add("coverage", &Layer::coverage, "Coverage", "How much of the land a noise mask opens.")
      .range({0, 1});
  table.onlyFor(
      table.where([](const Layer& layer) { return layer.mask != LayerMask::None; }, "a mask"));
  table.add("feather", &Layer::feather, "Feather", "How soft the mask's edge is.").range({0, 1});
  table.add("invert", &Layer::invert, "Invert", "Swaps the mask's inside and outside.");
}

void addRowsOfLayer(Table<Layer> table) {
  table.begin(Section::Layers, stale::terrain);
  table
      .add("type", &Layer::type, "Type",
           "The first four bring heights of their own. The last two reshape the land beneath.")
      .names(namesOf<LayerType>());
  table.add("name", &Layer::name, "Name", "What the list calls it.");
  table.add("enabled", &Layer::enabled, "Enabled", "Off, it has no effect.");
  addImageRows(table);
  addLandformRows(table);
  addSourceRows(table);
  addPlaceRows(table);
  addMaskRows(table);

  Table<NoiseSettings> noise = table.part("noise", &Layer::noise);
  noise.onlyFor(table.where(usesNoise, "a noise layer or a noise mask"));
  addNoiseRows(noise, {Section::LayerNoise, Section::LayerNoise, stale::terrain});
}

} // namespace

void addLayerRows(const Table<Scene>& table) {
  Table<SurfaceSettings> surface = table.part("", &Scene::surface);
  surface.begin(Section::Layers, stale::terrain);
  surface.addList({"layers", "Layers", "Layer",
                   "Shapes, paths, height maps and more, applied in order to the noise's height."},
                  &SurfaceSettings::layers, maxLayers, addRowsOfLayer);
}

} // namespace curlscape::detail
