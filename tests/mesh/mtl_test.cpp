#include "files/udim.hpp"
#include "mesh/meshes.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

/// A triangle 4 units wide, across which a picture fits once, with the material "m".
MeshData mesh_with_mtl(const std::string& statements, const MeshOptions& options = {}) {
  const TempFolder folder;
  write_one_pixel(folder / "maps/checker 01.png", {0.5, 0.5, 0.5, 1});
  write_one_pixel(folder / "leaf.png", {0, 1, 0, 0.5});
  write_one_pixel(folder / "normals.png", {0.5, 0.5, 1, 1});
  write_one_pixel(folder / "maps/skin.1002.png", {1, 0, 0, 1});
  write_one_pixel(folder / "textures/fur.1002.png", {1, 0, 0, 1});
  folder.write("broken.png", "not a picture");
  folder.write("my cube.mtl", "newmtl m\n" + statements + "\nnewmtl unused\nmap_Kd absent.png\n");
  return read_mesh(
      folder.write("a.obj",
                   "mtllib my cube.mtl\nv 0 0 0\nv 4 0 0\nv 0 4 0\nvt 0 0\nvt 1 0\nvt 0 1\n"
                   "usemtl m\nf 1/1 2/2 3/3\n"),
      options);
}

MeshMaterial mtl(const std::string& statements) {
  const MeshData mesh = mesh_with_mtl(statements);
  CHECK(mesh.warnings.empty());
  return mesh.materials.at(mesh.parts.at(0).material);
}

const MeshMaterial& named(const MeshData& mesh, std::string_view name) {
  return mesh.materials.at(std::ranges::find(mesh.materials, name, &MeshMaterial::name) -
                           mesh.materials.begin());
}

}  // namespace

TEST_CASE("a Kd a little over 1 is bright, and one far over it is in bytes") {
  CHECK(mtl("Kd 2 1 1").color == Triple{2, 1, 1});
  CHECK(near(mtl("Kd 255 128 0").color, {1, grey_128, 0}));
}

TEST_CASE("a map's options may follow its name") {
  const MeshMaterial material = mtl("map_Kd maps/checker 01.png -s 2 3\nnorm normals.png -bm 0.5");
  CHECK(material.color_map.value().uv_transform == std::array<double, 6>{2, 0, 0, 0, 3, 0});
  CHECK((material.normals.picture && material.normals.strength == 0.5f));
  CHECK(mtl("map_Bump -bm 0.25 normals.png").normals.strength == 0.25f);
}

TEST_CASE("Pr, Pm and their maps make an MTL material physically based") {
  CHECK_FALSE(mtl("Kd 1 0 0\nNs 250").physical);
  const PrincipledParams plain = mtl("Pr 0.25\nPm 0.75\nPc 1\nPcr 0.125").physical.value();
  CHECK((plain.roughness.factor == 0.25f && plain.metallic.factor == 0.75f));
  CHECK((plain.clearcoat.factor == 1 && plain.clearcoat_roughness.factor == 0.125f));
  const PrincipledParams mapped =
      mtl("map_Pr leaf.png\nmap_Pm -imfchan b leaf.png").physical.value();
  CHECK((mapped.roughness.factor == 1 && mapped.roughness.map));
  CHECK(mapped.metallic.map.value().channel == Channel::blue);
}

TEST_CASE("with Pr, illum 6 and 7 are glass of the colour Tf, and illum 0 is still unlit") {
  const MeshMaterial glass = mtl("Kd 0 0 0\nTf 1 0 0\nillum 7\nPr 0");
  CHECK((glass.physical.value().transmission.factor == 1 && glass.color == Triple{1, 0, 0}));
  CHECK(mtl("Kd 0 0 0\nillum 6\nPr 0").color == Triple{1, 1, 1});
  CHECK(mtl("Tf 1 1 1\nillum 2\nPr 0.8").physical.value().transmission.factor == 0);
  CHECK(mtl("Kd 1 0 0\nillum 0\nPr 0.8").emission == Triple{1, 0, 0});
}

TEST_CASE("Blender's illum 3 is a metal only as far as its Ka says") {
  // Blender writes Ns = 1000·(1 − roughness)².
  const PrincipledParams params =
      mtl("Ns 250\nKa 0.01 0.01 0.01\nKd 0.8 0 0\nKs 0.5 0.5 0.5\nd 1\nillum 3").physical.value();
  CHECK((params.metallic.factor == 0.01f && params.roughness.factor == 0.5f));
}

