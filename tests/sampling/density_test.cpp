// Every `sample` must match its `pdf`.

#include "bsdf/scattering.hpp"
#include "sampling/chi_square.hpp"
#include "scene/load.hpp"
#include "support/catch.hpp"
#include "support/folders.hpp"
#include "support/shots.hpp"

namespace veneer::test {
namespace {

Vec3 unit(float x, float y, float z) { return normalize(Vec3{x, y, z}); }

TEST_CASE("the chi-square test passes a warp with its density, and fails it with another") {
  const Vec3 axis = unit(1, 2, -1);
  const auto draw = [&](const Vec3& random) { return cosine_weighted(axis, random); };
  CHECK(chi_square_score(draw, [&](const Vec3& d) { return cosine_weighted_pdf(dot(d, axis)); }) <
        4);
  CHECK(chi_square_score(draw,
                         [&](const Vec3& d) { return power_cosine_pdf(dot(d, axis), 1.1f); }) > 4);

  CHECK(
      chi_square_score([&](const Vec3& random) { return cosine_weighted_by_sphere(axis, random); },
                       [&](const Vec3& d) { return cosine_weighted_pdf(dot(d, axis)); }) < 4);

  const Cone cone{0.3f};
  CHECK(chi_square_score(
            [&](const Vec3& random) { return cone.uniform(axis, random); },
            [&](const Vec3& d) { return one_if(dot(d, axis) > 0.7f) / (2 * pi * 0.3f); }) < 4);
}

TEST_CASE("a BSDF draws rough directions with its pdf, among all its other ways") {
  const bool blinn = GENERATE(false, true);
  const float exponent = GENERATE(0.0f, 1.0f, 8.0f, 60.0f);
  const float slant = GENERATE(0.2f, 4.0f);
  CAPTURE(blinn, exponent, slant);
  Bsdf bsdf;
  bsdf.clear();
  bsdf.add({unit(0.3f, 0.1f, 1), Color::all(0.05f), Color::all(2), exponent, Mask(true),
            Mask(blinn), true});
  bsdf.add({unit(0, -0.4f, 1), Color::all(0.1f), Color::all(0), 1, Mask(true), Mask(false), false});
  bsdf.reflect = bsdf.transmit = Color::all(0.05f);
  bsdf.see_through = 0.2f;
  const Vec3 to_viewer = unit(slant, 0.1f, 1);
  const Scattering scattering(bsdf, to_viewer, {Mask(true), Mask(true), Mask(true), Mask(true)});
  const auto draw = [&](const Vec3& random) {
    const BsdfSample sample = scattering.sample(random, Mask(true));
    return only(sample.taken.rough, sample.to_light);
  };
  const auto pdf = [&](const Vec3& d) {
    const BsdfValue found = scattering.evaluate(d);
    return select(magnitude(found.value) > 0, found.pdf, 0.0f);
  };
  CHECK(chi_square_score(draw, pdf) < 4);
}

/// Also checks that each sample carries the density that `pdf` gives for it.
double score_of_light(const Light& light, const Receiver& receiver, const DirectionPdf& pdf) {
  int wrong = 0;
  const auto draw = [&](const Vec3& random) {
    const LightSample sample = light.sample(receiver, random);
    wrong += count((sample.pdf > 0) & !(abs(pdf(sample.direction) / sample.pdf - 1) < 0.02f));
    return only(sample.pdf > 0, sample.direction);
  };
  const double score = chi_square_score(draw, pdf);
  CHECK(wrong < 200);  // of 65,536; a ray that grazes a rim is ill-conditioned
  return score;
}

const Vec3 here = Vec3::all(0);
const Vec3 upward{0, 1, 0};

TEST_CASE("an environment draws directions with its pdf") {
  const std::string light = GENERATE(
      R"({"type": "environment"})", R"({"type": "sky", "elevation": 10})",
      R"({"type": "environment", "rotate": 50, "color": {"type": "image", "filename": "../tests/fuzz/six.ppm"}})",
      R"({"type": "environment", "color": {"type": "checker", "even": 9, "odd": 0.1, "scale": 5}})");
  CAPTURE(light);
  const Scene scene = load_scene_text(Shot{.lights = light}.text(), project_file("scenes")).scene;
  const Environment& environment = *scene.lights.environments.front();
  CHECK(score_of_light(environment, {Mask(true), here, here, upward},
                       [&](const Vec3& d) { return environment.pdf(upward, d); }) < 4);
}

TEST_CASE("lamps draw directions with their pdf, whatever their shapes and transforms") {
  const std::string shapes = GENERATE(
      R"({"type": "sphere", "center": [0, 1.6, 0.5]})",
      R"({"type": "quad", "origin": [-1, 2.5, -1], "u": [2, 0, 0.5], "v": [0, 0.5, 2]})",
      R"({"type": "quad", "origin": [-1, 0.4, -1], "u": [3, 0, 0.5], "v": [0, 0.1, 2]})",
      R"({"type": "triangle", "vertices": [[-2, 3, 0], [1, 2, 2], [1, 3, -2]]})",
      R"({"type": "triangle", "vertices": [[-2, 0.5, 0], [1, 0.4, 2], [1, 0.6, -2]]})",
      R"({"type": "disc", "center": [0.3, 1, 0], "normal": [1, 2, 0], "inner_radius": 0.4})",
      R"({"type": "box", "min": [0.5, 0.5, -2], "max": [2, 1.5, -0.4]})",
      R"({"type": "cylinder", "base": [1, 1, -1], "top": [2, 2, -1], "radius": 0.8})",
      R"({"type": "cone", "base": [0, 2.5, -1], "apex": [0.5, 0.8, -1]})",
      R"({"type": "sphere", "center": [2, 1, 0]}, {"type": "sphere", "center": [-2, 2, 0], "radius": 1.5},
         {"type": "quad", "origin": [-1, 0, -2], "u": [2, 0, 0], "v": [0, 1, 0]},
         {"type": "sphere", "center": [0, 0.4, 2], "radius": 0.7})",
      R"({"type": "sphere", "center": [1, 2, 1], "radius": 9})");
  const std::string transform =
      GENERATE("", R"({"scale": [-1.4, 0.8, 1]}, {"rotate": 25, "axis": [1, 0, 1]})");
  CAPTURE(shapes, transform);
  const Shot shot{
      .objects = filled(R"({"type": "group", "material": $, "transform": [$], "objects": [$]})",
                        glowing("2"), transform, shapes),
      .render = R"("integrator": "path")"};
  const Scene scene = load_scene_text(shot.text()).scene;
  const Receiver receiver{Mask(true), here, here, upward};
  const auto pdf = [&](const Vec3& direction) {
    const Rays rays{here, direction};
    return scene.lights.lamps->pdf(receiver, rays, scene.world->intersect(rays, Mask(true), false));
  };
  CHECK(score_of_light(*scene.lights.lamps, receiver, pdf) < 4);
}

}  // namespace
}  // namespace veneer::test
