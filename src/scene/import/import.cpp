#include "scene/import/import.hpp"
#include "mesh/mesh_file.hpp"

namespace veneer {

std::variant<Node, Draft> read_scene_file(const std::filesystem::path& path,
                                          const ImportTools& tools) {
  tools.files.insert(path);
  std::error_code absent;  // reading it as a scene then says so
  if (mesh_format_of(path) && is_regular_file(path, absent)) return import_model(path, tools);
  auto read = read_scene_source(read_source(path), tools);
  const Node* root = std::get_if<Node>(&read);
  const bool is_gltf =
      root != nullptr && root->find("asset") != nullptr && root->find("meshes") != nullptr;
  if (is_gltf) return import_model(path, tools);
  return read;
}

std::variant<Node, Draft> read_scene_source(Source source, const ImportTools& tools) {
  if (is_cs1230_ini(source.text())) return import_cs1230_ini(std::move(source), tools);
  const Node root = tools.json.parse(std::move(source));
  if (is_cs1230_scene(root)) return import_cs1230_scene(root, {}, tools);
  if (is_darts_scene(root)) return import_darts_scene(root, tools);
  return root;
}

}  // namespace veneer
