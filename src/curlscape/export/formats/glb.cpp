#include <cstring>
#include <limits>
#include <ostream>

#include <glm/geometric.hpp>
#include <glm/vec4.hpp>

#include "curlscape/export/formats/gltf_file.h"
#include "curlscape/export/formats/meshes.h"

namespace curlscape {
namespace {

struct GltfVertex {
  glm::vec3 position, normal;
  glm::vec4 tangent;
  glm::vec2 uv;
  glm::vec3 color;
};

GltfVertex toGltf(const EngineMesh::Vertex& vertex) {
  // With w = 1 the bitangent points north, as the green of an exported normal map does.
  return {vertex.position,
          glm::normalize(vertex.normal),
          glm::vec4(glm::normalize(vertex.tangent), 1),
          {vertex.uv.x, 1 - vertex.uv.y},
          glm::min(toLinear(vertex.color), 1.0F)};
}

class FileStreamBuffer : public std::streambuf {
public:
  FileStreamBuffer(Sink& file, const Progress& progress) : file_(file), progress_(progress) {}

protected:
  std::streamsize xsputn(const char* bytes, std::streamsize count) override {
    progress_.check();
    file_.write({bytes, static_cast<std::size_t>(count)});
    return count;
  }

private:
  Sink& file_;
  const Progress& progress_;
};

void addView(tinygltf::Model& model, std::size_t offset, std::size_t length, std::size_t stride) {
  tinygltf::BufferView& view = model.bufferViews.emplace_back();
  view.buffer = 0;
  view.byteOffset = offset;
  view.byteLength = length;
  view.byteStride = stride;
  view.target = stride > 0 ? TINYGLTF_TARGET_ARRAY_BUFFER : TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER;
}

int addAccessor(tinygltf::Model& model, int type, std::size_t offset, std::size_t count) {
  const bool isIndices = type == TINYGLTF_TYPE_SCALAR;
  tinygltf::Accessor& accessor = model.accessors.emplace_back();
  accessor.bufferView = isIndices ? 1 : 0;
  accessor.byteOffset = offset;
  accessor.componentType =
      isIndices ? TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT : TINYGLTF_COMPONENT_TYPE_FLOAT;
  accessor.type = type;
  accessor.count = count;
  return static_cast<int>(model.accessors.size()) - 1;
}

tinygltf::Primitive addGeometry(const EngineMesh& source, tinygltf::Model& model,
                                Progress& progress) {
  const std::size_t count = source.vertexCount();
  const bool hasColors = source.textures.colorJpeg.empty(); // They would darken a texture.
  const std::size_t stride = hasColors ? sizeof(GltfVertex) : offsetof(GltfVertex, color);
  const std::size_t vertexBytes = count * stride;
  const std::size_t indexBytes = source.triangleCount() * sizeof(glm::uvec3);
  std::vector<unsigned char>& data = model.buffers.emplace_back().data;
  data.resize(vertexBytes + indexBytes);
  std::size_t filled = 0;
  const auto append = [&](const auto& value) {
    std::memcpy(&data[filled], &value, sizeof(value));
    filled += sizeof(value);
  };
  glm::vec3 low(std::numeric_limits<float>::max());
  glm::vec3 high = -low;
  for (std::size_t index = 0; index < count; ++index) {
    if (index % 4096 == 0) {
      progress.report(0.8 * static_cast<double>(index) / static_cast<double>(count));
    }
    const GltfVertex vertex = toGltf(source.vertex(index));
    low = glm::min(low, vertex.position);
    high = glm::max(high, vertex.position);
    std::memcpy(&data[filled], &vertex, stride);
    filled += stride;
  }
  source.forEachTriangle(append);
  addView(model, 0, vertexBytes, stride);
  addView(model, vertexBytes, indexBytes, 0);

  tinygltf::Primitive primitive;
  primitive.attributes = {
      {"POSITION", addAccessor(model, TINYGLTF_TYPE_VEC3, offsetof(GltfVertex, position), count)},
      {"NORMAL", addAccessor(model, TINYGLTF_TYPE_VEC3, offsetof(GltfVertex, normal), count)},
      {"TANGENT", addAccessor(model, TINYGLTF_TYPE_VEC4, offsetof(GltfVertex, tangent), count)},
      {"TEXCOORD_0", addAccessor(model, TINYGLTF_TYPE_VEC2, offsetof(GltfVertex, uv), count)}};
  if (hasColors) {
    primitive.attributes["COLOR_0"] =
        addAccessor(model, TINYGLTF_TYPE_VEC3, offsetof(GltfVertex, color), count);
  }
  model.accessors[0].minValues = {low.x, low.y, low.z};
  model.accessors[0].maxValues = {high.x, high.y, high.z};
  primitive.indices = addAccessor(model, TINYGLTF_TYPE_SCALAR, 0, 3 * source.triangleCount());
  primitive.mode = TINYGLTF_MODE_TRIANGLES;
  primitive.material = 0;
  return primitive;
}

void addTextures(const MeshTextures& textures, tinygltf::Model& model) {
  tinygltf::Sampler& sampler = model.samplers.emplace_back();
  sampler.wrapS = sampler.wrapT = TINYGLTF_TEXTURE_WRAP_CLAMP_TO_EDGE;
  sampler.magFilter = TINYGLTF_TEXTURE_FILTER_LINEAR;
  sampler.minFilter = TINYGLTF_TEXTURE_FILTER_LINEAR_MIPMAP_LINEAR;
  tinygltf::Material& material = model.materials[0];
  material.pbrMetallicRoughness.baseColorTexture.index =
      addGltfTexture(model, "colors", "image/jpeg", textures.colorJpeg);
  material.normalTexture.index = addGltfTexture(model, "normals", "image/png", textures.normalPng);
}

} // namespace

int addGltfView(tinygltf::Model& model, std::string_view bytes, int target) {
  std::vector<unsigned char>& data = model.buffers[0].data;
  data.resize((data.size() + 3) / 4 * 4);
  tinygltf::BufferView& view = model.bufferViews.emplace_back();
  view.buffer = 0;
  view.byteOffset = data.size();
  view.byteLength = bytes.size();
  view.target = target;
  data.insert(data.end(), bytes.begin(), bytes.end());
  return static_cast<int>(model.bufferViews.size()) - 1;
}

int addGltfTexture(tinygltf::Model& model, const char* name, const char* mimeType,
                   std::string_view bytes) {
  tinygltf::Image& image = model.images.emplace_back();
  image.name = name;
  image.mimeType = mimeType;
  image.bufferView = addGltfView(model, bytes);
  tinygltf::Texture& texture = model.textures.emplace_back();
  texture.sampler = static_cast<int>(model.samplers.size()) - 1;
  texture.source = static_cast<int>(model.images.size()) - 1;
  return texture.source;
}

void writeGlb(const EngineMesh& source, Sink& file, Progress& progress) {
  tinygltf::Model model;
  model.meshes.emplace_back().primitives = {addGeometry(source, model, progress)};
  model.materials.emplace_back().pbrMetallicRoughness.metallicFactor = 0;
  if (!source.textures.colorJpeg.empty()) {
    addTextures(source.textures, model);
  }
  model.nodes.emplace_back().mesh = 0;
  if (const glm::dvec3 place = source.place(); place != glm::dvec3(0)) {
    model.nodes[0].translation = {place.x, place.y, place.z};
  }
  model.meshes[0].name = model.materials[0].name = model.nodes[0].name = "terrain";
  model.scenes.emplace_back().nodes = {0};
  addGltfObjects(source.objects, model);
  writeGltfBinary(model, file, progress);
}

void writeGltfBinary(tinygltf::Model& model, Sink& file, const Progress& progress) {
  model.asset.generator = "curlscape";
  model.defaultScene = 0;
  FileStreamBuffer buffer(file, progress);
  std::ostream stream(&buffer);
  stream.exceptions(std::ios::badbit); // Passes on what the buffer throws.
  if (!tinygltf::TinyGLTF().WriteGltfSceneToStream(&model, stream, false, true)) {
    throw std::runtime_error("the mesh could not be encoded as glTF.");
  }
}

} // namespace curlscape
