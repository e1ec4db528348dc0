#pragma once

// The one place where OpenImageIO 2.4, 2.5 and 3 differ. Elsewhere we use only calls that all have.

#include <OpenImageIO/filesystem.h>
#include <OpenImageIO/imageio.h>

#include <array>

#include "image/other_formats.hpp"

namespace veneer::oiio {

/// Earlier versions divide a WebP's colours by alpha whatever they are told, and so spoil them.
constexpr bool writes_webp_alpha = OIIO_VERSION >= OIIO_MAKE_VERSION(3, 0, 7);

inline OIIO::TypeDesc sample_type(Depth depth) {
  return depth == Depth::byte ? OIIO::TypeDesc::UINT8 : OIIO::TypeDesc::FLOAT;
}

/// The name that a channel has in an EXR file. Version 2.5 calls luminance and chroma R, G and B.
inline std::string stored_name(const OIIO::ImageSpec& spec, int channel) {
  constexpr std::array luminance_and_chroma{"Y", "RY", "BY"};
  return channel < 3 && spec.get_int_attribute("openexr:luminancechroma") != 0
             ? luminance_and_chroma.at(channel)
             : spec.channelnames[channel];
}

/// See OtherFormats.
Image read(const std::string& format, const std::string& name,
           std::optional<std::string_view> bytes);
std::vector<unsigned char> encode(const std::string& format, const Image& image,
                                  const Metadata& metadata);

}  // namespace veneer::oiio
