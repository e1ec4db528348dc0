// Reads glTF 2.0 as a still picture: every node's meshes are moved into one space.

#include "mesh/gltf/cameras_and_lights.hpp"
#include "mesh/gltf/placing.hpp"
#include "mesh/limits.hpp"
#include "mesh/readers.hpp"

namespace veneer::gltf {
namespace {

/// These are drawn, apart from the two of XMP, which are only metadata.
constexpr auto known_extensions = std::to_array<std::string_view>({
    "EXT_mesh_gpu_instancing", "EXT_meshopt_compression",
    "EXT_texture_webp",        "KHR_draco_mesh_compression",
    "KHR_lights_punctual",     "KHR_materials_anisotropy",
    "KHR_materials_clearcoat", "KHR_materials_emissive_strength",
    "KHR_materials_ior",       "KHR_materials_pbrSpecularGlossiness",
    "KHR_materials_specular",  "KHR_materials_transmission",
    "KHR_materials_unlit",     "KHR_materials_volume",
    "KHR_mesh_quantization",   "KHR_node_visibility",
    "KHR_texture_transform",   "KHR_xmp",
    "KHR_xmp_json_ld",
});

void check_extensions(const Document& document) {
  const auto is_known = [](const Property& name) {
    return std::ranges::count(known_extensions, name.text()) > 0;
  };
  for (const Property& name : document["extensionsRequired"].items()) {
    if (is_known(name)) continue;
    throw document.import().error(fmt::format(
        "it needs the extension {:.80}, which veneer does not have; export it without that",
        name.text()));
  }
  for (const Property& name : document["extensionsUsed"].items()) {
    if (!is_known(name))
      document.import().warn(
          fmt::format("what the extension {:.80} adds is not drawn", name.text()));
  }
}

class SceneReader {
 public:
  SceneReader(std::string bytes, MeshImport& import) : document_(std::move(bytes), import) {}

  std::vector<RawMesh> read() {
    check_extensions(document_);
    if (document_["animations"].size() > 0)
      document_.import().warn("its animations are not played, so it stands in its rest pose");
    const Nodes nodes(document_);
    for (std::size_t body = 0; const Nodes::SceneNode& scene_node : nodes.of_scene()) {
      add_camera_and_light(scene_node, document_);
      // A scale of 0 is a common way to hide a thing.
      const bool has_size = scene_node.node["skin"] ||
                            largest(abs(scene_node.transform.x) + abs(scene_node.transform.y) +
                                    abs(scene_node.transform.z)) != 0;
      if (scene_node.node["mesh"] && scene_node.is_visible && has_size)
        add_mesh(scene_node, nodes, body++);
    }
    return std::move(meshes_);
  }

 private:
  void add_mesh(const Nodes::SceneNode& scene_node, const Nodes& nodes, std::size_t body) {
    const Property& node = scene_node.node;
    const Property mesh = node["mesh"].in(document_["meshes"]);
    const std::vector<Transform> placements = nodes.placements(scene_node);
    const std::vector<Transform> joints = node["skin"]
                                              ? nodes.joints_of(node["skin"].in(document_["skins"]))
                                              : std::vector<Transform>();
    for (const Property& source : mesh["primitives"].items()) {
      if (!Primitive::is_surface(source)) {
        document_.import().warn("its points and lines are not drawn");
      } else if (!source["attributes"]["POSITION"]) {
        document_.import().warn("a primitive with no POSITION is left out");
      } else {
        const Primitive primitive(document_, source,
                                  node["weights"] ? node["weights"] : mesh["weights"]);
        count(primitive, placements.size());
        meshes_.push_back(placed(primitive, material_of(source), placements, joints, document_));
        meshes_.back().body = body;
      }
    }
  }

  void count(const Primitive& primitive, std::size_t copies) {
    constexpr std::size_t bytes_of_a_part = 1024;
    document_.charge_memory(bytes_of_a_part);
    triangles_ += primitive.triangles().size() * copies;
    check_mesh_size(document_.import().path(), primitive.positions().size() * copies, triangles_);
  }

  const AddedMaterial& material_of(const Property& primitive) {
    const Property all = document_["materials"];
    const std::size_t index =
        primitive["material"] ? primitive["material"].index_in(all) : all.size();
    const auto [entry, is_new] = materials_.try_emplace(index);
    if (is_new) entry->second = add_material(all.item(index), document_);
    return entry->second;
  }

  Document document_;
  std::map<std::size_t, AddedMaterial> materials_;
  std::vector<RawMesh> meshes_;
  std::size_t triangles_ = 0;
};

class Reader : public GltfReader {
 public:
  std::vector<RawMesh> read(std::string bytes, MeshImport& import) const override {
    return SceneReader(std::move(bytes), import).read();
  }
};

}  // namespace
}  // namespace veneer::gltf

const veneer::Module* veneer_module() {
  static const veneer::gltf::Reader reader;
  return &reader;
}
