#include <map>

#include <glm/gtc/quaternion.hpp>
#include <stb_image_write.h>

#include "curlscape/export/formats/gltf_file.h"

namespace curlscape {
namespace {

constexpr const char* gpuInstancing = "EXT_mesh_gpu_instancing";

template <typename Vector> Vector rightHanded(const Vector& v) { return {v.x, v.y, 0 - v.z}; }

template <int length>
int addFloats(tinygltf::Model& model, const std::vector<glm::vec<length, float>>& values,
              int target) {
  tinygltf::Accessor accessor;
  accessor.bufferView = addGltfView(
      model, {reinterpret_cast<const char*>(values.data()), values.size() * sizeof(values[0])},
      target);
  accessor.componentType = TINYGLTF_COMPONENT_TYPE_FLOAT;
  accessor.type =
      std::array{TINYGLTF_TYPE_VEC2, TINYGLTF_TYPE_VEC3, TINYGLTF_TYPE_VEC4}[length - 2];
  accessor.count = values.size();
  for (int axis = 0; axis < length; ++axis) {
    const auto [low, high] =
        std::ranges::minmax(values, {}, [axis](const auto& each) { return each[axis]; });
    accessor.minValues.push_back(low[axis]);
    accessor.maxValues.push_back(high[axis]);
  }
  model.accessors.push_back(accessor);
  return static_cast<int>(model.accessors.size()) - 1;
}

std::string pngOf(const Picture& picture) {
  std::string bytes;
  stbi_write_png_to_func(
      [](void* text, void* data, int size) {
        static_cast<std::string*>(text)->append(static_cast<const char*>(data), size);
      },
      &bytes, picture.width, picture.height, 4, picture.pixels.data(), 0);
  return bytes;
}

/// x, y, z and w.
glm::vec4 rotationOf(const ScatteredObject& object) {
  const glm::vec3 up = rightHanded(object.up);
  const glm::quat turn =
      glm::normalize(glm::quat(1 + up.y, up.z, 0, -up.x) *
                     glm::angleAxis(glm::radians(-object.yaw), glm::vec3(0, 1, 0)));
  return {turn.x, turn.y, turn.z, turn.w};
}

class ObjectWriter {
public:
  explicit ObjectWriter(tinygltf::Model& model) : model_(model) {
    model.samplers.emplace_back().magFilter = TINYGLTF_TEXTURE_FILTER_LINEAR;
  }

  int addMesh(const PlacedModel& placed) {
    tinygltf::Mesh mesh;
    mesh.name = placed.name;
    for (const ModelPart& part : placed.model()) {
      std::vector<glm::vec3> positions, normals, colors;
      std::vector<glm::vec2> uvs;
      for (std::size_t corner = 0; corner < part.vertices.size(); ++corner) {
        const ModelVertex& vertex =
            part.vertices[corner + (corner % 3 == 1 ? 1 : 0) - (corner % 3 == 2 ? 1 : 0)];
        positions.push_back(rightHanded(positionOf(vertex)));
        normals.push_back(glm::normalize(rightHanded(vertex.normal)));
        colors.push_back(glm::min(vertex.color, 1.0F));
        uvs.push_back(vertex.uv);
      }
      tinygltf::Primitive& primitive = mesh.primitives.emplace_back();
      primitive.mode = TINYGLTF_MODE_TRIANGLES;
      primitive.attributes = {
          {"POSITION", addFloats(model_, positions, TINYGLTF_TARGET_ARRAY_BUFFER)},
          {"NORMAL", addFloats(model_, normals, TINYGLTF_TARGET_ARRAY_BUFFER)},
          {"COLOR_0", addFloats(model_, colors, TINYGLTF_TARGET_ARRAY_BUFFER)}};
      if (part.texture) {
        primitive.attributes["TEXCOORD_0"] = addFloats(model_, uvs, TINYGLTF_TARGET_ARRAY_BUFFER);
      }
      primitive.material = addMaterial(placed, part);
    }
    model_.meshes.push_back(std::move(mesh));
    return static_cast<int>(model_.meshes.size()) - 1;
  }

private:
  int addMaterial(const PlacedModel& placed, const ModelPart& part) {
    tinygltf::Material material;
    material.name = placed.name + (part.isFoliage ? " leaves" : "");
    material.doubleSided = true;
    material.alphaMode = part.isCutOut ? "MASK" : "OPAQUE";
    material.pbrMetallicRoughness.metallicFactor = 0;
    if (const glm::vec3 tint = glm::min(toLinear(placed.color), 1.0F); part.isTinted) {
      material.pbrMetallicRoughness.baseColorFactor = {tint.r, tint.g, tint.b, 1};
    }
    if (part.texture) {
      const auto [known, isNew] = textures_.try_emplace(part.texture.get());
      known->second =
          isNew ? addGltfTexture(model_, "", "image/png", pngOf(*part.texture)) : known->second;
      material.pbrMetallicRoughness.baseColorTexture.index = known->second;
    }
    model_.materials.push_back(std::move(material));
    return static_cast<int>(model_.materials.size()) - 1;
  }

