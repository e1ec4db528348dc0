#include "light/environment.hpp"

#include <tbb/parallel_for.h>

#include <numeric>

#include "image/image.hpp"
#include "light/backdrop.hpp"
#include "mapping/panorama.hpp"

namespace veneer {
namespace {

/// The cells over which an environment's brightness is tabulated.
struct Grid {
  int width = 512;
  int height = 256;
  bool filter = true;  ///< average over each cell, since it holds detail

  /// A picture has a cell for each texel, or for a whole number of them, so that a sun that is
  /// one texel wide is sampled exactly.
  explicit Grid(const Slot& color) {
    const Image* image = color.texture->picture();
    if (image == nullptr) return;
    const auto fit = [](int texels, int fewest, int most) {
      return texels > most ? texels / ((texels + most - 1) / most)
                           : texels * ((fewest + texels - 1) / texels);
    };
    width = fit(image->width(), 128, 2048);
    height = fit(image->height(), 64, 1024);
    filter = width < image->width() || height < image->height();
  }

  float v_of(int row) const {
    return (static_cast<float>(row) + 0.5f) / static_cast<float>(height);
  }
  /// The cosine of a row's latitude, which its solid angle goes with.
  double breadth_of(int row) const { return std::sin(v_of(row) * std::numbers::pi); }
};

/// BSDF samples already cover the broad, dim parts well, so taking off the mean leaves light
/// samples for the bright ones (Karlík and others, "MIS Compensation", 2019). Every direction
/// keeps a little weight.
void turn_into_weights(std::vector<float>& brightness, const Grid& grid) {
  const auto row_of = [&](int y) {
    return std::span(brightness).subspan(static_cast<std::size_t>(y) * grid.width, grid.width);
  };
  double sum = 0;
  double area = 0;
  for (int y = 0; y < grid.height; ++y) {
    sum += std::accumulate(row_of(y).begin(), row_of(y).end(), 0.0) * grid.breadth_of(y);
    area += grid.width * grid.breadth_of(y);
  }
  const double per_mean = sum > 0 ? area / sum : 0;
  for (int y = 0; y < grid.height; ++y) {
    const double breadth = grid.breadth_of(y);
    for (float& cell : row_of(y)) {
      const double relative = cell * per_mean;
      cell = static_cast<float>((std::max(relative - 1, 0.1 * relative) + 1e-3) * breadth);
    }
  }
}

/// The unit square covers 2π·π·cos(latitude) of solid angle for each unit of its area.
Float by_solid_angle(Float pdf_in_square, const Vec3& direction) {
  return pdf_in_square / (2 * pi * pi * sqrt(square(direction.x) + square(direction.z)) + 1e-9f);
}

LightPtr make_environment(const Params& params) {
  return std::make_shared<Environment>(
      params.type(),
      Environment::Look{params.slot("color"), params.number("intensity"),
                        params.get<double>("rotate"), params.flag("visible")},
      params.integer("samples"));
}

}  // namespace

Keys Environment::keys() {
  return {
      {"intensity", Kind::number, "1", "multiplies the light's brightness", not_negative},
      {"visible", Kind::flag, "true",
       "whether the camera sees it directly, added to `background`; reflections show it either "
       "way"},
      samples_key(),
  };
}

Environment::Environment(std::string_view type, Look look, int samples)
    : Light(type, samples),
      look_(std::move(look)),
      to_world_(rotation(look_.degrees, {0, 1, 0}).as<float>()) {
  if (look_.color.texture) tabulate();
}

void Environment::tabulate() {
  const Grid grid(look_.color);
  std::vector<float> brightness(static_cast<std::size_t>(grid.width) * grid.height);
  const float du = 1 / static_cast<float>(grid.width);
  const float dv = 1 / static_cast<float>(grid.height);
  tbb::parallel_for(0, grid.height, [&](int y) {
    for (int x = 0; x < grid.width; x += lanes) {
      const DualVec direction = panorama_direction(
          Dual((to_float(lane_numbers() + x) + 0.5f) * du, du, 0), Dual(grid.v_of(y), 0, dv));
      const Color color = lookup(direction, {.active = Mask(true), .filter = grid.filter});
      std::ranges::copy_n(finite(color.x + color.y + color.z).each().begin(),
                          std::min(lanes, grid.width - x),
                          &brightness[static_cast<std::size_t>(y) * grid.width + x]);
    }
  });
  // A picture's infinities are read as 10²⁰, and a cell may average some hundreds of texels.
  const auto brightest = std::ranges::max_element(brightness);
  if (*brightest > 1e16f) {
    const auto [row, column] =
        std::div(static_cast<int>(brightest - brightness.begin()), grid.width);
    const float u = (static_cast<float>(column) + 0.5f) * du;
    throw KeyError(look_.is_globe ? "background" : "color",
                   "this panorama is infinitely bright near u = {:.3f}, v = {:.3f}, which would "
                   "turn the whole picture white; clamp its values",
                   look_.is_globe ? std::fmod(1.5f - u, 1.0f) : u, grid.v_of(row));
  }
  turn_into_weights(brightness, grid);
  distribution_.emplace(grid.width, grid.height, brightness);
}

Color Environment::lookup(const DualVec& direction, Lookup how) const {
  how.is_panorama = !look_.is_globe;
  return max(evaluate_toward(look_.color, direction,
                             look_.is_globe ? spherical_mapper() : panorama_mapper(), how),
             Color::all(0));
}

Color Environment::radiance(const Vec3& direction, Mask active) const {
  if (!distribution_) return broadcast(max(look_.color.constant, Vec3f::all(0)) * look_.intensity);
  return lookup(to_world_.transposed(direction).as<Dual>(), {.active = active, .filter = false}) *
         look_.intensity;
}

Color Environment::seen(const DualVec& direction, const Lookup& how) const {
  const Color color = lookup(to_world_.transposed(direction), how) * look_.intensity;
  return look_.sun ? color + look_.sun->radiance(value_of(direction)) : color;
}

LightSample Environment::sample(const Receiver& receiver, const Vec3& random) const {
  LightSample light;
  if (distribution_) {
    const Vec3 uv = distribution_->sample(random);
    light.direction = to_world_.vector(panorama_direction(uv.x, uv.y));
    light.pdf = by_solid_angle(distribution_->pdf(uv), light.direction);
  } else {
    light.direction = cosine_weighted(receiver.normal, random);
    light.pdf = pdf(receiver.normal, light.direction);
  }
  light.color =
      only(light.pdf > 1e-12f, radiance(light.direction, receiver.active) / (pi * light.pdf));
  return light;
}

Float Environment::pdf(const Vec3& normal, const Vec3& direction) const {
  if (!distribution_) return cosine_weighted_pdf(dot(normal, direction));
  const Vec3 uv = value_of(panorama_coordinates(to_world_.transposed(direction).as<Dual>()));
  return by_solid_angle(distribution_->pdf(uv), direction);
}

template <>
Type<Light> declare<Light, "environment">() {
  return {
      make_environment,
      {.summary = "Light from every direction, such as an HDR panorama. A camera that looks along "
                  "−z sees the middle of the picture.",
       .formula = "u = 0.5 + atan2(x, −z)/2π;  v = 0.5 + asin(y)/π",
       .example = R"({"type": "environment", "color": {"type": "clouds"}, "intensity": 1.5})",
       .keys =
           Keys{
               {"color", Kind::texture, "1", "the radiance in each direction"},
               {"rotate", Kind::number, "0",
                "its rotation about the y axis, in degrees, anticlockwise as seen from above"},
           } +
           Environment::keys()}};
}

}  // namespace veneer
