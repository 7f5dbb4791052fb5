#include "curlscape/pipeline/scatter/models/glb_model.h"

#include <cstring>
#include <map>
#include <mutex>

#include <fmt/format.h>
#include <glm/gtc/quaternion.hpp>
#include <glm/gtc/type_ptr.hpp>
#include <stb_image.h>
#include <tiny_gltf.h>

#include "curlscape/io/error.h"
#include "curlscape/io/files.h"
#include "curlscape/io/text.h"

namespace curlscape {
namespace {

template <typename Item> const Item& itemOf(const std::vector<Item>& items, int index) {
  if (index < 0 || index >= std::ssize(items)) {
    throw InputError("it refers to a part that it does not have");
  }
  return items[index];
}

/// The bytes of a view, from an offset on.
std::span<const unsigned char> bytesOf(const tinygltf::Model& gltf, int viewIndex,
                                       std::size_t offset) {
  const tinygltf::BufferView& view = itemOf(gltf.bufferViews, viewIndex);
  const std::vector<unsigned char>& data = itemOf(gltf.buffers, view.buffer).data;
  if (view.byteOffset > data.size() || view.byteLength > data.size() - view.byteOffset ||
      offset > view.byteLength) {
    throw InputError("its data is cut short");
  }
  return std::span(data).subspan(view.byteOffset + offset, view.byteLength - offset);
}

/// Missing components are 1.
std::vector<glm::dvec4> readAccessor(const tinygltf::Model& gltf, int index) {
  const tinygltf::Accessor& accessor = itemOf(gltf.accessors, index);
  const int components = tinygltf::GetNumComponentsInType(accessor.type);
  const int size = tinygltf::GetComponentSizeInBytes(accessor.componentType);
  if (accessor.sparse.isSparse || components < 1 || components > 4 || size < 1 || size > 4) {
    throw InputError("its vertices are stored in a way that curlscape does not read");
  }
  if (accessor.count > 3 * maxModelTriangles) {
    throw InputError(
        fmt::format("it has more than the limit of {} triangles. Decimate it", maxModelTriangles));
  }
  const std::span bytes = bytesOf(gltf, accessor.bufferView, accessor.byteOffset);
  const std::size_t packed = static_cast<std::size_t>(components) * size;
  const std::size_t stride = std::max(gltf.bufferViews[accessor.bufferView].byteStride, packed);
  if (accessor.count > 0 && (accessor.count - 1) * stride + packed > bytes.size()) {
    throw InputError("its data is cut short");
  }
  const double unit = accessor.normalized ? std::exp2(8 * size) - 1 : 1;
  std::vector<glm::dvec4> values(accessor.count, glm::dvec4(1));
  for (std::size_t i = 0; i < values.size() * components; ++i) {
    std::uint32_t bits = 0;
    std::memcpy(&bits, &bytes[i / components * stride + i % components * size], size);
    values[i / components][static_cast<int>(i % components)] =
        accessor.componentType == TINYGLTF_COMPONENT_TYPE_FLOAT ? std::bit_cast<float>(bits)
                                                                : bits / unit;
  }
  return values;
}

glm::dmat4 transformOf(const tinygltf::Node& node) {
  if (node.matrix.size() == 16) {
    return glm::make_mat4(node.matrix.data());
  }
  const std::vector<double>& turn = node.rotation;
  glm::dmat4 transform = turn.size() == 4
                             ? glm::mat4_cast(glm::dquat(turn[3], turn[0], turn[1], turn[2]))
                             : glm::dmat4(1);
  for (int axis = 0; axis < 3; ++axis) {
    transform[axis] *= node.scale.size() == 3 ? node.scale[axis] : 1;
    transform[3][axis] = node.translation.size() == 3 ? node.translation[axis] : 0;
  }
  return transform;
}

/// Gathers the triangles of a file's scene, with one part for each material.
class ModelReader {
public:
  explicit ModelReader(const tinygltf::Model& gltf) : gltf_(gltf) {}

