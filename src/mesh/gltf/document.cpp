#include "mesh/gltf/document.hpp"
#include "files/read.hpp"
#include "mesh/binary.hpp"
#include "mesh/gltf/meshopt.hpp"
#include "mesh/gltf/uri.hpp"
#include "mesh/limits.hpp"
#include "mesh/text_file.hpp"

namespace veneer::gltf {
namespace {

constexpr std::string_view not_version_2 =
    "only glTF 2 can be read; export the model again as that";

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
  if (load_number<std::uint32_t>(&bytes[4]) != 2) throw import.error(not_version_2);
  const std::size_t second = 20 + (json.size() + 3) / 4 * 4;
  const std::size_t buffer_bytes = second < bytes.size() ? chunk_at(second).size() : 0;
  bytes.erase(0, second + 8).resize(buffer_bytes);
  json.erase(json.find_last_not_of('\0') + 1);  // some exporters pad it with zeros
  return json;
}

/// The free-form "extras" may be nested as they please.
void check_nesting(const nlohmann::json& value, int depth, const MeshImport& import) {
  constexpr int max_depth = 64;
  if (depth > max_depth) {
    throw import.error(fmt::format("its JSON is nested over the limit of {} deep", max_depth));
  }
  if (!value.is_structured()) return;
  for (auto member = value.begin(); member != value.end(); ++member) {
    if (!value.is_object() || member.key() != "extras") check_nesting(*member, depth + 1, import);
  }
}

nlohmann::json parsed(const TextFile& file) {
  const std::string_view text = file.text();
  try {
    return nlohmann::json::parse(text);
  } catch (const nlohmann::json::parse_error& error) {
    throw file.error(text.substr(std::min(error.byte - 1, text.size())),
                     "its JSON is malformed or cut short");
  } catch (const nlohmann::json::out_of_range&) {
    throw Error("{}: its JSON holds a number that is too large", file.path().string());
  }
}

}  // namespace

Document::Document(std::string bytes, MeshImport& import) : import_(import) {
  const bool is_glb = bytes.starts_with("glTF");
  json_ = parsed(
      TextFile(import.path(), is_glb ? take_glb_json(bytes, import) : std::exchange(bytes, {})));
  glb_buffer_ = std::move(bytes);
  check_nesting(json_, 0, import);
  if (!(*this)["asset"]["version"].text("").starts_with('2')) throw import.error(not_version_2);
}

std::string_view Document::view_bytes(const Property& reference) {
  const Property views = (*this)["bufferViews"];
  const Property view = reference.in(views);
  const Property packed = view.extension("EXT_meshopt_compression");
  if (!packed) return bytes_in(view);
  const auto [entry, is_new] = unpacked_views_.try_emplace(reference.index_in(views));
  if (is_new) {
    charge_memory(packed["count"].whole() * packed["byteStride"].whole());
    entry->second = decode_meshopt(packed, bytes_in(packed));
  }
  return entry->second;
}

void Document::charge_memory(std::size_t bytes) {
  if (bytes > max_mesh_bytes - charged_bytes_) {
    throw import_.error(
        fmt::format("unpacked, it is over the limit of {} MiB", max_mesh_bytes >> 20));
  }
  charged_bytes_ += bytes;
}

std::string_view Document::bytes_in(const Property& range) {
  const std::string_view buffer = buffer_bytes(range["buffer"]);
  const std::size_t offset = range["byteOffset"].whole(0);
  const std::size_t length = range["byteLength"].whole();
  if (offset + length > buffer.size()) throw range.error("runs past the end of its buffer");
  return buffer.substr(offset, length);
}

std::optional<double> Document::blender_version() const {
  constexpr std::string_view exporter = "Khronos glTF Blender I/O v";
  const std::string_view generator = (*this)["asset"]["generator"].text("");
  if (!generator.starts_with(exporter)) return std::nullopt;
  return parse_real(generator.substr(exporter.size(), 3));
}

const std::string& Document::buffer_bytes(const Property& reference) {
  const Property buffers = (*this)["buffers"];
  const auto [entry, is_new] = buffers_.try_emplace(reference.index_in(buffers));
  if (!is_new) return entry->second;
  const Property buffer = reference.in(buffers);
  entry->second = read_buffer(buffer);
  if (const std::size_t stated = buffer["byteLength"].whole(); entry->second.size() < stated) {
    throw buffer.error(
        fmt::format("is cut short: it has {} of {} bytes", entry->second.size(), stated));
  }
  return entry->second;
}

std::string Document::read_buffer(const Property& buffer) {
  if (!buffer["uri"]) return std::exchange(glb_buffer_, {});
  if (auto bytes = embedded_data(buffer["uri"])) return std::move(*bytes);
  const auto folder = import_.path().parent_path();
  const std::string name = decode_uri(buffer["uri"].text());
  const auto file = import_.locate(folder, name);
  if (!file) {
    throw import_.error(fmt::format(R"(cannot find its data, "{}")", (folder / name).string()));
  }
  std::size_t allowance = max_mesh_bytes;
  for (const auto& [index, bytes] : buffers_) allowance -= std::min(allowance, bytes.size());
  return read_file(*file, allowance);
}

}  // namespace veneer::gltf
