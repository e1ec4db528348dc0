#include "mesh/gltf/checks.hpp"

#include <algorithm>
#include <vector>

#include "mesh/limits.hpp"

namespace veneer::gltf {
namespace {

constexpr std::size_t max_node_depth = 256;

// The format's names for numbers, which are OpenGL's.
constexpr std::size_t gl_triangle_fan = 6;
constexpr std::size_t gl_byte = 5120;
constexpr std::size_t gl_short = 5122;
constexpr std::size_t gl_unsigned_int = 5125;
constexpr std::size_t gl_float = 5126;

class Checker {
 public:
  Checker(Json& root, const MeshImport& import)
      : root_(&root), import_(import), is_placed_(items(root_, "nodes").size()) {}

  std::size_t check() {
    for (Json& view : items(root_, "bufferViews")) {
      Json* buffer = follow(member(&view, "buffer"), "buffers");
      require(
          whole(&view, "byteOffset") + whole(&view, "byteLength") <= whole(buffer, "byteLength"),
          "a buffer view runs past the end of its buffer");
    }
    for (Json& accessor : items(root_, "accessors")) check_accessor(&accessor);
    check_images();
    for (Json& material : items(root_, "materials")) check_material_values(&material);
    const Json first_scene(0U);
    const Json* chosen = member(root_, "scene");
    if (items(root_, "scenes").empty()) throw import_.error("it has no scene");
    for (const Json& node :
         items(follow(chosen != nullptr ? chosen : &first_scene, "scenes"), "nodes"))
      check_node(node, 1);
    return triangles_;
  }

 private:
  void require(bool condition, std::string_view fault) const {
    if (!condition) throw import_.error(fault);
  }

  std::size_t whole(Json* object, const char* key, std::size_t otherwise = 0) const {
    const Json* value = member(object, key);
    if (value == nullptr) return otherwise;
    if (!value->IsUint()) {
      throw import_.error(fmt::format(R"(a "{}" is not a whole number below 2^32)", key));
    }
    return value->GetUint();
  }

  Json* follow(const Json* index, const char* list) const {
    const std::span<Json> targets = items(root_, list);
    if (index == nullptr || !index->IsUint() || index->GetUint() >= targets.size()) {
      throw import_.error(fmt::format(R"(a reference to one of its {} "{}" is missing or wrong)",
                                      targets.size(), list));
    }
    return &targets[index->GetUint()];
  }

  std::size_t component_bytes(Json* object) const {
    const std::size_t type = whole(object, "componentType");
    require(type >= gl_byte && type <= gl_float && type != gl_unsigned_int - 1,
            R"(an accessor's "componentType" is unknown)");
    if (type < gl_short) return 1;
    return type < gl_unsigned_int ? 2 : 4;
  }

  std::size_t components(Json* accessor) const {
    constexpr std::array<std::pair<std::string_view, std::size_t>, 7> types{{{"SCALAR", 1},
                                                                             {"VEC2", 2},
                                                                             {"VEC3", 3},
                                                                             {"VEC4", 4},
                                                                             {"MAT2", 4},
                                                                             {"MAT3", 9},
                                                                             {"MAT4", 16}}};
    for (const auto& [name, count] : types) {
      if (name == text(member(accessor, "type"))) return count;
    }
    throw import_.error(R"(an accessor's "type" is unknown)");
  }

  void check_range(Json* source, std::size_t count, std::size_t item_bytes) const {
    Json* view = follow(member(source, "bufferView"), "bufferViews");
    const std::size_t stride = std::max(whole(view, "byteStride"), item_bytes);
    require(count == 0 || whole(source, "byteOffset") + (count - 1) * stride + item_bytes <=
                              whole(view, "byteLength"),
            "an accessor runs past the end of its buffer view");
  }

  void check_accessor(Json* accessor) const {
    const std::size_t count = whole(accessor, "count");
    check_mesh_size(import_.path(), count, 0);
    const std::size_t item_bytes = components(accessor) * component_bytes(accessor);
    if (member(accessor, "bufferView") != nullptr) check_range(accessor, count, item_bytes);
    if (Json* sparse = member(accessor, "sparse")) {
      Json* indices = member(sparse, "indices");
      require(member(sparse, "count") != nullptr, R"(a sparse accessor has no "count")");
      check_range(member(sparse, "values"), whole(sparse, "count"), item_bytes);
      check_range(indices, whole(sparse, "count"), component_bytes(indices));
    }
  }