  ObjectModel read() {
    if (!gltf_.extensionsRequired.empty()) {
      throw InputError(fmt::format("it needs {}. Export it without compression",
                                   inQuotes(gltf_.extensionsRequired[0])));
    }
    for (const int node : itemOf(gltf_.scenes, std::max(gltf_.defaultScene, 0)).nodes) {
      addNode(node, glm::dmat4({1, 0, 0, 0}, {0, 1, 0, 0}, {0, 0, -1, 0}, {0, 0, 0, 1}), 0);
    }
    ObjectModel model;
    for (auto& [material, part] : parts_) {
      model.push_back(std::move(part));
    }
    return model;
  }

private:
  void addNode(int index, const glm::dmat4& above, int depth) {
    constexpr int mostLevels = 64;
    if (depth > mostLevels || ++nodesVisited_ > maxModelTriangles) {
      throw InputError("its nodes nest without end");
    }
    const tinygltf::Node& node = itemOf(gltf_.nodes, index);
    const glm::dmat4 transform = above * transformOf(node);
    if (node.mesh >= 0) {
      for (const tinygltf::Primitive& primitive : itemOf(gltf_.meshes, node.mesh).primitives) {
        if (primitive.mode == TINYGLTF_MODE_TRIANGLES &&
            primitive.attributes.contains("POSITION")) {
          addPrimitive(primitive, transform);
        }
      }
    }
    for (const int child : node.children) {
      addNode(child, transform, depth + 1);
    }
  }

  void addPrimitive(const tinygltf::Primitive& primitive, const glm::dmat4& transform) {
    const auto attribute = [&](const char* name) {
      const auto found = primitive.attributes.find(name);
      return found == primitive.attributes.end() ? std::vector<glm::dvec4>()
                                                 : readAccessor(gltf_, found->second);
    };
    const auto positions = attribute("POSITION"), normals = attribute("NORMAL");
    const auto uvs = attribute("TEXCOORD_0"), colors = attribute("COLOR_0");
    const auto indices =
        primitive.indices >= 0 ? readAccessor(gltf_, primitive.indices) : std::vector<glm::dvec4>();
    const std::size_t corners = (primitive.indices >= 0 ? indices : positions).size() / 3 * 3;
    if (triangles_ += corners / 3; triangles_ > maxModelTriangles) {
      throw InputError(fmt::format("it has more than the limit of {} triangles. Decimate it",
                                   maxModelTriangles));
    }
    const tinygltf::Material plain;
    const tinygltf::Material& material =
        primitive.material >= 0 ? itemOf(gltf_.materials, primitive.material) : plain;
    const std::vector<double>& factor = material.pbrMetallicRoughness.baseColorFactor;
    const glm::dvec3 base = factor.size() == 4 ? glm::make_vec3(factor.data()) : glm::dvec3(1);
    const glm::dmat3 forNormals = glm::transpose(glm::inverse(glm::dmat3(transform)));
    std::vector<ModelVertex>& vertices = partFor(primitive.material, material).vertices;
    for (std::size_t corner = 0; corner < corners; ++corner) {
      const int i = static_cast<int>(indices.empty() ? static_cast<double>(corner)
                                                     : std::fmin(std::abs(indices[corner].x), 1e9));
      vertices.push_back(
          {.anchor = transform * glm::dvec4(glm::dvec3(itemOf(positions, i)), 1),
           .normal = normals.empty() ? glm::dvec3(0) : forNormals * glm::dvec3(itemOf(normals, i)),
           .uv = uvs.empty() ? glm::dvec4(0) : itemOf(uvs, i),
           .color =
               glm::clamp(colors.empty() ? base : base * glm::dvec3(itemOf(colors, i)), 0.0, 1.0)});
    }
  }

  ModelPart& partFor(int index, const tinygltf::Material& material) {
    const auto [place, isNew] = parts_.try_emplace(index, ModelPart{.isTinted = true});
    if (const int texture = material.pbrMetallicRoughness.baseColorTexture.index;
        isNew && texture >= 0) {
      place->second.texture = pictureOf(itemOf(gltf_.textures, texture).source);
      place->second.isCutOut = material.alphaMode != "OPAQUE";
    }
    return place->second;
  }

  std::shared_ptr<const Picture> pictureOf(int image) {
    std::shared_ptr<const Picture>& known = pictures_[image];
    if (known) {
      return known;
    }
    if (itemOf(gltf_.images, image).bufferView < 0) {
      throw InputError("a texture of it is in another file. Export it as one binary .glb");
    }
    const std::span bytes = bytesOf(gltf_, gltf_.images[image].bufferView, 0);
    int width = 0, height = 0, channels = 0;
    stbi_info_from_memory(bytes.data(), static_cast<int>(bytes.size()), &width, &height, &channels);
    if (texels_ += static_cast<std::size_t>(width) * height;
        std::max(width, height) > maxModelTextureSide || texels_ > maxModelTexels) {
      throw InputError(
          fmt::format("its textures pass the limit of {} pixels a side, or {} million in all",
                      maxModelTextureSide, maxModelTexels >> 20));
    }
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(bytes.data(), static_cast<int>(bytes.size()), &width, &height,
                              &channels, 4),
        stbi_image_free);
    if (!pixels) {
      throw InputError("a texture of it is not a whole PNG or JPEG");
    }
    Picture picture(width, height);
    std::memcpy(picture.pixels.data(), pixels.get(), 4 * picture.pixels.size());
    return known = std::make_shared<Picture>(std::move(picture));
  }

