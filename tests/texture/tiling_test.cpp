#include "support/catch.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

/// Diamond's published blend of `coordinates`, given each patch's angle.
Vec3d published_diamond(const Vec3d& p, const std::function<double(const Vec3d& q)>& angle,
                        double offset = 1.3, double falloff = 8) {
  const Vec3d flat{p.x, p.y, 0};
  const Vec3d corner = floor(flat + Vec3d{0.5, 0.5, 0});
  const Vec3d center = floor(flat) + Vec3d{0.5, 0.5, 0};
  const auto sample = [&](const Vec3d& q) {
    const Vec3d d = p - q;
    const double theta = angle(q);
    return q + Vec3d{d.x * std::cos(theta) - d.y * std::sin(theta),
                     d.x * std::sin(theta) + d.y * std::cos(theta), p.z};
  };
  const auto distance2 = [&](const Vec3d& q) { return dot(flat - q, flat - q); };
  const double beta = clamped((distance2(center) * offset - distance2(corner)) * falloff);
  return sample(center) * (1 - beta) + sample(corner) * beta;
}

double published_angle(const Vec3d& q) {
  return 2 * half_turn *
         fraction(443.897 * q.x + 441.423 * q.y + q.x * (q.x + 19.19) + q.y * (q.y + 19.19));
}

std::string tiling(const std::string& keys,
                   const std::string& inner = R"({"type": "coordinates"})") {
  return filled(R"({$, "texture": $})", keys, inner);
}

}  // namespace

TEST_CASE("diamond has the published blend and hash") {
  const std::string published = R"("type": "diamond", "blend": "linear", "hash": "linear")";
  CHECK(error_from(tiling(published),
                   [](const Vec3d& p) { return published_diamond(p, published_angle); }) < 1e-5);
  CHECK(error_from(tiling(published + R"(, "rotation": 0.3, "offset": 0.9, "falloff": 3,
                                         "scale": 64)"),
                   [](const Vec3d& p) {
                     const auto angle = [](const Vec3d& q) { return 0.3 * published_angle(q); };
                     return published_diamond(p * 64.0, angle, 0.9, 3);
                   }) < 1e-4);
}

TEST_CASE("diamond's integer hash gives each patch one angle, with no rows") {
  const std::string diamond = tiling(R"("type": "diamond", "blend": "linear", "seed": 3)");
  std::vector<Vec3d> beside_points;
  beside_points.reserve(std::size_t{32} * 32);
  for (int i = 0; i < 32 * 32; ++i) {
    beside_points.push_back(Vec<int>{i % 32 - 16, i / 32 - 16, 0} * 0.5 + Vec3d{0.125, 0, 0});
  }
  const std::vector<Vec3d> turned = colors_at(diamond, beside_points);
  const auto angle = [&](const Vec3d& q) {
    const Vec3d d = turned[static_cast<int>((2 * q.y + 16) * 32 + 2 * q.x + 16)] - q;
    return std::atan2(d.y, d.x);
  };
  CHECK(error_from(diamond, [&](const Vec3d& p) { return published_diamond(p, angle); }) < 2e-5);

  // Steps between neighbours are all alike with the published hash. Here they cancel out.
  Vec3d steps = grey(0);
  for (int i = 0; i < 225; ++i) {
    const Vec3d q = Vec<int>{i % 15 - 8, i / 15 - 8, 0}.as<double>();
    const double step = angle(q + Vec3d{1, 0, 0}) - angle(q);
    steps += Vec3d{std::cos(step), std::sin(step), 0};
  }
  CHECK(length(steps) / 225 < 0.2);
  CHECK(error_between(diamond, tiling(R"("type": "diamond", "blend": "linear", "seed": 4)")) > 0.1);
}

