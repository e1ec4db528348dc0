#include "files/text.hpp"
#include "mesh/binary_stl.hpp"
#include "mesh/readers.hpp"
#include "mesh/text_file.hpp"
#include "mesh/triple.hpp"

namespace veneer {
namespace {

/// Binary files may start with "solid" too, and may have bytes to spare at the end.
bool is_binary_stl(std::string_view bytes) {
  if (bytes.size() < stl_header_bytes) return false;
  if (bytes.size() == binary_stl_bytes(stated_facets(bytes))) return true;
  const std::string start = ascii_lower(to_utf8(std::string(bytes.substr(0, 1024))));
  return start.find("facet", start.find_first_of("\r\n")) == std::string::npos;
}

std::vector<Triple> read_binary_stl(std::string_view bytes, const MeshImport& import) {
  const std::size_t facets = stated_facets(bytes);
  const std::size_t present = (bytes.size() - stl_header_bytes) / stl_facet_bytes;
  if (present < facets) {
    throw import.error(
        fmt::format("it is cut short, or is not STL: it has {} of {} triangles", present, facets));
  }

  std::vector<Triple> points(3 * facets);
  for (std::size_t i = 0; i < points.size(); ++i) {
    const char* at =
        &bytes[stl_header_bytes + i / 3 * stl_facet_bytes + (1 + i % 3) * sizeof(Triple)];
    points[i] = import.placed(
        {load_number<float>(at), load_number<float>(at + 4), load_number<float>(at + 8)});
    if (!is_finite(points[i])) {
      throw import.error(fmt::format("triangle {} has a corner that is not finite", i / 3 + 1));
    }
  }
  return points;
}

std::vector<Triple> read_text_stl(const TextFile& file, const MeshImport& import) {
  std::vector<Triple> points;
  Words words(file, file.text());
  const auto expect = [&](std::string_view keyword) {
    const std::string_view word = words.next();
    if (ascii_lower(word) != keyword) throw words.expected(fmt::format(R"("{}")", keyword), word);
  };
  do {
    expect("solid");
    words.skip_line();
    while (ascii_lower(words.peek()) == "facet") {
      words.next();
      if (ascii_lower(words.peek()) == "normal") {
        for (int word = 0; word < 4; ++word) words.next();
      }
      expect("outer");
      expect("loop");
      for (int corner = 0; corner < 3; ++corner) {
        expect("vertex");
        points.push_back(import.placed(words.point()));
      }
      expect("endloop");
      expect("endfacet");
    }
    expect("endsolid");
    words.skip_line();
  } while (!words.at_end());
  return points;
}

}  // namespace

/// The file's normals are not used: they are flat, and often zero.
RawMesh read_stl(std::string bytes, MeshImport& import) {
  RawMesh mesh;
  mesh.positions.values = is_binary_stl(bytes)
                              ? read_binary_stl(bytes, import)
                              : read_text_stl(TextFile(import.path(), std::move(bytes)), import);
  for (std::uint32_t first = 0; first < mesh.positions.values.size(); first += 3) {
    mesh.positions.corners.push_back({first, first + 1, first + 2});
  }
  mesh.crease_degrees = 35;  // CAD parts have fine curves, and chamfers of 45°
  mesh.material = import.add_material({});
  return mesh;
}

}  // namespace veneer
