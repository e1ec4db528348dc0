#include "mesh/gltf/cameras_and_lights.hpp"

#include <numbers>

namespace veneer::gltf {
namespace {

/// glTF leaves the exposure open. Most viewers show 1 cd/m² as white, and a white surface under E
/// lux has E/π of those. From version 3.4, Blender's exporter gives 683 lumens for each of its
/// watts, though it leaves emission as it is.
double lux_that_show_as_white(const Document& document) {
  return std::numbers::pi * (document.blender_version().value_or(0) >= 3.4 ? 683 : 1);
}

MeshCamera camera_from(const Property& camera, const Transform& place) {
  MeshCamera result{place.offset, -place.z, place.y};
  if (camera["type"].text() == "orthographic") {
    result.height = 2 * std::abs(camera["orthographic"]["ymag"].number());
    result.aspect = 2 * std::abs(camera["orthographic"]["xmag"].number(0)) / result.height;
  } else {
    result.vertical_fov = camera["perspective"]["yfov"].number() * degrees_in_radian;
    result.aspect = camera["perspective"]["aspectRatio"].number(0);
  }
  return result;
}

void add_light(const Property& light, const Transform& place, Document& document) {
  constexpr std::array<std::string_view, 3> kinds{"point", "spot", "directional"};
  const auto* kind = std::ranges::find(kinds, light["type"].text());
  if (kind == kinds.end())
    return document.import().warn(
        fmt::format(R"(lights of the type "{:.20}" are left out)", light["type"].text()));
  MeshLight result{.kind = static_cast<MeshLight::Kind>(kind - kinds.begin()),
                   .position = place.offset,
                   .direction = -place.z,
                   .color = light["color"].vector({1, 1, 1}) *
                            (light["intensity"].number(1) / lux_that_show_as_white(document)),
                   .inner_degrees = light["spot"]["innerConeAngle"].number(0) * degrees_in_radian,
                   .outer_degrees = light["spot"]["outerConeAngle"].number(std::numbers::pi / 4) *
                                    degrees_in_radian};
  // Blender's blend is a share of the cone's solid angle, but is exported as one of its angle.
  if (document.blender_version())
    result.inner_degrees = std::sqrt(std::abs(result.inner_degrees * result.outer_degrees));
  if (const double range = light["range"].number(0); range > 0) result.range = range;
  document.import().data().lights.push_back(result);
}

}  // namespace

void add_camera_and_light(const Nodes::SceneNode& scene_node, Document& document) {
  // A fault in one of these must not keep anyone from the model.
  try {
    if (const Property camera = scene_node.node["camera"])
      document.import().data().cameras.push_back(
          camera_from(camera.in(document["cameras"]), scene_node.transform));
    constexpr std::string_view name = "KHR_lights_punctual";
    if (const Property light = scene_node.node.extension(name)["light"];
        light && scene_node.is_visible)
      add_light(light.in(document["extensions"][name]["lights"]), scene_node.transform, document);
  } catch (const Error& fault) {
    document.import().tolerate(fault);
  }
}

}  // namespace veneer::gltf