  const tinygltf::Model& gltf_;
  std::map<int, ModelPart> parts_;
  std::map<int, std::shared_ptr<const Picture>> pictures_;
  std::size_t triangles_ = 0, nodesVisited_ = 0, texels_ = 0;
};

/// Stands it on the origin, makes it 1 tall, and mends its normals.
void fitToUnit(ObjectModel& model) {
  constexpr float widest = 20; // In heights.
  glm::vec3 low(HUGE_VALF), high(-HUGE_VALF);
  for (const ModelPart& part : model) {
    for (const ModelVertex& vertex : part.vertices) {
      if (!std::isfinite(glm::length(vertex.anchor) + glm::length(vertex.uv) +
                         glm::length(vertex.color))) {
        throw InputError("a number in it is not finite");
      }
      low = glm::min(low, vertex.anchor);
      high = glm::max(high, vertex.anchor);
    }
  }
  const glm::vec3 sides = high - low;
  if (!(sides.y > 0 && std::max(sides.x, sides.z) <= widest * sides.y)) {
    throw InputError(
        sides.y < 0
            ? "it has no triangles"
            : fmt::format("it is over {} times as wide as it is tall. Its y must be up", widest));
  }
  // Its own origin is where its trunk is, unless that lies outside it.
  const bool holdsOrigin = low.x <= 0 && high.x >= 0 && low.z <= 0 && high.z >= 0;
  const glm::vec3 foot =
      (holdsOrigin ? glm::vec3(0) : (low + high) * glm::vec3(0.5, 0, 0.5)) + glm::vec3(0, low.y, 0);
  for (ModelPart& part : model) {
    for (ModelVertex& vertex : part.vertices) {
      vertex.anchor = (vertex.anchor - foot) / sides.y;
    }
    for (std::size_t i = 0; i < part.vertices.size(); ++i) {
      const ModelVertex* corners = &part.vertices[i / 3 * 3];
      const glm::vec3 flat =
          glm::cross(corners[2].anchor - corners[0].anchor, corners[1].anchor - corners[0].anchor);
      glm::vec3& normal = part.vertices[i].normal;
      normal = glm::normalize(std::isnormal(glm::length(normal)) ? normal
                              : std::isnormal(glm::length(flat)) ? flat
                                                                 : glm::vec3(0, 1, 0));
    }
  }
}

} // namespace

ObjectModel readGlb(const std::string& bytes) {
  if (!bytes.starts_with("glTF")) {
    throw InputError("it is not a binary glTF (.glb) file");
  }
  tinygltf::TinyGLTF loader;
  // It opens no other file, and ModelReader decodes the pictures, within limits.
  loader.SetFsCallbacks({});
  loader.SetImageLoader([](tinygltf::Image*, int, std::string*, std::string*, int, int,
                           const unsigned char*, int, void*) { return true; },
                        nullptr);
  tinygltf::Model gltf;
  std::string error, warning;
  if (!loader.LoadBinaryFromMemory(&gltf, &error, &warning,
                                   reinterpret_cast<const unsigned char*>(bytes.data()),
                                   static_cast<unsigned>(bytes.size()))) {
    throw InputError(
        fmt::format("it is broken ({})", inQuotes(trim(error.substr(0, error.find('\n'))))));
  }
  ObjectModel model = ModelReader(gltf).read();
  std::erase_if(model, [](const ModelPart& part) { return part.vertices.empty(); });
  fitToUnit(model);
  return model;
}

SharedModels loadGlbModel(const std::string& file) {
  if (file.empty()) {
    throw InputError("it is a model, and names no file.");
  }
  static std::mutex mutex;
  static std::map<std::string, std::pair<FileStamp, std::weak_ptr<const ModelSet>>> loaded;
  const std::lock_guard lock(mutex);
  const Path path = pathFromUtf8(file);
  auto& [stamp, known] = loaded[file];
  if (SharedModels models = known.lock(); models && stamp == stampOf(path)) {
    return models;
  }
  stamp = stampOf(path);
  known.reset();
  const std::string bytes = readBytes(openToRead(path).get(), maxModelBytes, file);
  try {
    const auto models = std::make_shared<ModelSet>(ModelSet{{readGlb(bytes)}});
    known = models;
    return models;
  } catch (const InputError& error) {
    throw InputError(fmt::format("cannot use {} as a model: {}.", file, error.what()));
  }
}

} // namespace curlscape