TEST_CASE("the default tilings keep a texture's mean and contrast, and have no seams") {
  const std::string keys = GENERATE(R"("type": "diamond")", R"("type": "hex_tiling")");
  const std::string noise = R"({"type": "noise", "scale": 3.7, "colors": [0, 1]})";
  const auto mean_and_swing = [](const std::string& texture) {
    double sum = 0;
    double squares = 0;
    for (const Vec3d& color : colors_at(texture, scattered(4000, 20))) {
      sum += color.x / 4000;
      squares += color.x * color.x / 4000;
    }
    return std::pair(sum, std::sqrt(squares - sum * sum));
  };
  const auto [mean, swing] = mean_and_swing(tiling(keys, noise));
  CHECK(mean == Approx(0.5).margin(0.01));
  CHECK(swing == Approx(mean_and_swing(noise).second).epsilon(0.05));

  // Lines that cross the lattice, passing close to where four diamonds meet.
  for (const double v : {-0.49, 0.02, 0.3}) {
    std::vector<Vec3d> line(4000);
    for (int i = 0; i < 4000; ++i) line[i] = {i / 2000.0 - 1, v, 0};
    const std::vector<Vec3d> colors = colors_at(tiling(keys, noise), line);
    double jump = 0;
    for (int i = 1; i < 4000; ++i) jump = std::max(jump, gap(colors[i], colors[i - 1]));
    CHECK(jump < 0.02);
  }
}

TEST_CASE("triplanar blends three upright projections by the normal") {
  const Vec3d n = normalize(GENERATE(Vec3d{1, 2, 3}, Vec3d{-2, -1, -1.5}));
  const Vec3d side{n.x > 0 ? 1.0 : -1.0, n.y > 0 ? 1.0 : -1.0, n.z > 0 ? 1.0 : -1.0};
  const Vec3d weight = abs(n * n * n);
  const Vec3d expected =
      (Vec3d{-side.x * n.z, n.y, 0} * weight.x + Vec3d{n.x, -side.y * n.z, 0} * weight.y +
       Vec3d{side.z * n.x, n.y, 0} * weight.z) *
      (2 / dot(weight, grey(1)));
  const std::string texture = tiling(R"("type": "triplanar", "sharpness": 3, "scale": 2)",
                                     R"({"type": "coordinates", "scale": [1, 1, 0]})");
  const Shot shot{.objects = filled(R"({"type": "sphere", "center": [0, 0, 0], "radius": 1,
                                        "material": $})",
                                    glowing(texture)),
                  .camera = looking(n * 3.0, n)};
  CHECK(gap(shot.color(), expected) < 1e-5);
}

TEST_CASE("bumps and normals turn with the patch or the transform that holds them") {
  const std::string keys = GENERATE(
      R"("type": "diamond", "seed": 2)", R"("type": "diamond", "blend": "linear", "seed": 5)",
      R"("type": "hex_tiling", "seed": 2)", R"("type": "triplanar")",
      R"("type": "diamond", "uv_transform": [{"scale": [-1, 1, 1]}])",
      R"("type": "triplanar", "uv_transform": [{"rotate": 50, "axis": [0, 0, 1]}])");
  CAPTURE(keys);
  // The origin is the middle of a patch. The inner texture's u grows along `uphill`.
  const auto u =
      colors_at(tiling(keys), {{0.02, 0, 0}, {-0.02, 0, 0}, {0, 0.02, 0}, {0, -0.02, 0}});
  const Vec3d uphill = normalize(Vec3d{u[0].x - u[1].x, u[2].x - u[3].x, 0});
  const auto normal_with = [&](const char* key, const std::string& inner) {
    return rgb(Shot{.objects = filled(R"({"type": "plane", "point": [0, 0, 0], "normal": [0, 0, 1],
                        "material": {"type": "lambertian", "bump_height": 0.75, "$": $}})",
                                      key, tiling(keys, inner))}
                   .aov(Aov::normal));
  };
  CHECK(gap(normal_with("normal_map", "[0.8, 0.5, 0.9]"), uphill * 0.6 + Vec3d{0, 0, 0.8}) < 0.005);
  const std::string height_u = R"({"type": "coordinates", "uv_transform":
      [{"matrix": [1, 0, 0, 0,  1, 0, 0, 0,  1, 0, 0, 0,  0, 0, 0, 1]}]})";
  CHECK(gap(normal_with("bump", height_u), uphill * -0.6 + Vec3d{0, 0, 0.8}) < 0.005);
}

}  // namespace veneer::test
