// Version 224 of the file format, as OpenVDB's io::Archive reads it. A grid is a tree of one node
// of 32³, then nodes of 16³, then leaves of 8³. Only active voxels are stored.

#include "curlscape/export/formats/vdb.h"

#include <algorithm>
#include <bit>
#include <map>

#include <fmt/format.h>
#include <glm/common.hpp>

namespace curlscape {
namespace {

using VoxelBlock = SmokeVolume::Block;

/// Little-endian values, as all of our systems hold them.
struct VdbBytes {
  std::string bytes;

  template <typename... Values> void put(const Values&... values) {
    (bytes.append(reinterpret_cast<const char*>(&values), sizeof values), ...);
  }
  void putText(std::string_view text) {
    put(static_cast<std::uint32_t>(text.size()));
    bytes += text;
  }
  template <std::size_t Bits> void putMask(const std::bitset<Bits>& mask) {
    for (std::size_t first = 0; first < Bits; first += 8) {
      unsigned byte = 0;
      for (unsigned bit = 0; bit < 8; ++bit) {
        byte |= mask[first + bit] ? 1U << bit : 0;
      }
      put(static_cast<std::uint8_t>(byte));
    }
  }
  /// A node that has children, and no values of its own.
  template <std::size_t Bits, typename Children> void putNode(const Children& children) {
    std::bitset<Bits> mask;
    for (const auto& child : children) {
      mask.set(child.first);
    }
    putMask(mask);
    putMask(std::bitset<Bits>());
    put(onlyActiveValues);
  }