  void check_images() {
    for (Json& image : items(root_, "images")) {
      const std::string_view uri = text(member(&image, "uri"));
      const std::string_view type = uri.starts_with("data:")
                                        ? uri.substr(0, uri.find_first_of(";,"))
                                        : text(member(&image, "mimeType"));
      require(type.empty() || type.find('/') != std::string_view::npos,
              "an image's media type is malformed");
      if (const Json* view = member(&image, "bufferView")) {
        spend(whole(follow(view, "bufferViews"), "byteLength"));
      }
    }
  }

  void check_numbers(Json* object, const char* key, std::size_t count) const {
    if (member(object, key) == nullptr) return;
    const std::span<Json> numbers = items(object, key);
    if (numbers.size() != count || !std::ranges::all_of(numbers, &Json::IsNumber)) {
      throw import_.error(fmt::format(R"(a "{}" is not a list of {} numbers)", key, count));
    }
  }

  /// Every list in a material, at any depth, is a colour or part of a texture transform.
  void check_material_values(Json* object) const {
    for (auto& [key, value] : members(object)) {
      const std::string_view name = text(&key);
      if (name == "KHR_texture_transform") {
        for (const char* pair : {"offset", "scale"}) check_numbers(&value, pair, 2);
      } else if (value.IsArray()) {
        check_numbers(object, key.GetString(),
                      name == "baseColorFactor" || name == "diffuseFactor" ? 4 : 3);
      } else {
        check_material_values(&value);
      }
    }
  }

  /// Many things may refer to the same bytes, and each gets a copy.
  void spend(std::size_t bytes) {
    unpacked_bytes_ += bytes;
    if (unpacked_bytes_ > max_mesh_bytes) {
      throw import_.error(
          fmt::format("unpacked, it is over the limit of {} MB", max_mesh_bytes >> 20));
    }
  }

  void check_node(const Json& index, std::size_t depth) {
    Json* node = follow(&index, "nodes");
    if (depth > max_node_depth) {
      throw import_.error(
          fmt::format("its nodes are nested over the limit of {} deep", max_node_depth));
    }
    require(!is_placed_[index.GetUint()], "a node has two parents, or is inside itself");
    is_placed_[index.GetUint()] = true;
    check_numbers(node, "matrix", 16);
    check_numbers(node, "translation", 3);
    check_numbers(node, "rotation", 4);
    check_numbers(node, "scale", 3);
    if (const Json* mesh = member(node, "mesh")) {
      for (Json& primitive : items(follow(mesh, "meshes"), "primitives")) {
        check_primitive(&primitive);
      }
    }
    for (const Json& child : items(node, "children")) check_node(child, depth + 1);
  }

  void check_attribute(std::string_view name, Json* accessor, std::size_t vertices) {
    if (whole(accessor, "count") != vertices) {
      throw import_.error(fmt::format("a mesh's {} and POSITION differ in length", name));
    }
    const bool is_color = name.starts_with("COLOR");
    const std::size_t least = name.starts_with("TEXCOORD") ? 2 : 3;
    if (components(accessor) != least && !(is_color && components(accessor) == 4)) {
      throw import_.error(fmt::format("a mesh's {} has the wrong number of components", name));
    }
    if (!is_color && whole(accessor, "componentType") != gl_float) {
      throw import_.error(
          fmt::format("its {} is stored as integers; export it without quantization", name));
    }
    spend(vertices * sizeof(Triple));
  }

  void check_primitive(Json* primitive) {
    Json* attributes = member(primitive, "attributes");
    const std::size_t vertices =
        whole(follow(member(attributes, "POSITION"), "accessors"), "count");
    for (const auto& attribute : members(attributes)) {
      check_attribute(text(&attribute.name), follow(&attribute.value, "accessors"), vertices);
    }

    std::size_t corners = vertices;
    if (const Json* indices = member(primitive, "indices")) {
      Json* accessor = follow(indices, "accessors");
      require(components(accessor) == 1 && whole(accessor, "componentType") != gl_float,
              "a mesh's indices are not single integers");
      corners = whole(accessor, "count");
    }
    const std::size_t mode = whole(primitive, "mode", gl_triangles);
    require(mode <= gl_triangle_fan, R"(a mesh's "mode" is unknown)");
    require(corners >= 3, "a mesh has fewer than 3 corners");
    triangles_ += mode == gl_triangles ? corners / 3 : corners - 2;
    check_mesh_size(import_.path(), 0, triangles_);
    constexpr std::size_t bytes_of_a_part = 1024;
    spend(bytes_of_a_part);
  }

  Json* root_;
  const MeshImport& import_;
  std::vector<bool> is_placed_;
  std::size_t triangles_ = 0;
  std::size_t unpacked_bytes_ = 0;
};

}  // namespace

std::size_t check_contents(Json& root, const MeshImport& import) {
  return Checker(root, import).check();
}

}  // namespace veneer::gltf
