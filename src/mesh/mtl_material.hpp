#pragma once

#include <string_view>

#include "mesh/import.hpp"
#include "mesh/text_file.hpp"

namespace veneer {

/// The material that `statements`, a part of `file`, describe up to the next "newmtl".
/// Its bump_height is a fraction of the width that the picture covers on the mesh.
MeshMaterial read_mtl_material(const TextFile& file, std::string_view statements,
                               MeshImport& import);

}  // namespace veneer
