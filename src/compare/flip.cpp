#include "compare/flip.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

namespace veneer {
namespace {

using Color = std::array<float, 3>;

constexpr double pixels_per_degree = 67;
constexpr int flip_radius = 10;  ///< three deviations of the widest blur

// CIE XYZ, divided by that of white so that white is (1, 1, 1).

Color xyz_from_rgb(const Color& rgb) {
  const auto [r, g, b] = rgb;
  return {(0.4123866f * r + 0.3575915f * g + 0.1804505f * b) / 0.9504286f,
          0.2126368f * r + 0.7151830f * g + 0.0721802f * b,
          (0.0193306f * r + 0.1191972f * g + 0.9503726f * b) / 1.0889004f};
}

Color rgb_from_xyz(const Color& xyz) {
  const float x = xyz[0] * 0.9504286f;
  const float y = xyz[1];
  const float z = xyz[2] * 1.0889004f;
  return {3.2410033f * x - 1.5373990f * y - 0.4986159f * z,
          -0.9692243f * x + 1.8759301f * y + 0.0415542f * z,
          0.0556394f * x - 0.2040112f * y + 1.0571489f * z};
}

/// L*a*b*, with a and b shrunk in the dark, where colours are harder to tell apart (Hunt).
Color hunt_lab(const Color& rgb) {
  Color f = xyz_from_rgb(rgb);
  constexpr float knee = 6.0f / 29;
  for (float& t : f) t = t > knee * knee * knee ? std::cbrt(t) : t / (3 * knee * knee) + 4.0f / 29;
  const float lightness = 116 * f[1] - 16;
  const float hunt = 0.01f * lightness;
  return {lightness, hunt * 500 * (f[0] - f[1]), hunt * 200 * (f[1] - f[2])};
}

float length_of(float x, float y) { return std::sqrt(x * x + y * y); }

/// The HyAB distance, compressed.
float color_distance(const Color& rgb_a, const Color& rgb_b) {
  const Color a = hunt_lab(rgb_a);
  const Color b = hunt_lab(rgb_b);
  return std::pow(std::abs(a[0] - b[0]) + length_of(a[1] - b[1], a[2] - b[2]), 0.7f);
}

/// Spreads the lowest 40% of the distances over 0..0.95, and the rest over 0.95..1.
float color_error(const Color& a, const Color& b) {
  if (a == b) return 0;
  static const float farthest = color_distance({0, 1, 0}, {0, 0, 1});
  const float share = color_distance(a, b) / farthest;
  return share < 0.4f ? share * (0.95f / 0.4f) : 0.95f + (share - 0.4f) * (0.05f / 0.6f);
}

/// One term of a contrast sensitivity function, as a blur: a·√(π/b)·exp(-π²·degrees²/b).
struct EyeBlur {
  EyeBlur(double a, double b) {
    const Kernel bell =
        gaussian_kernel(std::sqrt(b / 2) / std::numbers::pi * pixels_per_degree, flip_radius);
    const double sum = std::accumulate(bell.begin(), bell.end(), 0.0);
    volume = static_cast<float>(a * std::sqrt(std::numbers::pi / b) * sum * sum);
    kernel = normalized(bell);
  }
  Plane operator()(const Plane& plane) const { return filter(plane, kernel, kernel); }

