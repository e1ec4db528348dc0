#include "displacement/displace.hpp"

#include <tbb/parallel_for_each.h>

#include <map>

#include "displacement/displaced_mesh.hpp"
#include "geometry/mesh.hpp"
#include "material/material.hpp"

namespace veneer {
namespace {

/// The longest edge that is wanted in view, in pixels. The others of its triangle are about 1.
constexpr double finest_edge = 1.5;
/// Edges that the camera cannot see may be this many times longer. They still cast shadows.
constexpr double slack_out_of_sight = 5;
/// A first, rough tessellation has edges this many times longer than the finest.
constexpr double survey_coarseness = 24;
constexpr double most_in_survey = 1e5;

/// Chooses the triangles of one object.
class Tessellator {
 public:
  Tessellator(Object& object, const Camera& camera, bool filter)
      : object_(object),
        camera_(camera),
        filter_(filter),
        to_scene_(object.from_center()),
        to_object_(inverse(to_scene_).value()) {}

  /// Finds how far the surface moves, and returns about how many triangles the finest edges make.
  double survey() {
    // Through a very long lens even that would be too many, so a still rougher one comes first.
    const double guess = finest_count_from(tessellated(32 * survey_coarseness));
    const Tessellation rough =
        tessellated(std::max(survey_coarseness, std::sqrt(guess / most_in_survey)));
    for (const VertexHeight& vertex : heights_at(rough, object_, filter_))
      reach_ = std::max(reach_, std::abs(vertex.height) * mean_scale(to_scene_));
    return finest_count_ = finest_count_from(rough);
  }

  void displace(double coarseness) const {
    Tessellation mesh = tessellated(coarseness);
    // The survey can count too few on a shape that starts as slivers.
    const double excess =
        static_cast<double>(mesh.triangles.size()) / (expected_count(coarseness) + 1);
    if (coarseness > 1 && excess > 1.3) mesh = tessellated(coarseness * std::sqrt(excess));
    if (mesh.triangles.empty()) return;  // all its faces have collapsed
    object_.body = displaced_mesh(std::dynamic_pointer_cast<const Shape>(object_.body), mesh,
                                  heights_at(mesh, object_, filter_));
  }

 private:
  double expected_count(double coarseness) const {
    return finest_count_ / (coarseness * coarseness);
  }

  double finest_count_from(const Tessellation& rough) const {
    double count = 0;
    for (const Corners& corners : rough.triangles) {
      const auto point = [&](int corner) { return rough.vertices[corners[corner % 3]].point; };
      Vec3f outward = cross(point(1) - point(0), point(2) - point(0));
      if (dot(outward, point(0)) < 0) outward = -outward;
      double longest = 0;
      double size = tiny;
      for (int corner = 0; corner < 3; ++corner) {
        longest = std::max(longest, measure(point(corner), point(corner + 1), outward));
        size = std::max<double>(size, length(point(corner + 1) - point(corner)));
      }
      const double across = longest * length(outward.as<double>()) / (size * size);
      // Halving overshoots by √2, on average.
      count += 2.8 * longest * std::max(across, std::min(longest, 1.0) / 2);
    }
    return count;
  }

  /// The length of an edge, in multiples of the finest that is wanted there.
  double measure(const Vec3f& from, const Vec3f& to, const Vec3f& outward) const {
    const double size = length(to_scene_.vector((to - from).as<double>()));
    const Vec3d middle = to_scene_.point((from + to).as<double>() * 0.5);
    const double wanted = std::max(finest_edge * camera_.pixel_width_at(middle), least_edge_);
    return size / (is_hidden(middle, outward) || !camera_.sees(middle, size + reach_)
                       ? wanted * slack_out_of_sight
                       : wanted);
  }

  /// Whether a point lies well round the back of a solid, which the camera is outside.
  bool is_hidden(const Vec3d& point, const Vec3f& outward) const {
    if (!hides_its_back_ || outward == Vec3f::all(0)) return false;
    const Vec3d view = camera_.is_orthographic() ? camera_.look_at() - camera_.position()
                                                 : point - camera_.position();
    return dot(normalize(to_object_.transposed(outward.as<double>())), normalize(view)) > 0.4;
  }

