#include "image/profile.hpp"

#include <lcms2.h>
#include <tbb/parallel_for.h>

#include <algorithm>
#include <cmath>
#include <type_traits>

#include "image/convert.hpp"

namespace veneer {
namespace {

using ColorProfile =
    std::unique_ptr<std::remove_pointer_t<cmsHPROFILE>, decltype(&cmsCloseProfile)>;
using ColorTransform =
    std::unique_ptr<std::remove_pointer_t<cmsHTRANSFORM>, decltype(&cmsDeleteTransform)>;

/// Null if the profile cannot be used.
ColorTransform transform_to_srgb(const ColorProfile& profile, cmsUInt32Number from,
                                 cmsUInt32Number to, Encoding encoding = Encoding::srgb) {
  const ColorProfile srgb(cmsCreate_sRGBProfile(), cmsCloseProfile);
  if (encoding == Encoding::linear) {
    cmsToneCurve* const straight = cmsBuildGamma(nullptr, 1);
    for (const cmsTagSignature tag : {cmsSigRedTRCTag, cmsSigGreenTRCTag, cmsSigBlueTRCTag}) {
      cmsWriteTag(srgb.get(), tag, straight);
    }
    cmsFreeToneCurve(straight);
  }
  return {cmsCreateTransform(profile.get(), from, srgb.get(), to, INTENT_RELATIVE_COLORIMETRIC,
                             cmsFLAGS_COPY_ALPHA | cmsFLAGS_NOCACHE),
          cmsDeleteTransform};
}

/// Opaque colours, before and after conversion.
struct ColorTrial {
  std::vector<Rgba> stored;
  std::vector<Rgba> converted;

