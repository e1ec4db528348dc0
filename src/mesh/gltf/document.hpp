#pragma once

#include "mesh/gltf/property.hpp"

namespace veneer::gltf {

/// A glTF or GLB file: its JSON, and its buffers, each of which is read when it is first needed.
class Document {
 public:
  Document(std::string bytes, MeshImport& import);

  MeshImport& import() const { return import_; }
  Property operator[](std::string_view key) const { return Property(&json_, "", import_)[key]; }

  /// Such as 3.4, if Blender's exporter wrote it.
  std::optional<double> blender_version() const;

  /// Of the buffer view that `reference` names, unpacked if it is compressed.
  std::string_view view_bytes(const Property& reference);

  /// Counts memory against the limit. Many things may refer to the same bytes, and each gets a
  /// copy.
  void charge_memory(std::size_t bytes);

  /// The pictures that have been read, by their index in "images".
  std::map<std::size_t, std::shared_ptr<const Image>> images;

 private:
  std::string_view bytes_in(const Property& range);
  const std::string& buffer_bytes(const Property& reference);
  std::string read_buffer(const Property& buffer);

  MeshImport& import_;
  nlohmann::json json_;
  std::string glb_buffer_;
  std::map<std::size_t, std::string> buffers_;
  std::map<std::size_t, std::string> unpacked_views_;
  std::size_t charged_bytes_ = 0;
};

}  // namespace veneer::gltf
