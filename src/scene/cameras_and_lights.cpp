#include "scene/cameras_and_lights.hpp"
#include "camera/camera.hpp"
#include "scene/lighting.hpp"
#include "scene/limits.hpp"

namespace veneer {
namespace {

bool is_in_range(const Vec3d& v) { return length(v) < farthest_point; }
bool is_direction(const Vec3d& v) { return length(v) > 0 && is_in_range(v); }

MeshCamera moved(MeshCamera camera, const Transform& transform) {
  return {transform.point(camera.position), transform.vector(camera.forward),
          transform.vector(camera.up), camera.vertical_fov, camera.height * mean_scale(transform)};
}

/// A model that is made larger keeps its brightness.
MeshLight moved(MeshLight light, const Transform& transform) {
  light.position = transform.point(light.position);
  light.direction = transform.vector(light.direction);
  if (light.kind != MeshLight::Kind::directional) light.color *= std::pow(mean_scale(transform), 2);
  if (light.range) *light.range *= mean_scale(transform);
  return light;
}

bool is_usable(const MeshCamera& camera) {
  const Declaration& keys = Camera::declaration();
  return is_in_range(camera.position) && is_direction(camera.forward) && is_direction(camera.up) &&
         !parallel(camera.forward, camera.up) &&
         (camera.vertical_fov ? keys.find("vertical_fov")->range.holds(*camera.vertical_fov)
                              : positive.holds(camera.height));
}

bool is_usable(const MeshLight& light) {
  return is_in_range(light.position) && is_in_range(light.color) &&
         (light.kind == MeshLight::Kind::point || is_direction(light.direction)) &&
         (light.kind != MeshLight::Kind::spot || light.outer_degrees > 0);
}

LightPtr light_from(const MeshLight& light, Reader& reader) {
  if (light.kind == MeshLight::Kind::directional)
    return built_in_light("directional", {{"direction", light.direction}, {"color", light.color}},
                          reader);
  LightValues values{
      {"position", light.position}, {"color", light.color}, {"falloff", Vec3d{0, 0, 1}}};
  if (light.range) values.emplace_back("range", *light.range);
  if (light.kind == MeshLight::Kind::point) return built_in_light("point", values, reader);
  values.emplace_back("direction", light.direction);
  values.emplace_back("angle", std::min(light.outer_degrees, 180.0));
  values.emplace_back("softness",
                      std::clamp(1 - light.inner_degrees / light.outer_degrees, 0.0, 1.0));
  return built_in_light("spot", values, reader);
}

}  // namespace

void CamerasAndLights::add(const Mesh& mesh, const Transform& transform, const Params& keys,
                           const Node& object, Diagnostics& diagnostics) {
  const MeshData& data = mesh.data();
  const Span& filename = object.find("filename")->span;
  const Node* number = object.find("camera_number");
  if (asks_for_camera(keys, object)) {
    const Span& where = (number != nullptr ? number : object.find("use_camera"))->span;
    const std::size_t wanted = keys.integer("camera_number");
    if (camera_) diagnostics.fail(where, "the scene already uses the camera of another mesh");
    if (data.cameras.empty()) diagnostics.fail(where, "this file has no camera");
    if (wanted > data.cameras.size())
      diagnostics.fail(where, "there is no camera {}, since this file has {}", wanted,
                       data.cameras.size());
    const MeshCamera camera = moved(data.cameras[wanted - 1], transform);
    if (!is_usable(camera))
      diagnostics.fail(
          where, "the place, direction or field of view of this file's camera is out of range");
    camera_ = camera;
  } else if (!keys.has("use_camera") && !data.cameras.empty()) {
    unused_camera_ = filename;
  }

  if (!keys.has("use_lights") && !data.lights.empty() && warned_of_lights_.insert(&mesh).second)
    diagnostics.warn(
        filename,
        R"(this file's lights are not used; set "use_lights" to true to use them, or to false if you do not want them)");
  if (!asks_for_lights(keys)) return;
  const Span& where = object.find("use_lights")->span;
  if (data.lights.empty()) diagnostics.warn(where, "this file has no lights");
  if (lights_.size() + data.lights.size() > limits::lights)
    diagnostics.fail(where, "the scene's mesh files have more than the limit of {} lights",
                     limits::lights);
  for (const MeshLight& stated : data.lights) {
    MeshLight light = moved(stated, transform);
    light.color *= keys.get<double>("light_intensity");
    if (is_usable(light)) {
      lights_.push_back(light);
    } else {
      diagnostics.warn(
          where, "a light is left out, since its place, direction or strength is out of range");
    }
  }
}

void CamerasAndLights::complete_camera(Params& camera, const Node& block, const Bounds& bounds,
                                       Diagnostics& diagnostics) const {
  if (!camera_) {
    if (unused_camera_ && !camera.has("position"))
      diagnostics.warn(
          *unused_camera_,
          R"(this file's camera is not used; set "use_camera" to true to look through it, or to false if you do not want it)");
    return;
  }
  const auto offer = [&](std::string_view key, Value value) {
    if (block.find(key) == nullptr) camera.set(key, std::move(value));
  };
  offer("position", camera_->position);
  // A lens focuses at `look_at`, so that is as far off as the middle of the scene.
  const Vec3d position = camera.vector("position");
  const Vec3d forward = normalize(camera_->forward);
  offer("look_at", position + forward * std::max(dot(bounds.center() - position, forward),
                                                 bounds.radius() / 16));
  offer("up", camera_->up);

  const Choices projection{camera_->vertical_fov ? 0 : 1};
  offer("type", projection);
  if (camera.get<Choices>("type") != projection || camera.has("horizontal_fov")) return;
  camera_->vertical_fov ? offer("vertical_fov", *camera_->vertical_fov)
                        : offer("height", camera_->height);
}

std::vector<LightPtr> CamerasAndLights::lights(Reader& reader) const {
  std::vector<LightPtr> made;
  made.reserve(lights_.size());
  for (const MeshLight& light : lights_) made.push_back(light_from(light, reader));
  return made;
}

}  // namespace veneer
