#pragma once

#include "grade/answers.hpp"
#include "grade/bias_check.hpp"

namespace veneer {

/// Holds the mean light in each region of a noisy picture against a clean rendering.
class NoisyEvidence final : public Evidence {
 public:
  /// The picture has Depth::byte, and must outlive it.
  NoisyEvidence(Answers& answers, const Image& picture, double max_bias);

  Misfit check(const Guess& guess) override;
  double estimate(const Guess& guess) override;

  bool is_strict() const override { return false; }
  bool can_judge(const Guess& guess) override;
  double gain_for(const Guess& guess) override;
  bool confirms(const Guess& guess, const Guess& rest) override;

 private:
  Misfit check_afresh(const Guess& guess);
  /// Calls visit(light, right light) for each channel of a coarse grid of cells.
  void for_each_cell(const Guess& guess, const std::function<void(double, double)>& visit);

  Answers& answers_;
  const Image& picture_;
  BiasLimits limits_;
  PictureSize grid_;
  std::vector<std::pair<Guess, Misfit>> checked_;
  /// The picture's mean light in each cell, as each transfer decodes it.
  std::map<const Transfer*, std::vector<Vec3f>> cells_;
};

}  // namespace veneer
