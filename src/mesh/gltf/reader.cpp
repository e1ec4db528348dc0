#include <assimp/MemoryIOWrapper.h>
#include <assimp/scene.h>

#include <assimp/Importer.hpp>
#include <map>
#include <span>

#include "math/affine.hpp"
#include "mesh/colors.hpp"
#include "mesh/gltf/document.hpp"
#include "mesh/gltf/materials.hpp"
#include "mesh/readers.hpp"
#include "mesh/triple.hpp"

namespace veneer::gltf {
namespace {

/// Shows Assimp a document's files and no others.
class DocumentFiles : public Assimp::IOSystem {
 public:
  explicit DocumentFiles(const Document& document) : document_(document) {}

  bool Exists(const char* name) const override { return document_.files.contains(name); }
  char getOsSeparator() const override { return '/'; }
  Assimp::IOStream* Open(const char* name, const char* /*mode*/) override {
    const auto file = document_.files.find(name);
    if (file == document_.files.end()) return nullptr;
    return new Assimp::MemoryIOStream(reinterpret_cast<const std::uint8_t*>(file->second.data()),
                                      file->second.size());
  }
  void Close(Assimp::IOStream* stream) override { delete stream; }

 private:
  const Document& document_;
};

Vec3d vec_of(const aiVector3D& v) { return {v.x, v.y, v.z}; }

Transform transform_of(const aiMatrix4x4& m) {
  return {{m.a1, m.b1, m.c1}, {m.a2, m.b2, m.c2}, {m.a3, m.b3, m.c3}, {m.a4, m.b4, m.c4}};
}

/// Turns Assimp's tree of nodes into a list of meshes in the scene's space.
class Flattener {
 public:
  Flattener(const aiScene& scene, MeshImport& import) : scene_(scene), import_(import) {}

  void add(const aiNode& node, const Transform& parent, std::vector<RawMesh>& meshes) {
    const Transform transform = transform_of(node.mTransformation).then(parent);
    for (const unsigned index : std::span(node.mMeshes, node.mNumMeshes)) {
      meshes.push_back(place(*scene_.mMeshes[index], transform));
    }
    for (const aiNode* child : std::span(node.mChildren, node.mNumChildren)) {
      add(*child, transform, meshes);
    }
  }

 private:
  struct AddedMaterial {
    std::uint32_t index;
    unsigned uv_set;
  };

  AddedMaterial material_of(const aiMesh& mesh) {
    const bool has_colors = mesh.HasVertexColors(0);
    const auto [entry, is_new] = materials_.try_emplace({mesh.mMaterialIndex, has_colors});
    if (!is_new) return entry->second;
    Material material{plain_material(has_colors)};
    if (import_.options().materials) {
      material = convert_material(scene_, *scene_.mMaterials[mesh.mMaterialIndex], import_);
    }
    // Vertex colours do not tint emission, and it is better to light them than to lose them.
    if (material.is_unlit && !has_colors) make_unlit(material.phong);
    return entry->second = {import_.add_material(material.phong), material.uv_set};
  }

  RawMesh place(const aiMesh& source, const Transform& transform) {
    const auto [material, uv_set] = material_of(source);
    RawMesh mesh;
    mesh.material = material;
    mesh.crease_degrees = 0;  // glTF says that a mesh without normals is flat

    // Normals go by the inverse transpose, which is the cofactors over the determinant.
    const Transform cofactors{cross(transform.y, transform.z), cross(transform.z, transform.x),
                              cross(transform.x, transform.y)};
    const bool mirrors = dot(transform.x, cofactors.x) < 0;
    for (unsigned i = 0; i < source.mNumVertices; ++i) {
      mesh.positions.values.push_back(to_triple(transform.point(vec_of(source.mVertices[i]))));
      if (!is_finite(mesh.positions.values.back())) throw import_.error("a vertex is not finite");
      if (source.HasNormals()) {
        const Vec3d normal = normalize(cofactors.vector(vec_of(source.mNormals[i])));
        mesh.normals.values.push_back(to_triple(mirrors ? -normal : normal));
      }
      if (source.HasTextureCoords(uv_set)) {
        mesh.uvws.values.push_back(to_triple(vec_of(source.mTextureCoords[uv_set][i])));
      }
      if (source.HasVertexColors(0)) {
        const aiColor4D& color = source.mColors[0][i];
        mesh.colors.values.push_back({color.r, color.g, color.b});
      }
    }
    for (const aiFace& face : std::span(source.mFaces, source.mNumFaces)) {
      if (face.mNumIndices != 3) continue;
      const unsigned* corner = face.mIndices;
      mesh.positions.corners.push_back(
          {corner[0], corner[mirrors ? 2 : 1], corner[mirrors ? 1 : 2]});
    }
    return mesh;
  }

  const aiScene& scene_;
  MeshImport& import_;
  std::map<std::pair<unsigned, bool>, AddedMaterial> materials_;
};

class AssimpReader : public GltfReader {
 public:
  std::vector<RawMesh> read(std::string bytes, MeshImport& import) const override {
    const Document document = vet(std::move(bytes), import);
    if (document.triangles == 0) return {};
    Assimp::Importer importer;
    importer.SetIOHandler(new DocumentFiles(document));  // the importer owns it
    const aiScene* scene = importer.ReadFile(std::string(Document::main_name), 0);
    if (scene == nullptr) throw import.error(importer.GetErrorString());

    std::vector<RawMesh> meshes;
    Flattener(*scene, import).add(*scene->mRootNode, {}, meshes);
    // Assimp drops such triangles without saying.
    std::size_t triangles = 0;
    for (const RawMesh& mesh : meshes) triangles += mesh.positions.corners.size();
    if (triangles < document.triangles) {
      throw import.error("some triangles use vertices that do not exist");
    }
    return meshes;
  }
};

}  // namespace
}  // namespace veneer::gltf

const veneer::Module* veneer_module() {
  static const veneer::gltf::AssimpReader reader;
  return &reader;
}