  /// The radius in pixels of the shape's widest tube or disc, where that is nearest to the camera.
  double widest_circle() const {
    double pixels = 0;
    if (dynamic_cast<const Mesh*>(object_.body.get()) != nullptr) return pixels;
    for (const Patch& patch : object_.shape().patches(0)) {
      const Transform frame = patch.frame.then(to_scene_);
      Vec3d nearest = frame.point(Vec3d::all(0));
      if (patch.kind == Patch::Kind::tube)
        nearest +=
            frame.z * std::clamp(dot(camera_.position() - nearest, frame.z) / dot(frame.z, frame.z),
                                 0.0, 1.0);
      const double radius = std::max(length(frame.x), length(frame.y));
      pixels = std::max(pixels,
                        (radius + reach_) / std::max(camera_.pixel_width_at(nearest), least_edge_));
    }
    return pixels;
  }

  Tessellation tessellated(double coarseness) const {
    // A polygon of n sides misses its circle by r·π²/2n², which is kept to a sixteenth of a pixel.
    const double pixels = widest_circle() / coarseness;
    const int sides = 4 * static_cast<int>(std::clamp(std::sqrt(5 * pixels), 3.0, 128.0));
    return tessellate(
        object_.shape(), sides,
        [&](const Vec3f& from, const Vec3f& to, const Vec3f& outward) {
          return measure(from, to, outward) / coarseness;
        },
        static_cast<std::size_t>(expected_count(coarseness)));
  }

  Object& object_;
  const Camera& camera_;
  bool filter_;
  Transform to_scene_;
  Transform to_object_;
  Bounds bounds_ = object_.bounds();
  double least_edge_ = 1e-5 * bounds_.radius();
  bool hides_its_back_ =
      object_.body->is_closed() && !object_.material->traits().transmits &&
      !object_.material->traits().has_holes &&
      largest(max(bounds_.low - camera_.position(), camera_.position() - bounds_.high)) > 0;
  double finest_count_ = 0;
  double reach_ = 0;  ///< the farthest that its surface moves, in the scene's units
};

std::size_t fewest_triangles(const Shape& shape) {
  constexpr std::size_t of_a_cylinder = 48;
  const auto* mesh = dynamic_cast<const Mesh*>(&shape);
  return mesh != nullptr ? mesh->triangle_count() : of_a_cylinder;
}

}  // namespace

std::optional<int> displace(std::span<Object> objects, const Camera& camera, int most_triangles,
                            bool filter) {
  std::optional<int> left_out;
  std::vector<Tessellator> tessellators;
  std::map<std::shared_ptr<const Body>, std::shared_ptr<const Shape>> stand_ins;
  double spare = most_triangles;
  for (int number = 0; number < std::ssize(objects) && !left_out; ++number) {
    Object& object = objects[number];
    if (!object.material || !object.material->traits().displaces || object.body->bounds().empty() ||
        dynamic_cast<const Shape*>(object.body.get()) == nullptr)
      continue;
    const Shape& shape = object.shape();
    auto [entry, is_new] = stand_ins.try_emplace(object.body);
    if (is_new) entry->second = shape.as_mesh();
    const std::shared_ptr<const Shape>& stand_in = entry->second;
    if (const auto own = static_cast<double>(fewest_triangles(stand_in ? *stand_in : shape));
        own <= spare) {
      spare -= own;
      if (stand_in) object.body = stand_in;
      tessellators.emplace_back(object, camera, filter);
    } else {
      left_out = number;
    }
  }
  double wanted = 0;
  for (Tessellator& tessellator : tessellators) wanted += tessellator.survey();
  const double coarseness = std::sqrt(std::max(wanted / (spare + 1), 1.0));
  tbb::parallel_for_each(tessellators,
                         [&](const Tessellator& tessellator) { tessellator.displace(coarseness); });
  return left_out;
}

}  // namespace veneer
