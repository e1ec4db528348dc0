#include "mesh/meshes.hpp"

namespace veneer::test {
namespace {

const std::string ply_header =
    "ply\nformat ascii 1.0\ncomment a quad\nelement vertex 4\n"
    "property float x\nproperty float y\nproperty float z\nproperty double s\nproperty double t\n"
    "element face 1\nproperty list uchar int vertex_indices\nend_header\n";
const std::string quad_ply = ply_header + "0 0 0 0 0\n2 0 0 1 0\n2 1 0 1 1\n0 1 0 0 1\n4 0 1 2 3\n";

std::string binary_ply(std::endian order) {
  std::string bytes =
      replaced(ply_header, "ascii",
               order == std::endian::big ? "binary_big_endian" : "binary_little_endian");
  for (const int corner : {0, 1, 2, 5}) {
    const auto [x, y, z] = quad_points[corner];
    bytes += packed({x, y, z}, order) + packed<double>({x / 2, y}, order);
  }
  return bytes + '\4' + packed({0, 1, 2, 3}, order);
}

std::string triangle_ply(const std::string& vertex_keys, const std::string& vertex_values,
                         const std::string& face_keys, const std::string& face_values) {
  return fmt::format(
      "ply\nformat ascii 1.0\nelement vertex 3\nproperty float x\nproperty float y\nproperty float "
      "z\n{0}"
      "element face 1\nproperty list uchar int vertex_index\n{2}end_header\n"
      "0 0 0 {1}\n1 0 0 {1}\n0 1 0 {1}\n3 0 1 2 {3}\n",
      vertex_keys, vertex_values, face_keys, face_values);
}

Triple first_color(const std::string& ply) {
  return at_corners(mesh_from("a.ply", ply).parts.at(0), &MeshPart::colors).at(0);
}

}  // namespace

TEST_CASE("a PLY quad reads the same as text and in either byte order") {
  check_is_the_quad(mesh_from("a.ply", quad_ply));
  check_is_the_quad(mesh_from("a.ply", "\xEF\xBB\xBF" + replaced(quad_ply, "\n", "\r\n")));
  check_is_the_quad(mesh_from("a.ply", binary_ply(std::endian::little)));
  check_is_the_quad(mesh_from("a.ply", binary_ply(std::endian::big)));
  check_is_the_quad(mesh_from("a.ply", replaced(binary_ply(std::endian::big), "\n", "\r\n")));
  check_is_the_quad(
      mesh_from("a.ply", replaced(quad_ply, "end_header\n",
                                  "element edge 1\nproperty list int int ends\nend_header\n") +
                             "2 0 1\n"));
}

TEST_CASE("PLY colours are sRGB, as bytes or as floats") {
  const std::string bytes = "property uchar red\nproperty uchar green\nproperty uchar blue\n";
  CHECK(near(first_color(triangle_ply(bytes, "255 128 0", "", "")), {1, grey_128, 0}));
  CHECK(near(first_color(triangle_ply("", "", bytes, "255 128 0")), {1, grey_128, 0}));
  CHECK(near(first_color(triangle_ply(replaced(bytes, "uchar", "float"), "1 0.50196078 0", "", "")),
             {1, grey_128, 0}));
}

TEST_CASE("PLY keeps its normals, and MeshLab's coordinates and picture") {
  const TempFolder folder;
  write_one_pixel(folder / "my scan.png", {1, 0, 0, 1});
  const std::string ply =
      triangle_ply("property float nx\nproperty float ny\nproperty float nz\n", "0 2 0",
                   "property list uchar float texcoord\ncomment TextureFile my scan.png\n",
                   "6 0 0 0.5 0 0 0.25");
  const MeshData mesh = read_mesh(folder.write("a.ply", ply), {});
  CHECK(at_corners(mesh.parts.at(0), &MeshPart::normals) == Triples(3, {0, 1, 0}));
  CHECK(at_corners(mesh.parts[0], &MeshPart::uvws) ==
        Triples{{0, 0, 0}, {0.5, 0, 0}, {0, 0.25, 0}});
  CHECK(mesh.materials.at(0).color_map);
}

TEST_CASE("a faulty PLY file is refused with its line and the cause") {
  const auto [from, to, message] = GENERATE(table<std::string, std::string, std::string>({
      {"2 1 0 1 1", "2 nan 0 1 1", ":15: vertex 2 is not finite"},
      {"4 0 1 2 3", "4 0 1 2 4", ":17: a face uses vertex 4, but there are 4"},
      {"4 0 1 2 3", "4 0 1 2 -1", ":17: a face uses vertex -1"},
      {"4 0 1 2 3", "2 0 1", ":17: a face has fewer than 3 corners"},
      {"4 0 1 2 3", "2000000000 0", ":17: a list is over the limit"},
      {"vertex 4", "vertex 4000000000", ": it is cut short"},
      {"vertex 4", "vertex -4", ":4: -4 cannot be a count"},
      {"face 1", "face 0", ": it holds no faces"},
      {"double s", "real s", ":8: expected a type"},
      {"property double s", "proprety double s", R"(:8: expected "element", "property")"},
      {"ascii", "text", ":2: expected a format"},
  }));
  CHECK_THROWS_WITH(mesh_from("bad.ply", replaced(quad_ply, from, to)),
                    has_text("bad.ply" + message));
}

TEST_CASE("a PLY file cut anywhere is refused") {
  const std::string whole =
      GENERATE(quad_ply.substr(0, quad_ply.size() - 1), binary_ply(std::endian::little));
  for (std::size_t size = 0; size < whole.size(); ++size) {
    CHECK_THROWS_WITH(mesh_from("cut.ply", whole.substr(0, size)), has_text("cut.ply:"));
  }
}

TEST_CASE("PLY triangle strips keep one winding, and start again at −1") {
  const MeshData mesh = mesh_from(
      "a.ply",
      "ply\nformat ascii 1.0\nCreated by an old exporter\nelement vertex 4\nproperty float "
      "x\nproperty float y\n"
      "property float z\nelement tristrips 1\nproperty list int int vertex_indices\nend_header\n"
      "0 0 0\n1 0 0\n0 1 0\n1 1 0\n8 0 1 2 3 -1 0 1 2\n");
  const MeshAttribute& positions = mesh.parts.at(0).positions;
  REQUIRE(positions.corners.size() == 3);
  for (const Corners& corners : positions.corners)
    CHECK(area_vector(positions.values, corners).z == 1);
}

}  // namespace veneer::test
