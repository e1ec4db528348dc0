#include "mesh/gltf/draco.hpp"

#include <draco/compression/decode.h>

#include "mesh/limits.hpp"

namespace veneer::gltf {

DracoMesh::DracoMesh(Document& document, const Property& extension)
    : document_(document), extension_(extension) {
  const std::string_view bytes = document.view_bytes(extension["bufferView"]);
  draco::DecoderBuffer buffer;
  buffer.Init(bytes.data(), bytes.size());
  const auto damaged = [&] { return extension.error("has data that is damaged or cut short"); };
  try {
    auto decoded = draco::Decoder().DecodeMeshFromBuffer(&buffer);
    if (!decoded.ok()) throw damaged();
    mesh_ = std::move(decoded).value();
  } catch (const std::length_error&) {
    throw damaged();
  }
  check_mesh_size(document.import().path(), mesh_->num_points(), mesh_->num_faces());
}

DracoMesh::~DracoMesh() = default;

std::vector<Corners> DracoMesh::triangles() const {
  std::vector<Corners> all;
  all.reserve(mesh_->num_faces());
  for (draco::FaceIndex face(0); face < mesh_->num_faces(); ++face) {
    const auto& [a, b, c] = mesh_->face(face);
    all.push_back({a.value(), b.value(), c.value()});
  }
  return all;
}

std::optional<Table> DracoMesh::attribute(std::string_view name, const Accessor& accessor) const {
  const Property id = extension_["attributes"][name];
  if (!id) return std::nullopt;
  const int place = mesh_->GetAttributeIdByUniqueId(static_cast<std::uint32_t>(id.whole()));
  if (place < 0) throw id.error("names nothing in the compressed data");
  draco::PointAttribute& stored = *mesh_->attribute(place);
  stored.set_normalized(false);  // the accessor decides that

  Table table{accessor.width()};
  document_.charge_memory(mesh_->num_points() * table.width * sizeof(float));
  table.values.resize(mesh_->num_points() * table.width);
  for (draco::PointIndex point(0); point < mesh_->num_points(); ++point) {
    const draco::AttributeValueIndex index = stored.mapped_index(point);
    if (index.value() >= stored.size() ||
        !stored.ConvertValue(index, static_cast<std::int8_t>(table.width),
                             &table.values[point.value() * table.width]))
      throw id.error("has data that is damaged");
  }
  if (draco::IsDataTypeIntegral(stored.data_type())) accessor.normalize(table);
  return table;
}

}  // namespace veneer::gltf
