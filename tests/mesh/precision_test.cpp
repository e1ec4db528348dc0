#include "mesh/meshes.hpp"

namespace veneer::test {

TEST_CASE("a small model in map coordinates keeps its millimetres, in each format") {
  const std::string a = "500000.001 5000000.002 10";
  const std::string b = "500001.003 5000000.002 10";
  const std::string c = "500000.001 5000001.007 10";
  GltfWriter gltf;
  const int corners = gltf.values<float>(3, {0, 0, 0, 1.002f, 0, 0, 0, 1.005f, 0});
  for (const MeshData& mesh :
       {mesh_from("a.obj", fmt::format("v {}\nv {}\nv {}\nv 0 0 0\nf 1 2 3\n", a, b, c)),
        mesh_from("a.ply",
                  fmt::format("ply\nformat ascii 1.0\nelement vertex 3\nproperty double "
                              "x\nproperty double y\nproperty double z\nelement face 1\nproperty "
                              "list uchar int vertex_indices\nend_header\n{}\n{}\n{}\n3 0 1 2\n",
                              a, b, c)),
        mesh_from("a.stl", fmt::format("solid a\nfacet normal 0 0 1\nouter loop\nvertex {}\nvertex "
                                       "{}\nvertex {}\nendloop\nendfacet\nendsolid a\n",
                                       a, b, c)),
        read_mesh(gltf.write(GltfWriter::showing(
                      fmt::format(R"("attributes": {{"POSITION": {}}})", corners),
                      R"(, "translation": [500000.001, 5000000.002, 10])")),
                  {})}) {
    const Triples points = at_corners(mesh.parts.at(0), &MeshPart::positions);
    CHECK(length(mesh.origin + to_vec(points.at(1)) - Vec3d{500001.003, 5000000.002, 10}) < 1e-6);
    CHECK(length(mesh.origin + to_vec(points.at(2)) - Vec3d{500000.001, 5000001.007, 10}) < 1e-6);
  }
}

}  // namespace veneer::test
