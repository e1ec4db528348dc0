#include "grade/student_picture.hpp"
#include "compare/verdict_text.hpp"
#include "grade/tones.hpp"
#include "image/convert.hpp"
#include "image/image_file.hpp"

namespace veneer {
namespace {

bool is_lossy_file(std::string_view bytes) {
  const auto format = picture_format_of(bytes);
  return format == "jpg" || format == "gif" ||
         (format == "webp" && bytes.find("VP8L") == std::string_view::npos);
}

}  // namespace

StudentPicture::StudentPicture(std::string_view bytes, const std::string& name,
                               const RenderSettings& settings)
    : is_lossy(is_lossy_file(bytes)), image(decoded(bytes, name, settings)) {
  if (is_lossy)
    notes.emplace_back(
        "its format loses detail, so only larger faults can show; a PNG or PPM would give a surer "
        "mark");
}

Image StudentPicture::decoded(std::string_view bytes, const std::string& name,
                              const RenderSettings& settings) {
  ClampedValues clamped;
  Image stored = decode_image(bytes, name, &clamped);
  if (clamped.count > 0)
    notes.push_back(fmt::format("{} value{} out of range and {} clamped; the first: {}",
                                clamped.count, clamped.count == 1 ? " was" : "s were",
                                clamped.count == 1 ? "was" : "were", clamped.first));
  if (const NonFinite found = find_non_finite(stored); found.count > 0) {
    notes.push_back(fmt::format("{} held NaN or infinity and {} clamped; the first is ({}, {})",
                                count_of_pixels(found.count), found.count == 1 ? "was" : "were",
                                found.x, found.y));
    for (float& value : stored.reals())
      value = std::isnan(value) ? 0 : std::clamp(value, 0.0f, 1e9f);
  }
  const bool holds_light = stored.depth() == Depth::real && stored.encoding() == Encoding::linear;
  // Alpha counts only if the scene asks for it, and then the picture is laid over black.
  const bool uses_alpha = settings.transparent && stored.has_alpha();
  if (holds_light) stored = tone_mapped_bytes(stored, settings);
  if (stored.depth() == Depth::byte && !stored.has_alpha()) return stored;
  Image opaque(stored.width(), stored.height(), Depth::byte, settings.encoding);
  fill_pixels(opaque, [&](int x, int y) {
    if (!uses_alpha) return stored.pixel(x, y);
    Rgba light = linear_pixel(stored, x, y, settings.encoding);
    for (int channel = 0; channel < 3; ++channel) light[channel] *= light[3];
    return recode(light, Encoding::linear, settings.encoding);
  });
  return opaque;
}

bool StudentPicture::has_shape_of(PictureSize other) const {
  const double skew =
      std::abs(1.0 * image.width() * other.height - 1.0 * image.height() * other.width);
  return skew <= std::max({other.width, other.height, image.width(), image.height()});
}

bool is_one_color(const Image& image) {
  return std::ranges::adjacent_find(image.words(), std::not_equal_to()) == image.words().end();
}

}  // namespace veneer
