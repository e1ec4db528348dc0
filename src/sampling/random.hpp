#pragma once

#include "sampling/sampler.hpp"

namespace veneer {

/// Random numbers that are a function of pixel, sample and seed, and of nothing else.
class Random {
 public:
  Random(Int pixel_seed, int sample) : seed_(pixel_seed), sample_(sample) {}

  int sample() const { return sample_; }

  /// Independent for each sample. x and y are in [0, 1).
  Vec3 jitter() const {
    const Int bits = hash(seed_ + sample_);
    return {unit_interval(bits), unit_interval(hash(bits)), 0};
  }

  /// The `index`th of the `count` points that this sample takes for some `purpose`. Together, a
  /// pixel's points cover the unit square evenly: they follow the R2 sequence from a random start.
  /// Two purposes differ only by that start, so nothing may depend on two of them at once.
  Vec3 spread(int purpose, int index = 0, int count = 1) const {
    const Int start = hash(seed_ - (1 + purpose));
    const Int step = sample_ * count + index;
    return {unit_interval(start + step * 0xc13fa9a9U),
            unit_interval(hash(start) + step * 0x91e10da6U), 0};
  }

  /// Sobol points for the same `index` and `count`. Unlike those above, their uses are independent.
  Sampler sampler(int index, int count) const { return {seed_, sample_ * count + index}; }

 private:
  Int seed_;
  int sample_;
};

}  // namespace veneer