TEST_CASE("MTL colours and exponent carry over") {
  const MeshMaterial material =
      mtl("Kd 0.1 0.2 0.3 # blue\r\n\tKS 0.5\nKe 17 12 4\nNs 80\nillum 2");
  CHECK(material.name == "m");
  CHECK(material.color == Triple{0.1f, 0.2f, 0.3f});
  CHECK(material.specular == Triple{0.5, 0.5, 0.5});
  CHECK(material.emission == Triple{17, 12, 4});
  CHECK(material.exponent == 80);
  CHECK(material.reflect == Triple{});
  CHECK(near(mtl("Kd 255 128 0").color, {1, grey_128, 0}));
}

TEST_CASE("MTL illumination models") {
  const std::string base = "Kd 1 0.5 0\nKs 0.25\nTf 1 1 1\nNi 1.33\nillum ";
  CHECK(mtl(base + "0").emission == Triple{1, 0.5, 0});
  CHECK(mtl(base + "0").color == Triple{});
  CHECK(mtl(base + "1").specular == Triple{});
  CHECK(mtl(base + "2").transmit == Triple{});
  CHECK(mtl(base + "3").reflect == Triple{0.25, 0.25, 0.25});
  CHECK(mtl(base + "4").transmit == Triple{});
  CHECK(mtl(base + "4").reflect == Triple{});
  CHECK(mtl(base + "6").transmit == Triple{0.75, 0.75, 0.75});
  CHECK(mtl(base + "6").ior == 1.33f);
  CHECK(mtl(base + "7").fresnel);
  CHECK(mtl(base + "7\nd 0.25").transmit == Triple{0.75, 0.75, 0.75});
  CHECK(mtl(base + "7\nd 0.25").opacity == 1);
  CHECK(mtl(base + "2\nNs 0").specular == Triple{});
}

TEST_CASE("illum 5 is a mirror, and a dark grey Tf is the light that glass stops") {
  CHECK(mtl("Ks 0.75\nillum 5").reflect == Triple{0.75, 0.75, 0.75});
  CHECK(mtl("Ks 0.75\nillum 5").transmit == Triple{});
  CHECK(mtl("Ks 0.5\nTf 0.25 0.25 0.25\nillum 7").transmit == Triple{0.75, 0.75, 0.75});
  CHECK(mtl("Ks 0.5\nTf 0.25 0.125 0\nillum 7").transmit == Triple{0.25, 0.125, 0});
}

TEST_CASE("MTL opacity") {
  CHECK(mtl("d 0.25").opacity == 0.25);
  CHECK(mtl("Tr 0.25").opacity == 0.75);
  CHECK(mtl("d 1\nTr 0.25").opacity == 1);
  CHECK(mtl("Tr 1").opacity == 1);
  CHECK(mtl("map_d leaf.png").opacity_map.value().channel == Channel::alpha);
  CHECK(mtl("map_d normals.png").opacity_map.value().channel == Channel::rgb);
  CHECK(mtl("map_d -imfchan r leaf.png").opacity_map.value().channel == Channel::red);
}

TEST_CASE("a picture is found by a name from another system") {
  const std::string name =
      GENERATE(as<std::string>(), "maps\\Checker 01.PNG", "\"maps/checker 01.png\"",
               "C:\\Users\\me\\maps\\checker 01.png", "leaf.png  # green");
  const MeshMaterial material = mtl("Kd 0 0 0\nmap_Kd " + name);
  CHECK(material.color_map);
  CHECK(material.color == Triple{1, 1, 1});
}

TEST_CASE("a UDIM set is looked for wherever a single picture is") {
  for (const std::string name :
       {"fur.<UDIM>.png", R"(C:\work\maps\skin.<UDIM>.png)", "/nobody/work/fur.<UDIM>.png"}) {
    CHECK(mtl("map_Kd " + name).color_map.value().tiles.contains(1002));
  }
}

TEST_CASE("a UDIM tile in the exact case is preferred") {
  const TempFolder folder;
  const auto lower = folder.write("t_1001.png", "");
  const auto upper = folder.write("T_1001.png", "");
  CHECK(udim_files(folder.path(), "t_<UDIM>.png").at(1001) == lower);
  CHECK(udim_files(folder.path(), "T_<UDIM>.png").at(1001) == upper);
}