  Kernel kernel;
  float volume;  ///< its weight beside another term
};

/// A Gaussian as wide as the eye's edge detectors (0.082 degrees), or its derivative of an order.
Kernel feature_kernel(int order) {
  constexpr double sigma = 0.5 * 0.082 * pixels_per_degree;
  Kernel kernel = gaussian_kernel(sigma, flip_radius);
  for (int x = -flip_radius; x <= flip_radius; ++x) {
    const std::array factors{1.0, -x / sigma, x * x / (sigma * sigma) - 1};
    const bool inside = std::abs(x) <= std::ceil(3 * sigma);
    kernel[x + flip_radius] *= inside ? static_cast<float>(factors[order]) : 0;
  }
  return normalized(kernel);
}

/// How strongly each pixel is an edge (order 1) or a point (order 2).
Plane feature_strength(const Plane& luminance, int order) {
  static const std::array kernels{feature_kernel(0), feature_kernel(1), feature_kernel(2)};
  Plane strength = filter(luminance, kernels[order], kernels[0]);
  const Plane down = filter(luminance, kernels[0], kernels[order]);
  for (int y = 0; y < down.height(); ++y) {
    for (int x = 0; x < down.width(); ++x) {
      strength.at(x, y) = length_of(strength.at(x, y), down.at(x, y));
    }
  }
  return strength;
}

/// Luminance, red-green and blue-yellow. The paper's YyCxCz also scales and offsets these, which
/// blurring leaves alone and the way back undoes.
std::array<Plane, 3> opponent_planes(const Image& shown, const PixelPatch& patch) {
  auto planes = color_planes(shown, patch, flip_radius, seen_light);
  for (int y = 0; y < planes[0].height(); ++y) {
    for (int x = 0; x < planes[0].width(); ++x) {
      const Color xyz = xyz_from_rgb({planes[0].at(x, y), planes[1].at(x, y), planes[2].at(x, y)});
      planes[0].at(x, y) = xyz[1];
      planes[1].at(x, y) = xyz[0] - xyz[1];
      planes[2].at(x, y) = xyz[1] - xyz[2];
    }
  }
  return planes;
}

struct EyeBlurs {
  EyeBlur luminance{1, 0.0047};
  EyeBlur red_green{1, 0.0053};
  EyeBlur blue_yellow_wide{34.1, 0.04};
  EyeBlur blue_yellow_narrow{13.5, 0.025};
};

/// What the eye makes of a patch of one picture.
struct Percept {
  Percept(const std::array<Plane, 3>& opponent, const EyeBlurs& blurs)
      : luminance(blurs.luminance(opponent[0])),
        red_green(blurs.red_green(opponent[1])),
        blue_yellow_wide(blurs.blue_yellow_wide(opponent[2])),
        blue_yellow_narrow(blurs.blue_yellow_narrow(opponent[2])),
        wide_share(blurs.blue_yellow_wide.volume /
                   (blurs.blue_yellow_wide.volume + blurs.blue_yellow_narrow.volume)),
        edges(feature_strength(opponent[0], 1)),
        points(feature_strength(opponent[0], 2)) {}

  Color color(int x, int y) const {
    const float grey = luminance.at(x, y);
    const float blue_yellow =
        wide_share * blue_yellow_wide.at(x, y) + (1 - wide_share) * blue_yellow_narrow.at(x, y);
    Color rgb = rgb_from_xyz({grey + red_green.at(x, y), grey, grey - blue_yellow});
    for (float& channel : rgb) channel = std::clamp(channel, 0.0f, 1.0f);
    return rgb;
  }

  Plane luminance;
  Plane red_green;
  Plane blue_yellow_wide;
  Plane blue_yellow_narrow;
  float wide_share;
  Plane edges;
  Plane points;
};

/// A difference in colour counts for more where edges or points differ too.
float flip_error(const Percept& a, const Percept& b, int x, int y) {
  const float features = std::max(std::abs(a.edges.at(x, y) - b.edges.at(x, y)),
                                  std::abs(a.points.at(x, y) - b.points.at(x, y)));
  const float feature_error = std::sqrt(features / std::numbers::sqrt2_v<float>);
  return std::pow(color_error(a.color(x, y), b.color(x, y)), 1 - feature_error);
}

}  // namespace

double measure_flip(const ShownPair& pair, Plane& errors) {
  const EyeBlurs blurs;
  const double sum =
      sum_over_patches({0, 0, errors.width(), errors.height()}, [&](const PixelPatch& patch) {
        const Percept reference(opponent_planes(pair.reference, patch), blurs);
        const Percept test(opponent_planes(pair.test, patch), blurs);
        double patch_sum = 0;
        for (int y = 0; y < patch.height; ++y) {
          for (int x = 0; x < patch.width; ++x) {
            const float error = flip_error(reference, test, x, y);
            errors.at(patch.left + x, patch.top + y) = error;
            patch_sum += error;
          }
        }
        return patch_sum;
      });
  return sum / errors.width() / errors.height();
}

}  // namespace veneer
