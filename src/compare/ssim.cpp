#include "compare/ssim.hpp"

#include <algorithm>

#include "compare/plane.hpp"

namespace veneer {
namespace {

constexpr int ssim_radius = 5;

Plane product(const Plane& a, const Plane& b) {
  Plane result(a.width(), a.height());
  for (int y = 0; y < a.height(); ++y) {
    for (int x = 0; x < a.width(); ++x) result.at(x, y) = a.at(x, y) * b.at(x, y);
  }
  return result;
}

double sum_of_ssim(const Plane& a, const Plane& b) {
  static const Kernel window = normalized(gaussian_kernel(1.5, ssim_radius));
  const auto local_mean = [](const Plane& plane) { return filter(plane, window, window); };
  const Plane mean_a = local_mean(a);
  const Plane mean_b = local_mean(b);
  const Plane mean_aa = local_mean(product(a, a));
  const Plane mean_bb = local_mean(product(b, b));
  const Plane mean_ab = local_mean(product(a, b));

  // These keep dark and flat regions from dividing by zero.
  constexpr double c1 = 0.01 * 0.01;
  constexpr double c2 = 0.03 * 0.03;
  double sum = 0;
  for (int y = 0; y < mean_a.height(); ++y) {
    for (int x = 0; x < mean_a.width(); ++x) {
      const double mu_a = mean_a.at(x, y);
      const double mu_b = mean_b.at(x, y);
      const double squares = mu_a * mu_a + mu_b * mu_b;
      const double variances = mean_aa.at(x, y) - squares + mean_bb.at(x, y);
      const double covariance = mean_ab.at(x, y) - mu_a * mu_b;
      sum += (2 * mu_a * mu_b + c1) * (2 * covariance + c2) / ((squares + c1) * (variances + c2));
    }
  }
  return sum;
}

}  // namespace

double mean_ssim(const ShownPair& pair) {
  // Only windows that lie wholly inside count, unless the picture is too small to hold one.
  const int width = pair.reference.width();
  const int height = pair.reference.height();
  const int border = std::min(width, height) > 2 * ssim_radius ? ssim_radius : 0;
  const PixelPatch area{border, border, width - 2 * border, height - 2 * border};
  const double sum = sum_over_patches(area, [&](const PixelPatch& patch) {
    const auto a = color_planes(pair.reference, patch, ssim_radius, seen_color);
    const auto b = color_planes(pair.test, patch, ssim_radius, seen_color);
    return sum_of_ssim(a[0], b[0]) + sum_of_ssim(a[1], b[1]) + sum_of_ssim(a[2], b[2]);
  });
  return sum / (3.0 * area.width * area.height);
}

}  // namespace veneer
