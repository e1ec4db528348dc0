#include <cmath>
#include <numbers>

#include "mesh/meshes.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

/// A capped prism around z, of radius 1, in which no two faces share a vertex.
std::string prism(int sides) {
  const auto point = [&](int i, int z) {
    const double angle = 2 * std::numbers::pi * (i % sides) / sides;
    return fmt::format("v {} {} {}\n", std::cos(angle), std::sin(angle), z);
  };
  std::string text;
  for (int i = 0; i < sides; ++i) {
    text += point(i, 0) + point(i + 1, 0) + point(i + 1, 3) + point(i, 3) + "f -4 -3 -2 -1\n";
    text += point(i, 3) + point(i + 1, 3) + "v 0 0 3\nf -3 -2 -1\n";
  }
  return text;
}

bool is_flat_shaded(const MeshPart& part) {
  const Triples normals = at_corners(part, &MeshPart::normals);
  for (std::size_t i = 0; i < normals.size(); ++i) {
    const Vec3d face = normalize(area_vector(part.positions.values, part.positions.corners[i / 3]));
    if (!near(normals[i], to_triple(face))) return false;
  }
  return true;
}

void check_is_round_with_a_flat_cap(const MeshPart& part) {
  const Triples points = at_corners(part, &MeshPart::positions);
  const Triples normals = at_corners(part, &MeshPart::normals);
  REQUIRE(normals.size() == points.size());
  for (std::size_t i = 0; i < points.size(); ++i) {
    const bool is_cap = i / 3 % 3 == 2;
    CHECK(near(normals[i], is_cap ? Triple{0, 0, 1} : Triple{points[i][0], points[i][1], 0}));
  }
}

void check_has_few_creases(const std::filesystem::path& path) {
  const MeshPart part = read_mesh(path, {}).parts.at(0);
  // A crease gives a point a second normal.
  Triples points = part.positions.values;
  std::ranges::sort(points);
  const auto distinct =
      static_cast<double>(std::unique(points.begin(), points.end()) - points.begin());
  CHECK(static_cast<double>(part.normals.values.size()) == Approx(distinct).epsilon(0.01));
}

MeshPart part_from(const std::string& obj) { return mesh_from("a.obj", obj).parts.at(0); }

}  // namespace

TEST_CASE("a cylinder gets radial normals and keeps a sharp rim") {
  check_is_round_with_a_flat_cap(part_from(prism(GENERATE(8, 24))));
}

TEST_CASE("a box and a nut stay crisp") {
  CHECK(is_flat_shaded(part_from(prism(4))));
  CHECK(is_flat_shaded(part_from(prism(6))));
  CHECK(is_flat_shaded(part_from("s 1\n" + prism(4))));
}

TEST_CASE("smoothing groups are honoured") {
  check_is_round_with_a_flat_cap(part_from("s 1\n" + prism(6)));
  CHECK(part_from("s off\n" + prism(24)).normals.values.empty());
  const std::string roof = "v 0 0 0\nv 0 1 0\nv 4 0 -1\nv -4 0 -1\ns 1\nf 1 3 2\n";
  CHECK_FALSE(is_flat_shaded(part_from(roof + "f 1 2 4")));
  CHECK(is_flat_shaded(part_from(roof + "s 2\nf 1 2 4")));
  CHECK(is_flat_shaded(part_from(roof + "s 0\nf 1 2 4")));
}

TEST_CASE("the file's normals are kept, and only missing ones are made") {
  const Triples normals =
      at_corners(part_from(triangle_obj + "vn 3 0 4\nf 1//1 2//1 3//1"), &MeshPart::normals);
  CHECK(near(normals.at(0), {0, 0, 1}));
  CHECK(near(normals.at(3), {0.6f, 0, 0.8f}));
}

TEST_CASE("there are no normals unless smoothness is asked for") {
  const MeshData mesh =
      mesh_from("a.obj", triangle_obj + "vn 0 0 1\nf 1//1 2//1 3//1", {.smooth = false});
  CHECK(mesh.parts.at(0).normals.values.empty());
}

TEST_CASE("normals have unit length at any scale, and where a triangle has no area") {
  const std::string size = GENERATE("1e-30", "1e30");
  const MeshPart part =
      part_from(replaced(triangle_obj, " 1 0", " " + size + " 0") + "f 1 1 2\nf 1 1 1\n");
  CHECK(at_corners(part, &MeshPart::normals) == Triples(9, {0, 0, 1}));
}

TEST_CASE("a scanned model comes out smooth") {
  const auto path = packaged_data({.package = "glmark2-data",
                                   .path = "/usr/share/glmark2/models/bunny.obj",
                                   .copy = "meshes/stanford-bunny.obj"},
                                  "the normals that are made for a scanned model");
  if (path) check_has_few_creases(*path);
}

TEST_CASE("the bunny, the teapot and Spot come out smooth") {
  const std::string name =
      GENERATE("stanford-bunny.obj", "teapot.obj", "spot/spot_quadrangulated.obj");
  const auto path = shared_data("meshes/" + name, "the normals that are made for that model");
  if (path) check_has_few_creases(*path);
}

}  // namespace veneer::test