TEST_CASE("MTL map options are read, and a picture is decoded once") {
  const MeshMaterial material =
      mtl("map_Kd -blendu off -s 2 3 1 -o -0.5 -t 0 0 0 -mm 0 1 -clamp on maps/checker 01.png\n"
          "map_Ks ./MAPS/checker 01.png");
  const MeshPicture& map = material.color_map.value();
  CHECK(map.uv_transform == std::array<double, 6>{2, 0, -0.5, 0, 3, 0});
  CHECK(map.wrap == std::array{Wrap::clamp, Wrap::clamp});
  CHECK(material.specular_map.value().wrap[0] == Wrap::repeat);
  CHECK(material.specular_map.value().image == map.image);
}

TEST_CASE("a bump is a hundredth of its picture's width high, unless it is a normal map") {
  CHECK(mtl("bump -bm 3 leaf.png").bump_height == Approx(3 * 0.04));
  CHECK(mtl("bump -s 2 2 leaf.png").bump_height == Approx(0.02));
  CHECK(mtl("map_Bump normals.png").normals.picture);
  CHECK_FALSE(mtl("map_Bump normals.png").bump_map);
  CHECK(mtl("norm leaf.png").normals.picture);
}

TEST_CASE("faults in materials are warnings that name the place") {
  const MeshData lost = mesh_with_mtl("Kd 1 0 0\nmap_Kd maps/lost.png");
  REQUIRE(lost.warnings.size() == 1);
  CHECK_THAT(lost.warnings[0],
             has_text("my cube.mtl:3: cannot find the picture") && has_text("/maps/lost.png"));
  CHECK(lost.materials.at(0).color == Triple{1, 0, 0});
  CHECK(lost.files.back().filename() == "lost.png");
  CHECK_THAT(mesh_with_mtl("map_Kd broken.png").warnings.at(0), has_text("broken.png"));
  CHECK_THAT(mesh_with_mtl("Kd nan 0 0").warnings.at(0),
             has_text("my cube.mtl:2: expected a finite number"));

  const MeshData bare = mesh_from("a.obj", "mtllib lost file.mtl\nusemtl m\n" + triangle_obj);
  REQUIRE(bare.warnings.size() == 1);
  CHECK_THAT(bare.warnings[0],
             has_text("a.obj:1: cannot find the material file") && has_text("/lost file.mtl"));
  CHECK_THAT(mesh_from("a.obj", "usemtl m\n" + triangle_obj).warnings.at(0),
             has_text(R"(a.obj:1: no material file defines "m")"));
}

TEST_CASE("faces are gathered by material, from several MTL files") {
  const TempFolder folder;
  folder.write("a.mtl", "newmtl dark red\nKd 0.5 0 0");
  folder.write("b.mtl", "newmtl blue\nKd 0 0 1");
  const MeshData mesh = read_mesh(
      folder.write("a.obj", triangle_obj + "usemtl dark red\nf 1 2 3\nusemtl blue\nf 1 2 3\nusemtl "
                                           "dark red\nf 3 2 1\nmtllib a.mtl b.mtl"),
      {});
  REQUIRE(mesh.parts.size() == 3);
  CHECK(mesh.parts[1].positions.corners.size() == 2);
  CHECK(mesh.materials.at(mesh.parts[0].material).name.empty());
  CHECK(mesh.materials.at(mesh.parts[1].material).color == Triple{0.5, 0, 0});
  CHECK(mesh.materials.at(mesh.parts[2].material).color == Triple{0, 0, 1});
}

TEST_CASE("without materials, no other file is opened") {
  const MeshData mesh = mesh_with_mtl("map_Kd lost.png", {.materials = false});
  CHECK(mesh.files.size() == 1);
  CHECK(mesh.warnings.empty());
  CHECK(mesh.materials.size() == 1);
}

TEST_CASE("the Cornell box has a mirror ball, a clear glass ball and a lamp") {
  const auto path =
      shared_data("meshes/cornell/CornellBox-Sphere.obj", "the materials of a published MTL file");
  if (!path) return;
  const MeshData mesh = read_mesh(*path, {});
  CHECK(mesh.warnings.empty());
  CHECK(mesh.parts.size() == 8);
  CHECK(near(named(mesh, "leftSphere").reflect, {0.95f, 0.95f, 0.95f}));
  CHECK(near(named(mesh, "rightSphere").transmit, {0.9f, 0.9f, 0.9f}));
  CHECK(named(mesh, "rightSphere").ior == 2.5);
  CHECK(named(mesh, "light").emission == Triple{10, 10, 10});
  CHECK(named(mesh, "light").transmit == Triple{});
}

}  // namespace veneer::test
