// NASA's SRTM tiles, plain or zipped.

#include <array>
#include <cmath>

#include <fmt/format.h>
#include <minizip/unzip.h>

#include "curlscape/elevation/formats/table.h"
#include "curlscape/elevation/geo/geo_keys.h"
#include "curlscape/io/os.h"
#include "curlscape/io/text.h"

namespace curlscape::detail {
namespace {

/// The longitude and latitude of a tile's south-west corner, which its name gives.
std::optional<glm::dvec2> cornerIn(const std::string& name) {
  constexpr std::string_view pattern = "n00e000";
  const std::string lower = lowerCase(name);
  std::string kinds = lower;
  for (char& letter : kinds) {
    letter = letter >= '0' && letter <= '9' ? '0'
             : letter == 's'                ? 'n'
             : letter == 'w'                ? 'e'
                                            : letter;
  }
  const std::size_t at = kinds.find(pattern);
  if (at == std::string::npos) {
    return std::nullopt;
  }
  const glm::dvec2 corner((lower[at + 3] == 'w' ? -1 : 1) * std::stoi(lower.substr(at + 4, 3)),
                          (lower[at] == 's' ? -1 : 1) * std::stoi(lower.substr(at + 1, 2)));
  return std::abs(corner.y + 0.5) < 90 ? std::optional(corner) : std::nullopt;
}

/// `fill` reads as many bytes as it is given room for, or throws.
template <typename Fill>
Raster readTile(const RasterSource& source, const std::string& name, std::uint64_t byteCount,
                const Fill& fill) {
  constexpr int voidMark = -32768;
  constexpr std::array<std::uint64_t, 2> sides = {1201, 3601};
  const auto side = static_cast<int>(byteCount == 2 * sides[0] * sides[0] ? sides[0] : sides[1]);
  if (byteCount != std::uint64_t{2} * side * side) {
    source.refuse(
        fmt::format("holds {} bytes of heights, and an .hgt tile has {} or {}. It may be cut off.",
                    byteCount, 2 * sides[0] * sides[0], 2 * sides[1] * sides[1]));
  }
  Raster raster;
  raster.setSize(source, side, side);
  std::vector<std::uint8_t> bytes(std::size_t{2} * side);
  for (int row = 0; row < side && !source.wantsHeaderOnly; ++row) {
    source.progress.report(readingShare * row / side);
    fill(bytes);
    float* samples = raster.row(row);
    for (std::size_t at = 0; at < bytes.size(); at += 2) {
      const auto metres = static_cast<std::int16_t>(256 * bytes[at] + bytes[at + 1]);
      samples[at / 2] = metres == voidMark ? NAN : static_cast<float>(metres);
    }
  }
  const std::optional<glm::dvec2> corner = cornerIn(name);
  if (!corner) {
    raster.warnings.push_back(
        fmt::format("the name of {} gives no latitude, so it is as wide as at the equator. Name it "
                    "after its south-west corner, as in N46E010.hgt.",
                    source.path.string()));
  }
  const double cell = 1.0 / (side - 1);
  raster.place = {corner.value_or(glm::dvec2(0, -0.5)) + glm::dvec2(0, 1),
                  {cell, 0},
                  {0, -cell},
                  geoKeysOfDegrees()};
  raster.system = systemOfGeoKeys(raster.place->keys);
  return raster;
}

const RasterSource& zipSource(voidpf stream) { return *static_cast<const RasterSource*>(stream); }

/// minizip's own would open the file again, and on Windows misread its name.
zlib_filefunc64_def zipCallbacks() {
  zlib_filefunc64_def calls{};
  calls.zopen64_file = [](voidpf, const void* source, int) { return const_cast<voidpf>(source); };
  calls.zread_file = [](voidpf, voidpf stream, void* bytes, uLong count) {
    return static_cast<uLong>(std::fread(bytes, 1, count, zipSource(stream).file));
  };
  calls.ztell64_file = [](voidpf, voidpf stream) {
    return ZPOS64_T{os::tell(zipSource(stream).file)};
  };
  calls.zseek64_file = [](voidpf, voidpf stream, ZPOS64_T offset, int from) {
    static_assert(ZLIB_FILEFUNC_SEEK_END == SEEK_END && ZLIB_FILEFUNC_SEEK_CUR == SEEK_CUR);
    return zipSource(stream).seek(offset, from) ? 0L : -1L;
  };
  calls.zclose_file = [](voidpf, voidpf) { return 0; };
  calls.zerror_file = [](voidpf, voidpf stream) { return std::ferror(zipSource(stream).file); };
  return calls;
}

} // namespace

Raster readHgt(const RasterSource& source) {
  return readTile(source, source.path.filename().string(), source.bytes,
                  [&](std::span<std::uint8_t> bytes) {
                    if (std::fread(bytes.data(), 1, bytes.size(), source.file) != bytes.size()) {
                      source.refuseDamaged(".hgt tile", "it ends too soon");
                    }
                  });
}

Raster readZippedHgt(const RasterSource& source) {
  zlib_filefunc64_def calls = zipCallbacks();
  const std::unique_ptr<void, int (*)(unzFile)> zip(unzOpen2_64(&source, &calls), unzClose);
  const auto require = [&](bool holds, std::string_view otherwise) {
    if (!holds) {
      source.refuseDamaged("zip file", otherwise);
    }
  };
  require(zip != nullptr, "it has no list of contents");
  for (int status = unzGoToFirstFile(zip.get()); status == UNZ_OK;
       status = unzGoToNextFile(zip.get())) {
    source.progress.check();
    unz_file_info64 entry{};
    std::array<char, 512> letters{};
    unzGetCurrentFileInfo64(zip.get(), &entry, letters.data(), letters.size() - 1, nullptr, 0,
                            nullptr, 0);
    std::string name = lowerCase(letters.data());
    name.erase(0, name.find_last_of("/\\") + 1);
    if (!name.ends_with(".hgt") || name.starts_with("._")) { // A Mac adds those.
      continue;
    }
    require((entry.flag & 1) == 0 && unzOpenCurrentFile(zip.get()) == UNZ_OK,
            "its tile cannot be unpacked");
    Raster raster =
        readTile(source, name, entry.uncompressed_size, [&](std::span<std::uint8_t> bytes) {
          require(unzReadCurrentFile(zip.get(), bytes.data(),
                                     static_cast<unsigned>(bytes.size())) == std::ssize(bytes),
                  "its tile ends too soon");
        });
    require(source.wantsHeaderOnly || unzCloseCurrentFile(zip.get()) == UNZ_OK,
            "its checksum is wrong");
    return raster;
  }
  source.refuse("holds no .hgt tile. Unpack it, and open the file of heights inside.");
}

} // namespace curlscape::detail
