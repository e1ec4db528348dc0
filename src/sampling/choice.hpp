#pragma once

#include "sampling/sampler.hpp"

namespace veneer {

/// Chooses among options that are offered one by one, and leaves a uniform number over for the
/// next decision. Reusing one number so keeps a pixel's samples stratified across both.
class Choice {
 public:
  Choice(Float random, Mask active) : left_(random), remainder_(0), open_(active) {}

  /// The lanes that take an option of this probability.
  Mask takes(Float probability) {
    const Mask taken = open_ & (left_ < probability);
    remainder_ = select(taken, below_one(left_ / probability), remainder_);
    left_ = max(left_ - probability, 0);
    open_ &= !taken;
    return taken;
  }

  /// In [0, 1), for the lanes that have taken an option.
  Float remainder() const { return remainder_; }

 private:
  Float left_;
  Float remainder_;
  Mask open_;
};

/// Veach's weight for a sample of density `own` that another strategy draws with density `other`.
inline Float power_heuristic(Float own, Float other) { return 1 / (1 + square(other / own)); }

}  // namespace veneer
