#include "workload.hpp"

#include <map>
#include <nlohmann/json.hpp>

#include "open.hpp"

namespace scalar {

using Json = nlohmann::json;

void from_json(const Json& json, Vec3& v) { v = {json.at(0), json.at(1), json.at(2)}; }

void from_json(const Json& json, Noise& noise) {
  noise = {json.at("color"), json.at("scale"), json.at("octaves"), json.at("stops")};
}

template <class T>
std::optional<T> unless_null(const Json& json) {
  return json.is_null() ? std::nullopt : std::optional(json.get<T>());
}

void from_json(const Json& json, Thing& thing) {
  static const std::map<std::string, Shape> shapes{
      {"quad", Shape::quad}, {"sphere", Shape::sphere}, {"mesh", Shape::mesh}};
  thing = {.shape = shapes.at(json.at("shape")),
           .place = json.at("place"),
           .color = json.at("color"),
           .size = json.at("size"),
           .edges = json.at("edges"),
           .emission = json.at("emission"),
           .filename = json.at("filename"),
           .metal_roughness = unless_null<float>(json.at("metal_roughness")),
           .noise = unless_null<Noise>(json.at("noise"))};
}

Workload read_workload(const std::string& filename) {
  const Json json = Json::parse(open_to_read(filename));
  return {.eye = json.at("eye"),
          .target = json.at("target"),
          .things = json.at("things"),
          .panorama = json.at("panorama"),
          .quads_as_meshes = json.at("quads_as_meshes"),
          .size = json.at("size"),
          .vertical_fov = json.at("vertical_fov"),
          .spp = json.at("spp"),
          .bounces = json.at("bounces")};
}

}  // namespace scalar
