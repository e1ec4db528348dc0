#include <cmath>

#include "mesh/meshes.hpp"

namespace veneer::test {
namespace {

const std::string quad_stl =
    "solid my quad\n"
    "facet normal 0 0 0\nouter loop\nvertex 0 0 0\nvertex 2 0 0\nvertex 2 1 0\nendloop\nendfacet\n"
    "facet normal 0 0 1\nouter loop\nvertex 0 0 0\nvertex 2 1 0\nvertex 0 1 0\nendloop\nendfacet\n"
    "endsolid";

std::string binary_stl(const Triples& points) {
  std::string bytes = "solid, though binary";
  bytes.resize(80);
  bytes += packed({static_cast<std::uint32_t>(points.size() / 3)});
  for (std::size_t i = 0; i < points.size(); ++i) {
    if (i % 3 == 0) bytes.append(12, '\0');
    bytes += packed({points[i][0], points[i][1], points[i][2]});
    if (i % 3 == 2) bytes.append(2, '\0');
  }
  return bytes;
}

}  // namespace

TEST_CASE("an STL quad reads the same as text and as binary") {
  const std::string bytes =
      GENERATE(as<std::string>(), quad_stl, replaced(quad_stl, "\n", "\r\n  "),
               replaced(quad_stl, "facet", "FACET"), replaced(quad_stl, "\n", "\r"),
               replaced(quad_stl, "endfacet\nfacet", "endfacet\nendsolid a\nsolid b\nfacet"),
               binary_stl(quad_points), binary_stl(quad_points) + "spare");
  check_is_the_quad(mesh_from("a.stl", bytes), false);
}

TEST_CASE("an STL chamfer stays crisp and a gentle bend is smoothed") {
  const auto normal_at_fold = [](float drop) {
    const Triples fold{{0, 0, 0}, {0, 1, 0}, {-1, 0, 0}, {0, 0, 0}, {1, 0, -drop}, {0, 1, 0}};
    return at_corners(mesh_from("a.stl", binary_stl(fold)).parts.at(0), &MeshPart::normals).at(0);
  };
  CHECK(normal_at_fold(1) == Triple{0, 0, 1});
  CHECK(normal_at_fold(0.2f)[0] == Approx(0.1).margin(0.01));
}

TEST_CASE("a faulty STL file is refused") {
  CHECK_THROWS_WITH(mesh_from("a.stl", replaced(quad_stl, "2 0 0", "2 inf 0")),
                    has_text("a.stl:5: expected a finite number"));
  CHECK_THROWS_WITH(mesh_from("a.stl", binary_stl({{0, 0, 0}, {NAN, 0, 0}, {0, 1, 0}})),
                    has_text("triangle 1 has a corner that is not finite"));
  CHECK_THROWS_WITH(mesh_from("a.stl", binary_stl(quad_points).replace(80, 4, 4, '\xFF')),
                    has_text("it has 2 of 4294967295 triangles"));
  for (const std::string& whole : {quad_stl, binary_stl(quad_points)}) {
    for (std::size_t size = 0; size < whole.size(); ++size) {
      CHECK_THROWS_WITH(mesh_from("cut.stl", whole.substr(0, size)), has_text("cut.stl:"));
    }
  }
}

}  // namespace veneer::test
