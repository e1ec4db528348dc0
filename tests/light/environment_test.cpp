#include "image/convert.hpp"
#include "image/image_file.hpp"
#include "light/stage.hpp"
#include "support/data.hpp"

namespace veneer::test {
namespace {

std::string panorama_from(const std::filesystem::path& file, const std::string& more = {}) {
  return filled(R"({"type": "environment", "color": {"type": "image", "filename": $}, $})", file,
                more);
}

/// A grey float picture, 64 by 32, with another value in one texel.
std::filesystem::path write_panorama(const TempFolder& folder, float level, int x, int y,
                                     float other) {
  Image image(64, 32, Depth::real, Encoding::linear);
  std::ranges::fill(image.reals(), level);
  image.set_pixel(x, y, {other, other, other, 1});
  write_image(folder / "panorama.exr", image, {});
  return folder / "panorama.exr";
}

Shot under(const std::string& integrator, Shot shot) {
  shot.render = filled(R"("integrator": "$", $)", integrator, shot.render);
  return shot;
}

TEST_CASE("a direction reads the panorama the right way round, and rotate turns it") {
  const std::string integrator = GENERATE("whitted", "path");
  for (const Vec3d& toward : scattered(12, 1)) {
    const Vec3d d = normalize(toward);
    for (const double degrees : {0, 70}) {
      const Vec3d seen =
          under(integrator,
                {.lights = filled(
                     R"({"type": "environment", "color": {"type": "coordinates"}, "rotate": $})",
                     degrees),
                 .camera = looking(grey(0), d)})
              .color();
      CHECK(seen.x ==
            Approx(fraction(0.5 + std::atan2(d.x, -d.z) / (2 * half_turn) + degrees / 360))
                .margin(1e-4));
      CHECK(seen.y == Approx(0.5 + std::asin(d.y) / half_turn).margin(1e-4));
    }
  }
}

TEST_CASE("an environment adds to the background, or hides from the camera but still lights") {
  const std::string integrator = GENERATE("whitted", "path");
  const std::string hidden =
      R"({"type": "environment", "color": 0.5, "intensity": 3, "visible": false})";
  CHECK(level_of(under(integrator, {.lights = R"({"type": "environment", "color": 0.5})",
                                    .background = "0.25"})) == 0.75);
  CHECK(level_of(under(integrator, {.lights = hidden, .background = "0.25"})) == 0.25);
  CHECK(level_of(under(integrator, floor_under("", hidden))) == Approx(0.75).epsilon(1e-3));
  CHECK(
      level_of(under(
          integrator,
          {.objects =
               R"({"type": "sphere", "material": {"type": "phong", "color": 0, "ks": 0, "reflect": 1}})",
           .lights = hidden})) == 1.5);
}

TEST_CASE("a sun of one texel lights a floor by its solid angle, and casts a shadow") {
  const std::string integrator = GENERATE("whitted", "path");
  const TempFolder folder;
  const std::string light = panorama_from(write_panorama(folder, 0.1f, 32, 8, 1000));
  const double latitude = half_turn * (0.5 - 8.5 / 32);
  const double sun =
      999.9 * std::pow(half_turn / 32, 2) * std::cos(latitude) * std::sin(latitude) / half_turn;
  CHECK(level_of(under(integrator, floor_under("", light))) ==
        Approx(0.5 * (0.1 + sun)).epsilon(0.01));
  CHECK(level_of(under(integrator,
                       floor_under(R"({"type": "sphere", "center": [0, 3, -3], "material": 0})",
                                   light))) < 0.05);
}

TEST_CASE("a panorama's poles do not bleed into each other") {
  const TempFolder folder;
  const Shot up{
      .lights = panorama_from(folder.write("halves.ppm", "P3 1 2 255 255 255 255 0 0 0\n")),
      .camera = looking(grey(0), {0, 1, 0})};
  CHECK(level_of(up) == Approx(1));
}

/// The panorama's sun must be less than 16° high, and give most of the light.
void check_low_sun_is_clean(const std::filesystem::path& file) {
  Shot shot = floor_under("", panorama_from(file));
  shot.width = shot.height = 32;
  shot.spp = 16;
  CHECK(noise_of(path_traced(shot).picture()) < 0.06);
  CHECK(noise_of(shot.picture()) < 0.02);

  // Tinting the panorama must not blur its sun.
  Shot tinted = shot;
  tinted.lights = filled(
      R"({"type": "environment", "color": {"type": "multiply", "textures": [0.5, {"type": "image", "filename": $}]}})",
      file);
  CHECK(noise_of(path_traced(tinted).picture()) < 0.06);

  // A low wall all round hides the sun, and no sample may find it.
  const double lit = level_of(path_traced(shot));
  shot.objects += R"({"type": "cylinder", "top": [0, 0.3, 0], "capped": false, "material": 0})";
  const Image shadow = path_traced(shot).picture();
  CHECK(mean_of(shadow).x < 0.3 * lit);
  CHECK(noise_of(shadow) * mean_of(shadow).x < 0.04 * lit);
}

TEST_CASE("a small, low sun in an HDR file gives clean light and shadow at 16 samples") {
  // The sun is 4 texels square and about 8° high. Each value is exact in Radiance's format.
  constexpr float sun = 65536;
  Image image(1024, 512, Depth::real, Encoding::linear);
  fill_pixels(image, [&](int x, int y) {
    const float sky = x < 512 ? 0.125f : 0.375f;
    const float value = x / 4 == 150 && y / 4 == 58 ? sun : sky;
    return Rgba{value, value, value, 1};
  });
  const TempFolder folder;
  write_image(folder / "sunrise.hdr", image, {});
  check_low_sun_is_clean(folder / "sunrise.hdr");

  const double latitude = half_turn * (0.5 - 234.0 / 512);
  const double solid_angle = std::pow(4 * half_turn / 512, 2) * std::cos(latitude);
  CHECK(level_of(path_traced(floor_under("", panorama_from(folder / "sunrise.hdr")))) ==
        Approx(0.5 * (0.25 + sun * solid_angle * std::sin(latitude) / half_turn)).epsilon(0.01));
}

TEST_CASE("the sun in a photographed sunrise gives clean light and shadow at 16 samples") {
  const auto file = shared_data("hdri/sunrise.hdr", "the noise under a photographed sky");
  if (file) check_low_sun_is_clean(*file);
}

TEST_CASE("NaN and negative texels are dark, and an infinite one is refused") {
  const TempFolder folder;
  for (const float value : {std::nanf(""), -0.01f}) {
    CHECK(level_of(path_traced(
              floor_under("", panorama_from(write_panorama(folder, 1, 5, 5, value))))) ==
          Approx(0.5).epsilon(0.005));
  }
  CHECK_THROWS_WITH(
      floor_under("", panorama_from(write_panorama(folder, 1, 15, 7, infinity))).picture(),
      has_text("infinitely bright near u = 0.2") && has_text("scene:"));
  Shot behind = path_traced(floor_under(""));
  behind.background = filled(R"({"type": "image", "filename": $})", folder / "panorama.exr");
  CHECK_THROWS_WITH(behind.picture(), has_text("infinitely bright near u = 0.2"));
}

TEST_CASE("a panorama in the background gets a hint, and lights the scene under path") {
  const TempFolder folder;
  Shot shot = floor_under("");
  shot.background =
      filled(R"({"type": "image", "filename": $})", write_panorama(folder, 2, 0, 0, 2));
  CHECK_THAT(load_scene_text(shot.text()).warnings.at(0),
             has_text("mirror image") && has_text("environment"));
  CHECK(level_of(shot) == 0);
  CHECK(level_of(path_traced(shot)) == Approx(1).epsilon(0.005));
}

TEST_CASE("the sky has Preetham's zenith luminance, and its sun stands where it is put") {
  const std::string sky = R"({"type": "sky", "elevation": 60, "azimuth": 90, "turbidity": 3})";
  const auto toward = [&](const Vec3d& d) {
    return Shot{.lights = sky, .camera = looking(grey(0), d)}.color();
  };
  const Vec3d zenith = toward({0, 1, 0});
  // (4.0453·3 − 4.9710)·tan((4/9 − 3/120)·(π − π/3)) − 0.2155·3 + 2.4192 kcd/m², where 36 is white.
  CHECK(luminance(zenith.x, zenith.y, zenith.z) == Approx(10.413 / 36).epsilon(0.005));
  CHECK(zenith.z > 1.5 * zenith.x);
  CHECK(toward({1, std::sqrt(3), 0}).x > 10'000);
  CHECK(toward({1, 1.8, 0}).x < 2);
}

TEST_CASE("daylight is about white at noon and red at dusk, under both integrators") {
  const Shot noon = floor_under("", R"({"type": "sky", "elevation": 70})");
  CHECK(level_of(noon) == Approx(0.5).epsilon(0.2));
  CHECK(level_of(path_traced(noon)) == Approx(level_of(noon)).epsilon(0.003));
  const Vec3d wall = Shot{.objects = R"({"type": "plane", "normal": [0, 0, 1]})",
                          .lights = R"({"type": "sky", "elevation": 5, "azimuth": 180})",
                          .spp = 64}
                         .color();
  CHECK(wall.x > 2 * wall.z);
}

}  // namespace
}  // namespace veneer::test
