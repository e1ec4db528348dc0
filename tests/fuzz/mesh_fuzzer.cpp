// Any bytes are either refused with an Error, or give parts that keep the promises of MeshPart.
// VENEER_EXTENSION chooses the reader. docs/testing.md says how to run it.

#include <algorithm>

#include "files/error.hpp"
#include "mesh/mesh_file.hpp"
#include "mesh/triple.hpp"
#include "support/folders.hpp"

namespace {

bool is_sound(veneer::MeshPart& part) {
  return !part.positions.corners.empty() &&
         std::ranges::all_of(part.attributes(), [&](const veneer::MeshAttribute* attribute) {
           const auto is_in_range = [&](const veneer::Corners& corners) {
             return std::ranges::max(corners) < attribute->values.size();
           };
           return attribute->values.empty() ||
                  (part.corners_of(*attribute).size() == part.positions.corners.size() &&
                   std::ranges::all_of(part.corners_of(*attribute), is_in_range) &&
                   std::ranges::all_of(attribute->values, veneer::is_finite));
         });
}

}  // namespace

// NOLINTNEXTLINE(readability-identifier-naming): this is libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static const veneer::test::TempFolder folder;
  const std::string bytes(data, data + size);
  // An OBJ file that names this is its own MTL file, so that reader is fuzzed too.
  const auto file = folder.write("model." VENEER_EXTENSION, bytes);
  try {
    veneer::MeshData mesh = veneer::read_mesh(file, {});
    if (!std::ranges::all_of(mesh.parts, is_sound)) std::abort();
  } catch (const veneer::Error&) {  // anything else thrown is a finding
  }
  return 0;
}