  bool is_sound() const {
    return std::all_of(converted.begin(), converted.end(), [](const Rgba& color) {
      return std::isfinite(color[0] + color[1] + color[2]);
    });
  }
};

std::vector<Rgba> even_greys(int count) {
  std::vector<Rgba> greys(count);
  for (int i = 0; i < count; ++i) {
    const float grey = static_cast<float>(i) / static_cast<float>(count - 1);
    greys[i] = {grey, grey, grey, 1};
  }
  return greys;
}

std::vector<Rgba> greys_and_color_cube() {
  std::vector<Rgba> colors = even_greys(256);
  const std::vector<Rgba> steps = even_greys(9);
  for (const Rgba& red : steps) {
    for (const Rgba& green : steps) {
      for (const Rgba& blue : steps) colors.push_back({red[0], green[1], blue[2], 1});
    }
  }
  return colors;
}

Rgba clipped_to_gamut(Rgba color) {
  for (float& channel : std::span(color).first(3)) channel = std::clamp(channel, 0.0f, 1.0f);
  return color;
}

bool is_nearly_same_color(const Rgba& stored, const Rgba& converted) {
  // Profiles of sRGB round its primaries differently. That leaks a trace of a bright channel into
  // a dark one, where the curve is so steep that it comes to a few bytes.
  const float trace = 0.001f * srgb_to_linear(std::max({stored[0], stored[1], stored[2]}));
  return std::equal(stored.begin(), stored.begin() + 3, converted.begin(), [&](float a, float b) {
    return std::abs(a - b) < 1.5f / 255 || std::abs(srgb_to_linear(a) - srgb_to_linear(b)) < trace;
  });
}

bool calls_for_conversion(const ColorTrial& trial) {
  return trial.is_sound() &&
         !std::equal(trial.stored.begin(), trial.stored.end(), trial.converted.begin(),
                     [](const Rgba& stored, const Rgba& converted) {
                       return is_nearly_same_color(stored, clipped_to_gamut(converted));
                     });
}

std::shared_ptr<Image> unset_picture_like(const Image& picture) {
  return std::make_shared<Image>(picture.width(), picture.height(), picture.depth(), Encoding::srgb,
                                 picture.has_alpha());
}

constexpr int deep_levels = 65536;

std::size_t nearest_level(float value, int levels) {
  return std::lrint(std::clamp(value, 0.0f, 1.0f) * static_cast<float>(levels - 1));
}

/// Most profiles are three curves and a matrix, so the light of their channels simply adds up.
bool adds_its_channels(const ColorProfile& profile) {
  return cmsIsMatrixShaper(profile.get()) != 0 && cmsIsTag(profile.get(), cmsSigAToB0Tag) == 0 &&
         cmsIsTag(profile.get(), cmsSigAToB1Tag) == 0 &&
         cmsIsTag(profile.get(), cmsSigDToB1Tag) == 0;
}

/// For more than 8 bits, where Little CMS is either coarse or several times slower than this.
std::shared_ptr<Image> by_adding_channels(const Image& picture, const ColorProfile& profile) {
  const ColorTransform transform =
      transform_to_srgb(profile, TYPE_RGBA_FLT, TYPE_RGBA_FLT, Encoding::linear);
  if (!transform) return nullptr;
  std::array<std::vector<Rgba>, 3> light;
  tbb::parallel_for(0, 3, [&](int channel) {
    light[channel] = even_greys(deep_levels);
    for (Rgba& color : light[channel]) color[(channel + 1) % 3] = color[(channel + 2) % 3] = 0;
    cmsDoTransform(transform.get(), light[channel].data(), light[channel].data(), deep_levels);
  });
  const Rgba black = light[0][0];
  auto result = unset_picture_like(picture);
  fill_pixels(*result, [&](int x, int y) {
    const Rgba stored = picture.pixel(x, y);
    Rgba sum{black[0], black[1], black[2], stored[3]};
    for (int channel = 0; channel < 3; ++channel) {
      const Rgba& share = light[channel][nearest_level(stored[channel], deep_levels)];
      for (int i = 0; i < 3; ++i) sum[i] += share[i] - black[i];
    }
    return recode(clipped_to_gamut(sum), Encoding::linear, Encoding::srgb);
  });
  return result;
}

/// Null if the picture is to stay as it is.
std::shared_ptr<Image> from_rgb_profile(const Image& picture, const ColorProfile& profile) {
  ColorTransform transform = transform_to_srgb(profile, TYPE_RGBA_FLT, TYPE_RGBA_FLT);
  if (!transform) return nullptr;
  ColorTrial trial{greys_and_color_cube(), greys_and_color_cube()};
  cmsDoTransform(transform.get(), trial.stored.data(), trial.converted.data(),
                 static_cast<cmsUInt32Number>(trial.stored.size()));
  if (!calls_for_conversion(trial)) return nullptr;

  const bool in_bytes = picture.depth() == Depth::byte;
  if (!in_bytes && adds_its_channels(profile)) return by_adding_channels(picture, profile);
  if (in_bytes) transform = transform_to_srgb(profile, TYPE_RGBA_8, TYPE_RGBA_8);
  if (!transform) return nullptr;
  auto result = unset_picture_like(picture);
  const std::size_t row_bytes = picture.bytes().size() / picture.height();
  tbb::parallel_for(0, picture.height(), [&](int y) {
    cmsDoTransform(transform.get(), &picture.bytes()[y * row_bytes],
                   &result->bytes()[y * row_bytes], picture.width());
    for (int x = 0; !in_bytes && x < picture.width(); ++x) {
      result->set_pixel(x, y, clipped_to_gamut(result->pixel(x, y)));
    }
  });
  return result;
}

bool is_all_grey(const Image& picture) {
  for (int y = 0; y < picture.height(); ++y) {
    for (int x = 0; x < picture.width(); ++x) {
      const Rgba color = picture.pixel(x, y);
      if (color[0] != color[1] || color[0] != color[2]) return false;
    }
  }
  return true;
}

/// Null if the picture is to stay as it is. There are few greys, so each is converted once.
std::shared_ptr<Image> from_grey_profile(const Image& picture, const ColorProfile& profile) {
  const ColorTransform transform = transform_to_srgb(profile, TYPE_GRAYA_FLT, TYPE_RGBA_FLT);
  if (!transform) return nullptr;
  const int levels = picture.depth() == Depth::byte ? 256 : deep_levels;
  ColorTrial table{even_greys(levels), even_greys(levels)};
  for (int i = 0; i < levels; ++i) {
    // The last two channels are a grey and its alpha.
    cmsDoTransform(transform.get(), &table.stored[i][2], table.converted[i].data(), 1);
  }
  if (!calls_for_conversion(table) || !is_all_grey(picture)) return nullptr;

  auto result = unset_picture_like(picture);
  fill_pixels(*result, [&](int x, int y) {
    const Rgba stored = picture.pixel(x, y);
    const float grey = table.converted[nearest_level(stored[0], levels)][1];
    return clipped_to_gamut({grey, grey, grey, stored[3]});
  });
  return result;
}

}  // namespace

std::shared_ptr<const Image> in_srgb(std::shared_ptr<const Image> picture) {
  const std::string& bytes = picture->profile();
  if (bytes.empty() || picture->encoding() == Encoding::linear) return picture;
  const ColorProfile profile(
      cmsOpenProfileFromMem(bytes.data(), static_cast<cmsUInt32Number>(bytes.size())),
      cmsCloseProfile);
  if (!profile) return picture;
  std::shared_ptr<const Image> converted;
  const cmsColorSpaceSignature space = cmsGetColorSpace(profile.get());
  if (space == cmsSigRgbData) converted = from_rgb_profile(*picture, profile);
  if (space == cmsSigGrayData) converted = from_grey_profile(*picture, profile);
  return converted ? converted : picture;
}

}  // namespace veneer
