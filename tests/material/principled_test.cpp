#include <tbb/task_arena.h>

#include "material/stage.hpp"

namespace veneer::test {
namespace {

Shot ball_in_furnace(const std::string& material) {
  return {.objects = made_of(material, R"("sphere")"),
          .lights = white_environment,
          .camera = looking({0, 0, 5}, {0, 0, 0}, 2),
          .width = 16,
          .spp = 32,
          .filter = true};
}

TEST_CASE("any white principled ball vanishes in a white environment") {
  const double roughness = GENERATE(0.0, 0.15, 0.5, 1.0);
  const double metallic = GENERATE(0.0, 0.5, 1.0);
  const double transmission = GENERATE(0.0, 0.5, 1.0);
  const double clearcoat = GENERATE(0.0, 1.0);
  const double anisotropy = GENERATE(0.0, 0.8);
  const std::string material = filled(
      R"({"type": "principled", "color": 1, "roughness": $, "metallic": $, "transmission": $,
          "clearcoat": $, "anisotropy": $})",
      roughness, metallic, transmission, clearcoat, anisotropy);
  CAPTURE(material);
  CHECK(level_of(under("path", ball_in_furnace(material))) == Approx(1).epsilon(0.015));
  // Where glass is mixed with matte, light gets in or out by a diffuse bounce.
  if (transmission != 0.5)
    CHECK(level_of(under("whitted", ball_in_furnace(material))) == Approx(1).epsilon(0.015));
}

TEST_CASE("sheets, cut-outs and patterns of white materials vanish too") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string material = GENERATE(
      R"({"type": "mirror"})", R"({"type": "glass", "thin": true})",
      R"({"type": "glass", "thin": true, "roughness": 0.4})", R"({"type": "glass", "ior": 0.7})",
      R"({"type": "glass", "opacity": 0.5})",
      R"({"type": "glass", "roughness": {"type": "noise"}})",
      R"({"type": "checker", "even": {"type": "glass"}, "odd": {"type": "metal", "color": 1}})",
      R"({"type": "mix", "amount": 0.5, "first": {"type": "mirror"}, "second": {"type": "principled", "color": 1}})");
  CAPTURE(integrator, material);
  CHECK(level_of(under(integrator, ball_in_furnace(material))) == Approx(1).epsilon(0.01));
}

TEST_CASE(
    "lit and seen along its normal, a white metal shows 1/(4α²), and a dielectric F0 of that") {
  const std::string integrator = GENERATE(any_integrator());
  const double roughness = GENERATE(0.05, 0.1, 0.2, 0.3);
  const auto peak = [&](const std::string& keys) {
    const std::string material = filled(R"({"type": "principled", $})", filled(keys, roughness));
    return level_of(
        under(integrator, {.objects = made_of(material, wall_at(0)), .lights = light_along_view}));
  };
  CAPTURE(integrator, roughness);
  const double ggx = 1 / (4 * std::pow(roughness, 4));
  CHECK(peak(R"("roughness": $, "color": 1, "metallic": 1)") == Approx(ggx).epsilon(0.012));
  CHECK(peak(R"("roughness": $, "color": 0)") == Approx(0.04 * ggx).epsilon(0.001));
  CHECK(peak(R"("roughness": $, "color": 0, "ior": 2)") == Approx(ggx / 9).epsilon(0.001));
  CHECK(peak(R"("clearcoat_roughness": $, "color": 0, "ior": 1, "clearcoat": 0.5)") ==
        Approx(0.02 * ggx).epsilon(0.001));
}

