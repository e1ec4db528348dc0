#include "mesh/gltf/meshopt.hpp"

#include <meshoptimizer.h>

namespace veneer::gltf {

std::string decode_meshopt(const Property& extension, std::string_view packed) {
  const std::size_t count = extension["count"].whole();
  const std::size_t stride = extension["byteStride"].whole();
  const std::string_view mode = extension["mode"].text();
  const std::string_view filter = extension["filter"].text("NONE");

  // The library asserts these, and does not check them.
  const bool suits_mode = mode == "ATTRIBUTES"
                              ? stride % 4 == 0 && stride > 0 && stride <= 256
                              : (stride == 2 || stride == 4) && filter == "NONE" &&
                                    (mode == "INDICES" || (mode == "TRIANGLES" && count % 3 == 0));
  const bool suits_filter = filter == "NONE" || filter == "EXPONENTIAL" ||
                            (filter == "OCTAHEDRAL" && (stride == 4 || stride == 8)) ||
                            (filter == "QUATERNION" && stride == 8);
  if (!suits_mode || !suits_filter)
    throw extension.error("has a mode, filter, count and stride that do not go together");

  auto* decode = meshopt_decodeVertexBuffer;
  if (mode == "TRIANGLES") decode = meshopt_decodeIndexBuffer;
  if (mode == "INDICES") decode = meshopt_decodeIndexSequence;
  std::string bytes(count * stride, '\0');
  if (decode(bytes.data(), count, stride, reinterpret_cast<const unsigned char*>(packed.data()),
             packed.size()) != 0)
    throw extension.error("has data that is damaged or cut short");
  if (filter == "OCTAHEDRAL") meshopt_decodeFilterOct(bytes.data(), count, stride);
  if (filter == "QUATERNION") meshopt_decodeFilterQuat(bytes.data(), count, stride);
  if (filter == "EXPONENTIAL") meshopt_decodeFilterExp(bytes.data(), count, stride);
  return bytes;
}

}  // namespace veneer::gltf
