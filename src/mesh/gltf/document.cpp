#include "mesh/gltf/document.hpp"

#include <rapidjson/error/en.h>
#include <rapidjson/stringbuffer.h>
#include <rapidjson/writer.h>

#include <algorithm>
#include <charconv>
#include <cstdint>

#include "files/read.hpp"
#include "mesh/binary.hpp"
#include "mesh/gltf/checks.hpp"
#include "mesh/limits.hpp"
#include "mesh/text_file.hpp"

namespace veneer::gltf {
namespace {

/// GLB is a 12-byte header and then chunks, each with a length and a type: the JSON, then a buffer.
/// Returns the JSON, and leaves the buffer in `bytes`.
std::string take_glb_json(std::string& bytes, const MeshImport& import) {
  const auto chunk_at = [&](std::size_t start) {
    if (start + 8 > bytes.size() ||
        load_number<std::uint32_t>(&bytes[start]) > bytes.size() - start - 8)
      throw import.error("the file is cut short");
    return std::string_view(bytes).substr(start + 8, load_number<std::uint32_t>(&bytes[start]));
  };
  std::string json(chunk_at(12));
  if (load_number<std::uint32_t>(&bytes[4]) != 2) throw import.error("only glTF 2 can be read");
  const std::size_t second = 20 + (json.size() + 3) / 4 * 4;
  const std::size_t buffer_bytes = second < bytes.size() ? chunk_at(second).size() : 0;
  bytes.erase(0, second + 8).resize(buffer_bytes);
  return json;
}

/// Removes the free-form "extras", and limits the nesting of the rest.
void prune(Json& value, int depth, const MeshImport& import) {
  constexpr int max_depth = 64;
  if (depth > max_depth) {
    throw import.error(fmt::format("its JSON is nested over the limit of {} deep", max_depth));
  }
  erase(&value, "extras");
  for (auto& entry : members(&value)) prune(entry.value, depth + 1, import);
  if (value.IsArray()) {
    for (Json& item : value.GetArray()) prune(item, depth + 1, import);
  }
}

void check_version_and_extensions(Json* root, const MeshImport& import) {
  if (!text(member(member(root, "asset"), "version")).starts_with('2')) {
    throw import.error("only glTF 2 can be read");
  }
  for (const Json& extension : items(root, "extensionsRequired")) {
    const std::string_view name = text(&extension);
    if (name == "KHR_mesh_quantization" || name.ends_with("_meshopt_compression") ||
        name == "EXT_mesh_gpu_instancing")
      throw import.error(fmt::format("it needs the extension {}; export it without that", name));
  }
}

void remove_unused_attributes(Json* attributes) {
  if (attributes == nullptr || !attributes->IsObject()) return;
  constexpr std::array<std::string_view, 7> used{
      "POSITION", "NORMAL", "COLOR_0", "TEXCOORD_0", "TEXCOORD_1", "TEXCOORD_2", "TEXCOORD_3"};
  for (auto* entry = attributes->MemberBegin(); entry != attributes->MemberEnd();) {
    const bool is_used = std::ranges::find(used, text(&entry->name)) != used.end();
    entry = is_used ? entry + 1 : attributes->RemoveMember(entry);
  }
}

/// Leaves surfaces at rest: no animation, cameras, lights, bounds, points or lines.
void keep_only_surfaces(Json* root) {
  for (const char* key : {"animations", "skins", "cameras", "extensions"}) erase(root, key);
  for (Json& accessor : items(root, "accessors")) {
    for (const char* key : {"min", "max"}) erase(&accessor, key);
  }
  for (Json& scene : items(root, "scenes")) erase(&scene, "extensions");
  for (Json& node : items(root, "nodes")) {
    for (const char* key : {"skin", "camera", "weights", "extensions"}) erase(&node, key);
  }
  for (Json& mesh : items(root, "meshes")) {
    for (const char* key : {"name", "weights"}) erase(&mesh, key);
    const std::span<Json> primitives = items(&mesh, "primitives");
    for (std::size_t i = primitives.size(); i-- > 0;) {
      Json* primitive = &primitives[i];
      erase(primitive, "targets");
      remove_unused_attributes(member(primitive, "attributes"));
      const Json* mode = member(primitive, "mode");
      if (mode != nullptr && mode->IsUint() && mode->GetUint() < gl_triangles) {
        member(&mesh, "primitives")->Erase(primitive);
      }
    }
  }
}

std::string read_buffer_file(std::string_view uri, std::size_t max_bytes, MeshImport& import) {
  const auto folder = import.path().parent_path();
  const std::string name = decode_uri(uri);
  const auto file = import.locate(folder, name);
  if (!file) {
    throw import.error(fmt::format(R"(cannot find its data, "{}")", (folder / name).string()));
  }
  return read_file(*file, max_bytes);
}

/// Reads the buffers that are not inside the JSON, and renames them to match `document.files`.
void load_buffers(rapidjson::Document& json, std::string glb_buffer, Document& document,
                  MeshImport& import) {
  std::size_t allowance = max_mesh_bytes;
  for (Json& buffer : items(&json, "buffers")) {
    const Json* length = member(&buffer, "byteLength");
    if (length == nullptr || !length->IsUint() || length->GetUint() == 0) {
      throw import.error(R"(a buffer has no "byteLength")");
    }
    const std::string_view uri = text(member(&buffer, "uri"));
    if (uri.starts_with("data:")) continue;

    std::string bytes =
        uri.empty() ? std::exchange(glb_buffer, {}) : read_buffer_file(uri, allowance, import);
    allowance -= std::min(allowance, bytes.size());
    if (bytes.size() < length->GetUint()) {
      throw import.error(fmt::format(R"(the buffer "{}" is cut short: it has {} of {} bytes)", uri,
                                     bytes.size(), length->GetUint()));
    }
    const std::string name = fmt::format("buffer{}", document.files.size());
    document.files[name] = std::move(bytes);
    erase(&buffer, "uri");
    buffer.AddMember("uri", Json(name.c_str(), json.GetAllocator()), json.GetAllocator());
  }
}

}  // namespace

Document vet(std::string bytes, MeshImport& import) {
  const bool is_glb = bytes.starts_with("glTF");
  const TextFile file(import.path(),
                      is_glb ? take_glb_json(bytes, import) : std::exchange(bytes, {}));
  rapidjson::Document json;
  json.Parse<rapidjson::kParseIterativeFlag>(file.text().data(), file.text().size());
  if (json.HasParseError()) {
    throw file.error(file.text().substr(json.GetErrorOffset()),
                     fmt::format("its JSON is malformed or cut short: {}",
                                 GetParseError_En(json.GetParseError())));
  }

  Document document;
  check_version_and_extensions(&json, import);
  prune(json, 0, import);
  keep_only_surfaces(&json);
  load_buffers(json, std::move(bytes), document, import);
  document.triangles = check_contents(json, import);

  rapidjson::StringBuffer written;
  rapidjson::Writer writer(written);
  json.Accept(writer);
  document.files.emplace(Document::main_name, written.GetString());
  return document;
}

std::string decode_uri(std::string_view uri) {
  std::string name;
  for (std::size_t i = 0; i < uri.size(); ++i) {
    unsigned char code = 0;
    const std::string_view digits = uri.substr(i + 1, 2);
    const bool is_escape =
        uri[i] == '%' && digits.size() == 2 &&
        std::from_chars(digits.begin(), digits.end(), code, 16).ptr == digits.end();
    name += is_escape ? static_cast<char>(code) : uri[i];
    if (is_escape) i += digits.size();
  }
  return name;
}

}  // namespace veneer::gltf