TEST_CASE("a highlight away from its peak follows F·D·G/(4·N·V), with its anisotropy") {
  const std::string integrator = GENERATE(any_integrator());
  const double anisotropy = GENERATE(0.0, 0.6);
  const double degrees = GENERATE(0.0, 90.0, 30.0);
  const Vec3d view = normalize(Vec3d{2, 1, 1});
  const Vec3d light = normalize(Vec3d{-1, -1.5, 0.8});
  const Shot shot{
      .objects = made_of(filled(R"({"type": "principled", "color": 0, "roughness": 0.5,
                                    "anisotropy": $, "anisotropy_rotation": $})",
                                anisotropy, degrees),
                         R"("quad", "origin": [-1, -1, 0], "u": [2, 0, 0], "v": [0, 2, 0])"),
      .lights = filled(R"({"type": "directional", "direction": [$, $, $]})", -light.x, -light.y,
                       -light.z),
      .camera = looking(view, {0, 0, 0})};

  // As in glTF's KHR_materials_anisotropy, with Fresnel's equations for F.
  const double across = 0.25;
  const double along = across + (1 - across) * anisotropy * anisotropy;
  const double angle = degrees * half_turn / 180;
  const auto local = [&](const Vec3d& w) {
    return Vec3d{w.x * std::cos(angle) + w.y * std::sin(angle),
                 w.y * std::cos(angle) - w.x * std::sin(angle), w.z};
  };
  const Vec3d h = local(normalize(view + light));
  const double d =
      1 / (half_turn * along * across *
           std::pow(std::pow(h.x / along, 2) + std::pow(h.y / across, 2) + h.z * h.z, 2));
  const auto lambda = [&](const Vec3d& w) {
    return (std::sqrt(1 + (std::pow(along * w.x, 2) + std::pow(across * w.y, 2)) / (w.z * w.z)) -
            1) /
           2;
  };
  const double g = 1 / (1 + lambda(local(view)) + lambda(local(light)));
  const double incident = std::acos(dot(local(view), h));
  const double bent = std::asin(std::sin(incident) / 1.5);
  const double f = (std::pow(std::sin(incident - bent) / std::sin(incident + bent), 2) +
                    std::pow(std::tan(incident - bent) / std::tan(incident + bent), 2)) /
                   2;
  CAPTURE(integrator, anisotropy, degrees);
  CHECK(level_of(under(integrator, shot)) ==
        Approx(half_turn * f * d * g / (4 * view.z)).epsilon(0.001));
}

TEST_CASE(
    "a polished metal reflects its colour head-on, and a dielectric gives its diffuse the rest") {
  const std::string integrator = GENERATE(any_integrator());
  const auto seen = [&](const std::string& material, const std::string& lights) {
    return mean_of(
        under(integrator, {.objects = made_of(material, wall_at(0)), .lights = lights}).picture());
  };
  const Vec3d gold =
      seen(R"({"type": "metal", "preset": "gold", "roughness": 0})", white_environment);
  CHECK(length(gold - Vec3d{1, 0.766, 0.336}) < 1e-4);
  CHECK(seen(R"({"type": "mirror"})", white_environment).x == Approx(1));
  CHECK(seen(R"({"type": "principled", "color": 0.5, "roughness": 0})", light_along_view).x ==
        Approx(0.5 * 0.96));
  CHECK(seen(R"({"type": "principled", "color": 0.5, "roughness": 0, "clearcoat": 1,
                 "clearcoat_roughness": 0})",
             light_along_view)
            .x == Approx(0.5 * 0.96 * 0.96));
}

TEST_CASE("each key of principled takes a texture") {
  const auto [key, first, second] =
      GENERATE(table<std::string, double, double>({{"color", 0.2, 0.9},
                                                   {"metallic", 0, 1},
                                                   {"roughness", 0, 0.7},
                                                   {"ior", 1.2, 2.2},
                                                   {"transmission", 0, 1},
                                                   {"absorption", 0.1, 1},
                                                   {"absorption_distance", 0.1, 5},
                                                   {"clearcoat", 0, 1},
                                                   {"clearcoat_roughness", 0.1, 0.8},
                                                   {"anisotropy", 0, 0.9},
                                                   {"anisotropy_rotation", 0, 90},
                                                   {"emission", 0, 1},
                                                   {"opacity", 0.2, 1}}));
  const auto level = [&, key = key](const std::string& value, double x) {
    std::string keys = filled(R"("$": $)", key, value);
    for (const std::string other : {"transmission", "absorption", "clearcoat", "anisotropy"}) {
      if (other != key) keys += filled(R"(, "$": 0.5)", other);
    }
    return level_of(
        {.objects = made_of(filled(R"({"type": "principled", $})", keys), slab(-0.1, 0)),
         .lights = R"({"type": "directional", "direction": [0.3, 0, -1]})",
         .camera = looking({x, 0, 5}, {x, 0, 0}),
         .background = "0.5",
         .spp = 16});
  };
  const std::string checker = filled(
      R"({"type": "checker", "even": $, "odd": $, "scale": 0.02, "mapping": {"type": "planar"},
          "uv_transform": [{"translate": [0, 0.5, 0.5]}]})",
      first, second);
  CAPTURE(key);
  CHECK(std::abs(level(std::to_string(first), 25) - level(std::to_string(second), 25)) > 1e-3);
  CHECK(level(checker, 25) == Approx(level(std::to_string(first), 25)).epsilon(1e-4));
  CHECK(level(checker, -25) == Approx(level(std::to_string(second), -25)).epsilon(1e-4));
}

