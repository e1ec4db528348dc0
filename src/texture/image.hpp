#pragma once

#include "image/sampler.hpp"
#include "texture/texture.hpp"

namespace veneer {

enum class Channel { rgb, red, green, blue, alpha, luminance };

class ImageTexture final : public Texture {
 public:
  ImageTexture(Placement placement, Sampler sampler, Channel channel, Slot border = {});

 private:
  Color color_at(const Lookup& lookup) const override;

  Sampler sampler_;
  Channel channel_;
  Slot border_;
};

}  // namespace veneer