  tinygltf::Model& model_;
  std::map<const Picture*, int> textures_;
};

tinygltf::Value instancesOf(const PlacedModel& placed, const PlacedModels& all,
                            tinygltf::Model& model) {
  std::vector<glm::vec3> places, scales;
  std::vector<glm::vec4> turns;
  for (const ScatteredObject& object : placed.objects) {
    places.emplace_back(rightHanded(object.position - all.origin) * all.scale);
    turns.push_back(rotationOf(object));
    scales.emplace_back(static_cast<float>(object.scale * all.scale));
  }
  using Object = tinygltf::Value::Object;
  return tinygltf::Value(
      Object{{"attributes",
              tinygltf::Value(Object{{"TRANSLATION", tinygltf::Value(addFloats(model, places, 0))},
                                     {"ROTATION", tinygltf::Value(addFloats(model, turns, 0))},
                                     {"SCALE", tinygltf::Value(addFloats(model, scales, 0))}})}});
}

} // namespace

void addGltfObjects(const PlacedModels& placed, tinygltf::Model& model) {
  if (placed.models.empty()) {
    return;
  }
  ObjectWriter writer(model);
  const bool asNodes = placed.objectCount() <= maxObjectNodes;
  if (!asNodes) {
    model.extensionsUsed.emplace_back(gpuInstancing);
  }
  for (const PlacedModel& each : placed.models) {
    tinygltf::Node group;
    group.name = each.name;
    if (const glm::dvec3 origin = rightHanded(placed.origin) * placed.scale;
        origin != glm::dvec3(0)) {
      group.translation = {origin.x, origin.y, origin.z};
    }
    const int mesh = writer.addMesh(each);
    group.mesh = asNodes && !each.objects.empty() ? -1 : mesh;
    if (!asNodes) {
      group.extensions[gpuInstancing] = instancesOf(each, placed, model);
    }
    for (std::size_t i = 0; asNodes && i < each.objects.size(); ++i) {
      const glm::dvec3 at = rightHanded(each.objects[i].position - placed.origin) * placed.scale;
      const glm::vec4 turn = rotationOf(each.objects[i]);
      group.children.push_back(static_cast<int>(model.nodes.size()));
      tinygltf::Node& node = model.nodes.emplace_back();
      node.name = each.name + " " + std::to_string(i);
      node.mesh = mesh;
      node.translation = {at.x, at.y, at.z};
      node.rotation = {turn.x, turn.y, turn.z, turn.w};
      node.scale.assign(3, each.objects[i].scale * placed.scale);
    }
    model.scenes[0].nodes.push_back(static_cast<int>(model.nodes.size()));
    model.nodes.push_back(std::move(group));
  }
}

void writeObjectsGlb(const PlacedModels& placed, Sink& file, const Progress& progress) {
  tinygltf::Model model;
  model.buffers.resize(placed.models.empty() ? 0 : 1);
  model.scenes.emplace_back().name = "scatter";
  addGltfObjects(placed, model);
  writeGltfBinary(model, file, progress);
}

} // namespace curlscape
