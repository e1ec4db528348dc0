#pragma once

#include "bsdf/scattering.hpp"
#include "integrator/path_queue.hpp"
#include "sampling/sampler.hpp"

namespace veneer {

/// The steps of path tracing, for a batch of paths at one vertex. path.cpp puts them in order.
struct PathVertex {
  const Scene& scene;
  Surface& surface;
  Paths& paths;
  Tally& tally;
  int number;  ///< surfaces met before this one, cut-outs included

  /// Follows the paths' rays. Those that miss take the environment's light, and end.
  void trace(bool coherent) const;

  void look_up_materials() const;
  void add_emission() const;
  /// How the paths may go on from here.
  ScatterFlags allowed_scattering() const;
  void note_cut_off_light() const;
  void add_direct_light(const Scattering& scattering, const Sampler& sampler) const;
  /// Turns the rays the way that the sample says, or ends the paths that it absorbs.
  void bounce(const BsdfSample& sample) const;
  void play_roulette(const Sampler& sampler) const;

  /// The uses of a vertex's random numbers. Lights take one each, counting up from
  /// `first_light_use`.
  enum Use { bsdf_use, roulette_use, first_light_use };

 private:
  /// A ray past `max_depth` only looks for light, so most surfaces need no material lookup.
  void end_at_dark_surfaces() const;
  void add_environment(Mask missed) const;
  /// `is_bounced` says where `max_depth` 0 would not have found this light.
  void add(const Color& light, Mask where, Mask is_bounced, ProbeLog log) const;
  /// The `is_bounced` of `add`, for light that the last ray ran into.
  Mask found_by_bounce() const;
  Float weight_of_hit(Float light_pdf, Mask is_sampled) const;
  void end(Mask where, std::string_view why) const;
  [[gnu::cold]] void tamper(const BsdfSample& sample) const;
  /// Moves the rays' origins to the side of the surface that they leave from.
  void leave_surface(const BsdfSample& sample, const Vec3& lit_point) const;
  void remember_bounce(const BsdfSample& sample, const Vec3& lit_point) const;
};

}  // namespace veneer
