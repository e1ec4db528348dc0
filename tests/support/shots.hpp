#pragma once

// Small scenes and lone textures, with their colours as plain numbers.

#include <sstream>
#include <string>

#include "render/picture.hpp"
#include "support/numbers.hpp"

namespace veneer::test {

/// `text` with each $ replaced by the next value, since JSON is too full of braces for a format.
template <class... Values>
std::string filled(std::string_view text, const Values&... values) {
  std::ostringstream out;
  out.precision(17);
  out << std::boolalpha;
  const auto put = [&](const auto& value) {
    const std::size_t mark = text.find('$');
    if (mark == std::string_view::npos) throw std::logic_error("more values than places");
    out << text.substr(0, mark) << value;
    text.remove_prefix(mark + 1);
  };
  (put(values), ...);
  return out.str() + std::string(text);
}

/// An orthographic camera. The middle of its picture is the ray from `from` through `at`.
std::string looking(const Vec3d& from, const Vec3d& at, double height = 0.02);

/// A material that shows a texture's own colours.
std::string glowing(const std::string& texture);

/// The picture of a scene whose file names are relative to the project's scenes.
Image picture_from(const std::string& scene,
                   const PictureOptions& options = {.depth = Depth::real});

/// The parts of a scene, as JSON without the outer brackets. By default it is one unlit pixel,
/// which looks down the z axis at the origin.
struct Shot {
  std::string objects{};
  std::string lights{};
  std::string camera = looking({0, 0, 5}, {0, 0, 0});  ///< framed if empty
  std::string ambient = "0";
  std::string background = "0";
  int width = 1;
  int height = width;
  int spp = 1;
  bool filter = false;
  std::string render{};  ///< more keys for that block

  std::string text() const;
  Image picture(const PictureOptions& options = {.depth = Depth::real}) const {
    return picture_from(text(), options);
  }
  Image aov(Aov which) const { return picture({.depth = Depth::real, .aov = which}); }
  /// Of the top left pixel.
  Vec3d color() const;
};

Vec3d rgb(const Image& image, int x = 0, int y = 0);

/// How many pixels are further than `margin` from expected(x, y), or are NaN.
int pixels_off(const Image& image, const std::function<Vec3d(int x, int y)>& expected,
               double margin);
int pixels_off(const Image& image, const Image& expected, double margin);
int pixels_off(const Image& image, const Vec3d& expected, double margin);

/// A texture's unfiltered colours where P, and the shape's own coordinates, are `points`.
std::vector<Vec3d> colors_at(const std::string& texture, const std::vector<Vec3d>& points,
                             double time = 0);
inline Vec3d color_at(const std::string& texture, const Vec3d& point) {
  return colors_at(texture, {point}).front();
}

using Formula = std::function<Vec3d(const Vec3d& p)>;

/// The largest gap between a texture and a formula, at points on all sides of the origin.
double error_from(const std::string& texture, const Formula& formula, double time = 0);

/// The largest gap between two textures at such points.
double error_between(const std::string& first, const std::string& second);

}  // namespace veneer::test
