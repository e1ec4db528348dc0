#include "mesh/meshes.hpp"

namespace veneer::test {
namespace {

const std::string quad_obj_vertices =
    "v 0 0 0\nv 2 0 0\nv 2 1 0\nv 0 1 0\nvt 0 0\nvt 1 0\nvt 1 1\nvt 0 1\n";
const std::string quad_obj = quad_obj_vertices + "f 1/1 2/2 3/3 4/4\n";

/// A strip of unit squares, long enough to fill several of the reader's chunks.
std::string long_strip(int squares) {
  std::string text = "v 0 0 0\nv 0 1 0\n";
  for (int x = 1; x <= squares; ++x) {
    text += fmt::format("v {0} 0 0\nv {0} 1 0\nf -4 -2 -1 -3\n", x);
  }
  return text;
}

}  // namespace

TEST_CASE("an OBJ quad reads the same however it is written") {
  std::string utf16 = "\xFF\xFE";
  for (const char c : quad_obj) utf16 += {c, '\0'};
  const std::string text = GENERATE_COPY(
      as<std::string>(), quad_obj, utf16, "\xEF\xBB\xBF" + quad_obj,
      replaced(quad_obj, "\n", "\r\n"), replaced(quad_obj, "\n", "\r"),
      replaced(quad_obj, " ", " \t"), replaced(quad_obj, "\n", " # note\n\n  "),
      replaced(quad_obj, "v 2 1 0", "v +2,0 0.1E1 1e-60 1"), "# from C:\\models\\\n" + quad_obj,
      quad_obj_vertices + "f -4/-4 -3/-3 -2/-2 -1/-1",
      quad_obj_vertices + "f 1/1 2/2 \\\r\n3/3 4/4\n",
      quad_obj_vertices + "vn 0 0 7\nf 1/1/1 2/2/1 3/3/1 4/4/1\n",
      quad_obj_vertices + "vn -1.#IND nan 0\nf 1/1/1 2/2/1 3/3/1 4/4/1\n",
      quad_obj_vertices + "f 1/1/1 2/2/2 3/3/3 4/4/4\n", "f 1/1 2/2 3/3 4/4\n" + quad_obj_vertices,
      "o quad\ng side\n" + quad_obj + "v 9 9 9\nl 1 5\np 5\n");
  INFO(text);
  check_is_the_quad(mesh_from("Quad.OBJ", text));
}

TEST_CASE("an L-shaped face is covered exactly, from whichever corner it starts") {
  const int start = GENERATE(range(0, 6));
  const bool reversed = GENERATE(false, true);
  std::string text = "v 0 5 0\nv 3 5 0\nv 3 5 1\nv 1 5 1\nv 1 5 3\nv 0 5 3\nf";
  for (int i = 0; i < 6; ++i) text += fmt::format(" {}", (start + (reversed ? 6 - i : i)) % 6 + 1);
  const MeshAttribute positions = mesh_from("l.obj", text).parts.at(0).positions;
  double area = 0;
  for (const Corners& corners : positions.corners) {
    const double forward = area_vector(positions.values, corners).y * (reversed ? 1 : -1);
    CHECK(forward >= 0);
    area += std::abs(forward) / 2;
  }
  CHECK(area == 5);
}

TEST_CASE("a face with a bridge to a hole leaves the hole open") {
  const MeshData mesh = mesh_from("frame.obj",
                                  "v 0 0 0\nv 3 0 0\nv 3 3 0\nv 0 3 0\nv 1 1 0\nv 1 2 0\nv 2 2 "
                                  "0\nv 2 1 0\nf 1 2 3 4 1 5 6 7 8 5\n");
  const MeshAttribute& positions = mesh.parts.at(0).positions;
  double area = 0;
  for (const Corners& corners : positions.corners) {
    area += length(area_vector(positions.values, corners)) / 2;
  }
  CHECK(area == 8);
}

TEST_CASE("OBJ keeps a third texture coordinate and vertex colours") {
  const MeshData mesh = mesh_from(
      "a.obj", "v 0 0 0 255 128 0\nv 1 0 0 0 0 0\nv 0 1 0\nvt 0.25 0.5 0.75\nf 1/1 2/1 3/1\n");
  CHECK(mesh.parts.at(0).uvws.values == Triples{{0.25, 0.5, 0.75}});
  const Triples colors = at_corners(mesh.parts[0], &MeshPart::colors);
  CHECK(near(colors.at(0), {1, grey_128, 0}));
  CHECK(near(colors.at(2), {1, 1, 1}));
  CHECK(mesh.materials.at(0).color == Triple{1, 1, 1});
}

TEST_CASE("faces without texture coordinates are a part of their own") {
  const MeshData mesh = mesh_from("a.obj", quad_obj + "f 1 2 3\n");
  REQUIRE(mesh.parts.size() == 2);
  CHECK(mesh.parts[0].uvws.values.size() == 4);
  CHECK(mesh.parts[1].uvws.values.empty());
  CHECK(mesh.parts[1].positions.values.size() == 3);
}

TEST_CASE("texture coordinates that are not finite become 0, with a warning") {
  const MeshData mesh = mesh_from("a.obj", replaced(quad_obj, "vt 0 0", "vt nan nan"));
  CHECK(at_corners(mesh.parts.at(0), &MeshPart::uvws) == quad_uvs);
  CHECK_THAT(mesh.warnings.at(0), has_text("texture coordinates are not finite"));
}

TEST_CASE("a long OBJ file keeps its order, its negative indices and its line numbers") {
  constexpr int squares = 30'000;
  const std::string text = long_strip(squares);
  Triples expected;
  for (int x = 0; x < squares; ++x) {
    for (const Triple& point : quad_points) {
      expected.push_back({static_cast<float>(x) + point[0] / 2, point[1], 0});
    }
  }
  const MeshPart part = mesh_from("strip.obj", text).parts.at(0);
  CHECK((at_corners(part, &MeshPart::positions) == expected));
  CHECK((at_corners(part, &MeshPart::normals) == Triples(expected.size(), {0, 0, 1})));
  CHECK_THROWS_WITH(mesh_from("strip.obj", text + "v x\n" + text + "v y\n"),
                    has_text("strip.obj:90003: "));
}

TEST_CASE("a faulty OBJ file is refused with its line and the cause") {
  std::string huge_face = "f";
  for (int i = 0; i <= 10'000; ++i) huge_face += " 1";
  const auto [line, message] = GENERATE_COPY(table<std::string, std::string>({
      {"v 1 nan 0", R"(expected a finite number, but found "nan")"},
      {"v 1 1e39 0", R"(expected a finite number, but found "1e39")"},
      {"v 1 two 0", R"(expected a number, but found "two")"},
      {"v\u00A01 2 3", "a no-break space"},
      {"v 1 2", "a number is missing; is the file cut short?"},
      {"f 1 2", "a face's corner is missing"},
      {"f 1 2 3x", R"(expected a face's corner, but found "3x")"},
      {"f 1 2 99999999999999999999", "expected a face's corner"},
      {"f 1 2 5", R"(a face uses "v" number 5, but there are 4)"},
      {"f 0 1 2", R"(a face uses "v" number 0)"},
      {"f 1 2 -5", R"(a face uses "v" number -5)"},
      {"f 1/1 2/2 3/5", R"(a face uses "vt" number 5)"},
      {"f 1/1 2/2 3", "the corners of this face are not all written in the same form"},
      {huge_face, "a face is over the limit of 10000 corners"},
  }));
  CHECK_THROWS_WITH(mesh_from("bad.obj", quad_obj + line), has_text("bad.obj:10: " + message));
}

TEST_CASE("what is not a mesh is refused") {
  for (const char* name : {"a.obj", "a.ply", "a.stl", "a.gltf", "a.glb"}) {
    CHECK_THROWS_WITH(mesh_from(name, ""), has_text(name + std::string(": the file is empty")));
    CHECK_THROWS_WITH(mesh_from(name, "<html>Not found</html>"), has_text(name));
  }
  CHECK_THROWS_WITH(mesh_from("a.obj", "v 0 0 0\n"), has_text("it holds no faces"));
  CHECK_THROWS_WITH(mesh_from("a.obj", "version https://git-lfs.github.com/spec/v1"),
                    has_text("Git LFS"));
  CHECK_THROWS_WITH(mesh_from("a.fbx", "x"), has_text("must end in .obj, .ply"));
  CHECK_THROWS_WITH(read_mesh("absent.obj", {}), has_text(R"(cannot read "absent.obj")"));
}

TEST_CASE("a mesh file over the limit is refused unread") {
  const TempFolder folder;
  const auto path = folder.write("sparse.obj", "");
  resize_file(path, std::uintmax_t{3} << 30);
  CHECK_THROWS_WITH(read_mesh(path, {}), has_text("over the limit of 2048 MiB"));
  rename(path, folder / "sparse.stl");
  CHECK_THROWS_WITH(read_mesh(folder / "sparse.stl", {}), has_text("over the limit of 1430 MiB"));
}

}  // namespace veneer::test
