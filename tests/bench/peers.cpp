#define STB_PERLIN_IMPLEMENTATION
#include <stb_perlin.h>

#ifdef CURLSCAPE_HAS_FASTNOISE2
#include <FastNoise/FastNoise.h>
#endif

#include "bench/work.h"

namespace curlscape::bench {
namespace {

float stbAt(float x, float y, float z) {
  return stb_perlin_fbm_noise3(x * frequency, y * frequency, z * frequency, 2, 0.5F, octaves);
}

void addStbGrid(int size) {
  add("stb/grid-" + std::to_string(size), [size] {
    return [size, &values = buffers().value, step = 1 / static_cast<float>(size)] {
      for (int row = 0; row < size; ++row) {
        for (int column = 0; column < size; ++column) {
          values[(static_cast<std::size_t>(row) * size + column) % (std::size_t{side} * side)] =
              stbAt(static_cast<float>(column) * step - 0.5F, static_cast<float>(row) * step - 0.5F,
                    0.37F);
        }
      }
    };
  });
}

#ifdef CURLSCAPE_HAS_FASTNOISE2

template <typename Source> auto fractalOf(FastSIMD::FeatureSet most = FastSIMD::FeatureSet::Max) {
  auto source = FastNoise::New<Source>(most);
  source->SetScale(1.0F / frequency);
  auto fractal = FastNoise::New<FastNoise::FractalFBm>(most);
  fractal->SetSource(source);
  fractal->SetOctaveCount(octaves);
  fractal->SetGain(0.5F);
  fractal->SetLacunarity(2);
  return fractal;
}

template <typename Source> void addGrid(const std::string& name, int dimensions) {
  add(name, [dimensions] {
    return [dimensions, noise = fractalOf<Source>(), out = buffers().value.data()] {
      constexpr float step = 1.0F / side;
      if (dimensions == 2) {
        noise->GenUniformGrid2D(out, -0.5F, -0.5F, side, side, step, step, 0);
      } else {
        noise->GenUniformGrid3D(out, -0.5F, -0.5F, 0.37F, side, side, 1, step, step, step, 0);
      }
    };
  });
}

template <typename Source> void addSingle(const std::string& name) {
  add(name, [] {
    return [noise = fractalOf<Source>(), &b = buffers()] {
      for (std::size_t i = 0; i < b.x.size(); ++i) {
        b.value[i] = noise->GenSingle3D(b.x[i], b.y[i], b.z[i], 0);
      }
    };
  });
}

template <typename Source>
void addScattered(const std::string& name, int dimensions, bool heldToAvx2) {
  const auto prepare = [=] {
    const auto most = heldToAvx2 ? FastSIMD::FeatureSet::AVX2 : FastSIMD::FeatureSet::Max;
    return [dimensions, noise = fractalOf<Source>(most), &b = buffers()] {
      if (dimensions == 2) {
        noise->GenPositionArray2D(b.value.data(), side * side, b.x.data(), b.y.data(), 0, 0, 0);
      } else {
        noise->GenPositionArray3D(b.value.data(), side * side, b.x.data(), b.y.data(), b.z.data(),
                                  0, 0, 0, 0);
      }
    };
  };
  add(name, prepare, {.heldToAvx2 = heldToAvx2});
}

#endif

} // namespace

void addPeers() {
  for (const int size : {512, side, 4097}) {
    addStbGrid(size);
  }
  add("stb/scattered", [] {
    return [&b = buffers()] {
      for (std::size_t i = 0; i < b.x.size(); ++i) {
        b.value[i] = stbAt(b.x[i], b.y[i], b.z[i]);
      }
    };
  });
#ifdef CURLSCAPE_HAS_FASTNOISE2
  addGrid<FastNoise::Perlin>("fastnoise2/perlin-3d/grid", 3);
  addGrid<FastNoise::Perlin>("fastnoise2/perlin-2d/grid", 2);
  addGrid<FastNoise::Value>("fastnoise2/value-3d/grid", 3);
  for (const int dimensions : {2, 3}) {
    const std::string suffix = "-" + std::to_string(dimensions) + "d/grid";
    addGrid<FastNoise::Simplex>("fastnoise2/simplex" + suffix, dimensions);
    addGrid<FastNoise::CellularDistance>("fastnoise2/voronoi" + suffix, dimensions);
  }
  addSingle<FastNoise::Perlin>("fastnoise2/perlin-3d/single");
  addSingle<FastNoise::Simplex>("fastnoise2/simplex-3d/single");
  addSingle<FastNoise::CellularDistance>("fastnoise2/voronoi-3d/single");
  for (const bool isHeld : {false, true}) {
    const std::string way = isHeld ? "d/avx2" : "d/scattered";
    addScattered<FastNoise::Perlin>("fastnoise2/perlin-3" + way, 3, isHeld);
    for (const int dimensions : {2, 3}) {
      const std::string suffix = std::to_string(dimensions) + way;
      addScattered<FastNoise::Simplex>("fastnoise2/simplex-" + suffix, dimensions, isHeld);
      addScattered<FastNoise::CellularDistance>("fastnoise2/voronoi-" + suffix, dimensions, isHeld);
    }
  }
#endif
}

} // namespace curlscape::bench
