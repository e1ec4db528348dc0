#include "support/shots.hpp"

#include "support/scenes.hpp"
#include "texture/texture.hpp"

namespace veneer::test {
namespace {

const std::vector<Vec3d>& usual_points() {
  static const std::vector<Vec3d> points = scattered(400, 3);
  return points;
}

}  // namespace

std::string looking(const Vec3d& from, const Vec3d& at, double height) {
  return filled(R"("type": "orthographic", "position": $, "look_at": $, "height": $)", from, at,
                height);
}

std::string glowing(const std::string& texture) {
  return filled(R"({"type": "lambertian", "color": 0, "emission": $})", texture);
}

std::string Shot::text() const {
  return filled(R"({"objects": [$], "lights": [$], $ "ambient": $, "background": $,
                    "render": {"resolution": [$, $], "spp": $, "texture_filtering": $, $}})",
                objects, lights, camera.empty() ? "" : filled(R"("camera": {$},)", camera), ambient,
                background, width, height, spp, filter, render);
}

Image picture_from(const std::string& scene, const PictureOptions& options) {
  return render_picture(load_scene_text(scene, project_file("scenes")).scene, options).image;
}

Vec3d Shot::color() const { return rgb(picture()); }

Vec3d rgb(const Image& image, int x, int y) {
  const Rgba pixel = image.pixel(x, y);
  return {pixel[0], pixel[1], pixel[2]};
}

int pixels_off(const Image& image, const std::function<Vec3d(int x, int y)>& expected,
               double margin) {
  int off = 0;
  for (int y = 0; y < image.height(); ++y) {
    for (int x = 0; x < image.width(); ++x) {
      off += gap(rgb(image, x, y), expected(x, y)) > margin ? 1 : 0;
    }
  }
  return off;
}

int pixels_off(const Image& image, const Image& expected, double margin) {
  return pixels_off(
      image, [&](int x, int y) { return rgb(expected, x, y); }, margin);
}

int pixels_off(const Image& image, const Vec3d& expected, double margin) {
  return pixels_off(
      image, [&](int /*x*/, int /*y*/) { return expected; }, margin);
}

std::vector<Vec3d> colors_at(const std::string& texture, const std::vector<Vec3d>& points,
                             double time) {
  const Shot holder{.background = texture, .render = filled(R"("time": $)", time)};
  const Slot slot = load_scene_text(holder.text(), project_file("scenes")).scene.background;
  std::vector<Vec3d> colors;
  for (const Vec3d& point : points) {
    const SurfacePoint sheet =
        on_flat_sheet(with_derivatives(broadcast(point.as<float>()), {1e-3f, 0, 0}, {0, 1e-3f, 0}));
    const Color color = evaluate(slot, {.surface = &sheet, .active = Mask(true), .filter = false});
    colors.push_back(in_lane(color, 0).as<double>());
  }
  return colors;
}

double error_from(const std::string& texture, const Formula& formula, double time) {
  const std::vector<Vec3d> colors = colors_at(texture, usual_points(), time);
  double worst = 0;
  for (std::size_t i = 0; i < colors.size(); ++i) {
    worst = std::max(worst, gap(colors[i], formula(usual_points()[i])));
  }
  return worst;
}

double error_between(const std::string& first, const std::string& second) {
  const std::vector<Vec3d> colors = colors_at(second, usual_points());
  std::size_t next = 0;
  return error_from(first, [&](const Vec3d& /*p*/) { return colors[next++]; });
}

}  // namespace veneer::test
