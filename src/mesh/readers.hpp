#pragma once

#include <string>
#include <vector>

#include "files/module.hpp"
#include "mesh/import.hpp"
#include "mesh/raw_mesh.hpp"

namespace veneer {

// Each reader takes the bytes of `import.path()`, and adds the file's materials to `import`.

RawMesh read_obj(std::string bytes, MeshImport& import);
RawMesh read_ply(std::string bytes, MeshImport& import);
RawMesh read_stl(std::string bytes, MeshImport& import);

/// What the module in gltf/ offers.
class GltfReader : public Module {
 public:
  /// One mesh for each primitive of each node.
  virtual std::vector<RawMesh> read(std::string bytes, MeshImport& import) const = 0;
};

}  // namespace veneer