  static constexpr std::uint8_t onlyActiveValues = 0;
};

/// The blocks by their places in the two levels of nodes, which is their order in the file.
using VdbTree = std::map<int, std::map<int, const VoxelBlock*>>;

VdbTree treeOf(const SmokeVolume& volume) {
  VdbTree tree;
  for (const VoxelBlock& block : volume.blocks) {
    const glm::ivec3 upper = block.corner / 128;
    const glm::ivec3 lower = block.corner % 128 / 8;
    if (block.isActive.any()) {
      tree[(upper.x * 32 + upper.y) * 32 + upper.z][(lower.x * 16 + lower.y) * 16 + lower.z] =
          &block;
    }
  }
  return tree;
}

template <typename Visit> void forEachLeaf(const VdbTree& tree, const Visit& visit) {
  for (const auto& node : tree) {
    for (const auto& leaf : node.second) {
      visit(*leaf.second);
    }
  }
}

/// Readers take the bounds and the count from here, before they load the grid.
void putMetadata(const VdbTree& tree, std::string_view name, bool isVector, VdbBytes& out) {
  glm::ivec3 low(INT32_MAX), high(INT32_MIN);
  std::int64_t voxels = 0;
  forEachLeaf(tree, [&](const VoxelBlock& block) {
    low = glm::min(low, block.corner);
    high = glm::max(high, block.corner + 7);
    voxels += static_cast<std::int64_t>(block.isActive.count());
  });
  const auto entry = [&](std::string_view key, std::string_view type, const auto& value) {
    out.putText(key);
    out.putText(type);
    if constexpr (std::is_convertible_v<decltype(value), std::string_view>) {
      out.putText(value);
    } else {
      out.put(static_cast<std::uint32_t>(sizeof value), value);
    }
  };
  out.put(std::uint32_t{5});
  isVector ? entry("vector_type", "string", "contravariant relative")
           : entry("class", "string", "fog volume");
  entry("file_bbox_max", "vec3i", high);
  entry("file_bbox_min", "vec3i", low);
  entry("file_voxel_count", "int64", voxels);
  entry("name", "string", name);
}

template <typename Value>
void writeGrid(const SmokeVolume& volume, const VdbTree& tree, std::string_view name,
               std::array<Value, SmokeVolume::blockVoxels> VoxelBlock::*values, Sink& file,
               std::int64_t& written, const Progress& progress) {
  constexpr bool isVector = std::is_same_v<Value, glm::vec3>;
  constexpr std::uint32_t maskCompression = 2;
  VdbBytes grid;
  grid.put(maskCompression);
  putMetadata(tree, name, isVector, grid);
  const glm::dvec3 scale(volume.voxelSize);
  grid.putText("UniformScaleTranslateMap");
  grid.put(volume.origin, scale, scale, 1.0 / scale, 1.0 / (scale * scale), 0.5 / scale);
  // One buffer, the background, no tiles, and one child at the origin.
  grid.put(std::int32_t{1}, Value(0), std::uint32_t{0}, std::uint32_t{1}, glm::ivec3(0));
  grid.putNode<32768>(tree);
  std::int64_t leafBytes = 0;
  for (const auto& node : tree) {
    grid.putNode<4096>(node.second);
    for (const auto& leaf : node.second) {
      grid.putMask(leaf.second->isActive);
      leafBytes += static_cast<std::int64_t>(SmokeVolume::blockVoxels / 8 + 1 +
                                             leaf.second->isActive.count() * sizeof(Value));
    }
  }

  VdbBytes out;
  out.putText(name);
  out.putText(isVector ? "Tree_vec3s_5_4_3" : "Tree_float_5_4_3");
  out.putText(""); // It is no instance of another grid.
  const std::int64_t start = written + std::ssize(out.bytes) + 3 * std::int64_t{sizeof written};
  written = start + std::ssize(grid.bytes) + leafBytes;
  out.put(start, written - leafBytes, written);
  file.write(out.bytes + grid.bytes);
  forEachLeaf(tree, [&](const VoxelBlock& block) {
    progress.check();
    out.bytes.clear();
    out.putMask(block.isActive);
    out.put(VdbBytes::onlyActiveValues);
    for (std::size_t voxel = 0; voxel < SmokeVolume::blockVoxels; ++voxel) {
      if (block.isActive[voxel]) {
        out.put((block.*values)[voxel]);
      }
    }
    file.write(out.bytes);
  });
}

/// Readers tell files apart by this. It comes from the contents, so that equal files have equal
/// bytes.
std::string uuidOf(const SmokeVolume& volume) {
  std::array<std::uint64_t, 2> hashes = {14695981039346656037ULL, volume.blocks.size()};
  for (const VoxelBlock& block : volume.blocks) {
    for (std::size_t voxel = 0; voxel < SmokeVolume::blockVoxels; ++voxel) {
      std::uint64_t& hash = hashes[voxel % 2]; // FNV-1a, a word at a time.
      hash = (hash ^ std::bit_cast<std::uint32_t>(block.density[voxel])) * 1099511628211ULL;
    }
  }
  std::string text = fmt::format("{:016x}{:016x}", hashes[0], hashes[1]);
  for (const std::size_t place : {8, 13, 18, 23}) {
    text.insert(place, 1, '-');
  }
  return text;
}

} // namespace

void writeVdb(const SmokeVolume& volume, Sink& file, Progress& progress) {
  constexpr std::int64_t magic = 0x56444220;
  VdbBytes header;
  // The format's version, the library's that it follows, and that grids give their offsets.
  header.put(magic, std::uint32_t{224}, std::uint32_t{8}, std::uint32_t{0}, std::uint8_t{1});
  header.bytes += uuidOf(volume);
  header.put(std::uint32_t{0}, std::int32_t{3}); // No metadata, and three grids.
  file.write(header.bytes);
  std::int64_t written = std::ssize(header.bytes);
  const VdbTree tree = treeOf(volume);
  writeGrid(volume, tree, "density", &VoxelBlock::density, file, written, progress);
  writeGrid(volume, tree, "temperature", &VoxelBlock::temperature, file, written, progress);
  writeGrid(volume, tree, "velocity", &VoxelBlock::velocity, file, written, progress);
}

} // namespace curlscape
