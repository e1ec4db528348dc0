#include "camera/camera.hpp"

namespace veneer {
namespace {

enum class CameraType { perspective, orthographic };

void check_keys_suit(const Params& params, bool orthographic) {
  if (params.has("vertical_fov") && params.has("horizontal_fov")) {
    throw KeyError(
        "horizontal_fov",
        R"(give just one of "vertical_fov" and "horizontal_fov"; the resolution sets the other)");
  }
  for (const std::string_view key : {"vertical_fov", "horizontal_fov"}) {
    if (orthographic && params.has(key)) {
      throw KeyError(key, R"(an orthographic camera has no "{}"; give its "height")", key);
    }
  }
  if (!orthographic && params.has("height")) {
    throw KeyError(
        "height",
        R"("height" is for an orthographic camera; the picture's size is "resolution" in )"
        R"("render")");
  }
}

/// The tangent of half the vertical field of view.
double half_view_in(const Params& params, double aspect) {
  const auto half_tangent = [](double degrees) {
    return std::tan(degrees * std::numbers::pi / 360);
  };
  if (params.has("horizontal_fov")) {
    return half_tangent(params.get<double>("horizontal_fov")) / aspect;
  }
  return half_tangent(params.find<double>("vertical_fov").value_or(40));
}

Transform view_axes(const Vec3d& forward, const std::optional<Vec3d>& given_up) {
  if (given_up && parallel(*given_up, forward)) {
    throw KeyError(
        "up",
        R"("up" is parallel to the direction of view, so it cannot say which way is up; leave )"
        R"(it out, or use another)");
  }
  // Straight down or up is where a camera that faced −z ends if it tilts all the way.
  const Vec3d usual_up = parallel(forward, {0, 1, 0}) ? Vec3d{0, 0, forward.y} : Vec3d{0, 1, 0};
  const Vec3d right = normalize(cross(forward, given_up.value_or(usual_up)));
  return {right, cross(right, forward), forward};
}

/// Just far enough back to see every corner of the box with a margin.
/// `across` and `upward` are the tangents of half the field of view.
Vec3d framing_position(const Bounds& box, const Vec3d& look_at, const Transform& view,
                       double across, double upward) {
  double distance = 1.05 * box.radius();
  for (const double x : {box.low.x, box.high.x}) {
    for (const double y : {box.low.y, box.high.y}) {
      for (const double z : {box.low.z, box.high.z}) {
        const Vec3d corner = view.transposed(Vec3d{x, y, z} - look_at);
        distance = std::max(
            distance,
            1.05 * std::max(std::abs(corner.x) / across, std::abs(corner.y) / upward) - corner.z);
      }
    }
  }
  return look_at - view.z * distance;
}

}  // namespace

const Declaration& Camera::declaration() {
  constexpr Range angle{0, 179.9, true};
  static const Declaration block{
      .summary =
          "The point of view. Any values that are left out are chosen so that the whole scene is "
          "in view.",
      .example = R"({"position": [0, 3, 6], "look_at": [0, 1, 0], "vertical_fov": 40})",
      .keys =
          {
              choice("type", R"("perspective")", "the projection", {"perspective", "orthographic"}),
              {"position", Kind::point, no_default,
               "the camera's position; defaults to a place in front of the scene and a little "
               "above it, or facing the model if that is flat"},
              {"look_at", Kind::point, no_default,
               "the point in the middle of the picture; defaults to the scene's centre"},
              {"up", Kind::direction, no_default,
               "the direction that is up in the picture; defaults to +y, or to −z when looking "
               "straight down and +z when looking straight up"},
              {"vertical_fov", Kind::number, no_default,
               "the field of view from top to bottom, in degrees; defaults to 40", angle},
              {"horizontal_fov", Kind::number, no_default,
               "the field of view from side to side, in degrees; give this or `vertical_fov`, not "
               "both",
               angle},
              {"height", Kind::number, no_default,
               "the height of an orthographic camera's view, in world units; defaults to one that "
               "fits the scene",
               positive},
              {"lens_radius", Kind::number, "0",
               "the radius of the lens, for depth of field; larger values blur what is out of "
               "focus, which needs several samples for each pixel",
               not_negative},
              {"focus_distance", Kind::number, no_default,
               "the distance to the plane that is in focus; defaults to the distance to `look_at`",
               positive},
          },
      .name = "camera"};
  return block;
}

bool Camera::sees(const Vec3d& center, double radius) const {
  const Vec3d ahead = frame_.as<double>().transposed(center - position_);
  const double pixel = pixel_size_ * (orthographic_ ? 1 : ahead.z + radius);
  return ahead.z > -radius && std::abs(ahead.x) < middle_x_ * pixel + radius &&
         std::abs(ahead.y) < middle_y_ * pixel + radius;
}

Camera Camera::with_film(double pixel_width, double pixel_height, double middle_x,
                         double middle_y) const {
  Camera changed = *this;
  changed.frame_.x = frame_.x * static_cast<float>(pixel_width / pixel_height);
  changed.pixel_size_ *= static_cast<float>(pixel_height);
  changed.middle_x_ = static_cast<float>(middle_x);
  changed.middle_y_ = static_cast<float>(middle_y);
  return changed;
}

Camera::Camera(const Params& params, int width, int height, const Bounds& bounds,
               const Vec3d& usual_view)
    : orthographic_(params.chosen<CameraType>("type") == CameraType::orthographic),
      is_framed_(!params.has("position") && !params.has("look_at")),
      middle_x_(static_cast<float>(width) / 2),
      middle_y_(static_cast<float>(height) / 2),
      lens_radius_(params.number("lens_radius")) {
  check_keys_suit(params, orthographic_);
  const double aspect = static_cast<double>(width) / height;
  const double tangent = half_view_in(params, aspect);

  const Bounds framed = bounds.empty() ? Bounds::around_origin({1, 1, 1}) : bounds;
  look_at_ = params.find<Vec3d>("look_at").value_or(framed.center());
  const double radius = framed.radius() + length(framed.center() - look_at_);
  position_ =
      params.has("position")
          ? params.vector("position")
          : framing_position(framed, look_at_, view_axes(usual_view, params.find<Vec3d>("up")),
                             tangent * aspect, tangent);
  const double distance = length(look_at_ - position_);
  if (distance == 0) {
    throw KeyError(params.has("look_at") ? "look_at" : "position",
                   R"(the camera looks at its own position; give a "look_at" somewhere else)");
  }

  // What is in view lies no farther off than the objects do, however distant `look_at` is.
  const Vec3d forward = (look_at_ - position_) / distance;
  const double reach = std::min(distance, length(framed.center() - position_) + framed.radius());
  origin_ = length(position_) > 16 * reach ? position_ + forward * reach : Vec3d{0, 0, 0};
  Transform frame = view_axes(forward, params.find<Vec3d>("up"));
  frame.offset = position_ - origin_;
  frame_ = frame.as<float>();
  const double view_height =
      orthographic_ ? params.find<double>("height").value_or(2 * radius / std::min(aspect, 1.0))
                    : 2 * tangent;
  pixel_size_ = static_cast<float>(view_height / height);
  focus_distance_ = static_cast<float>(params.find<double>("focus_distance").value_or(distance));
}

}  // namespace veneer