TEST_CASE("the three strategies agree on rough metal and rough glass beside a lamp") {
  const std::string material =
      GENERATE(R"({"type": "metal", "roughness": 0.4, "anisotropy": 0.5})",
               R"({"type": "glass", "roughness": 0.5})",
               R"({"type": "glass", "roughness": 0.5, "thin": true})",
               R"({"type": "principled", "clearcoat": 1, "clearcoat_roughness": 0.3})");
  const Shot shot{.objects = made_of(material, slab(-0.2, 0)) +
                             lamp(R"("sphere", "center": [1.5, 0, 2])") + "," +
                             lamp(R"("sphere", "center": [0, 1, -2])"),
                  .width = 4,
                  .spp = 8192};
  const double by_both = level_of(under("path", shot));
  CAPTURE(material);
  CHECK(by_both > 0.05);
  for (const char* strategy : {"light", "bsdf"}) {
    CHECK(level_of(under("path", shot, filled(R"("strategy": "$")", strategy))) ==
          Approx(by_both).epsilon(0.02));
  }
}

const std::string steep_relief = R"({"type": "noise", "scale": 6}, "bump_height": 0.15)";

TEST_CASE("bumps and normal maps leave no black patches at grazing angles") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string type =
      GENERATE(R"("mirror")", R"("metal", "color": 1)", R"("principled", "color": 1)",
               R"("glass", "thin": true)", R"("lambertian", "color": 1)",
               R"("phong", "color": 0, "ks": 0, "reflect": 1)");
  const std::string relief =
      GENERATE(R"("bump": )" + steep_relief, R"("normal_map": [0.5, 0.2, 0.9])",
               R"("normal_map": [0.5, 0.8, 0.9])");
  const Shot shot{.objects = made_of(filled(R"({"type": $, $})", type, relief), R"("plane")"),
                  .lights = white_environment,
                  .camera = looking({0, 0.3, 6}, {0, 0, 0}, 0.2),
                  .width = 12,
                  .spp = 64,
                  .filter = true};
  CAPTURE(integrator, type, relief);
  // Under `whitted`, a tilted matte surface does lose the part of its sky that the ground hides.
  CHECK(pixels_off(under(integrator, shot).picture(), grey(1), 0.3) == 0);
}

TEST_CASE("bumps do not trap light inside glass") {
  const std::string integrator = GENERATE(any_integrator());
  CHECK(level_of(under(integrator, ball_in_furnace(R"({"type": "glass", "bump": )" + steep_relief +
                                                   "}"))) == Approx(1).epsilon(0.02));
}

TEST_CASE("bumps let no light through from behind a surface") {
  const std::string integrator = GENERATE(any_integrator());
  const std::string type = GENERATE("mirror", "metal", "principled", "lambertian", "phong");
  const Shot shot{
      .objects = made_of(filled(R"({"type": "$", "bump": $})", type, steep_relief), R"("plane")") +
                 lamp(R"("sphere", "center": [0, -1.1, -3])"),
      .lights = R"({"type": "directional", "direction": [0, 0.1, 1]})",
      .camera = looking({0, 1, 6}, {0, 0, 0}, 1),
      .width = 12,
      .spp = 16,
      .filter = true};
  CAPTURE(integrator, type);
  CHECK(level_of(under(integrator, shot)) == 0);
}

TEST_CASE("pictures of rough and nested glass are the same for any threads or crop") {
  const Shot shot =
      under(GENERATE(any_integrator()),
            {.objects = made_of(R"({"type": "checker", "even": {"type": "metal"}, "odd": 0.5})",
                                R"("plane")") +
                        made_of(R"({"type": "glass", "absorption": [1, 0.5, 0.2]})",
                                R"("box", "min": [-1, 0, -1], "max": [1, 1, 1])") +
                        made_of(R"({"type": "glass", "ior": 1.2, "roughness": {"type": "noise"}})",
                                R"("sphere", "center": [0, 1, 0], "radius": 0.7)"),
             .lights = R"({"type": "sky", "samples": 1})",
             .camera = looking({2, 3, 5}, {0, 0.7, 0}, 3),
             .width = 40,
             .spp = 2,
             .filter = true});
  const Image whole = shot.picture();
  const Region crop{13, 7, 17, 22};
  CHECK(pixels_off(
            shot.picture({.depth = Depth::real, .crop = crop}),
            [&](int x, int y) { return rgb(whole, x + crop.x, y + crop.y); }, 0) == 0);
  CHECK(pixels_off(tbb::task_arena(1).execute([&] { return shot.picture(); }), whole, 0) == 0);
}

}  // namespace
}  // namespace veneer::test
