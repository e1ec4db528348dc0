#pragma once

#include "material/material.hpp"
#include "render/scene.hpp"

namespace veneer {

/// How textures are to be looked up for a batch of rays.
struct TextureUse {
  ScreenStep screen_offset{};
  bool filter = false;
  bool needs_derivatives = true;  ///< otherwise the scene has no texture to use them
  bool wants_uvw = false;         ///< fill in Surface::uvw
  ProbeLog log{};
};

/// What a batch of rays met, in world space, whichever objects its lanes hit.
struct Surface {
  Rays plain_rays;
  Hits hits;
  SurfaceInteraction interaction;
  Vec3 to_viewer;
  Response response;
  Vec3 normal_dx;  ///< set where the material bounces
  Vec3 normal_dy;
  Vec3 uvw;  ///< by the object's mapping

  void find(const World& world, const DualRays& rays, Mask active, bool coherent) {
    plain_rays = {value_of(rays.origin), value_of(rays.direction)};
    world.intersect(plain_rays, active, coherent, hits);
  }

  /// Finds the materials' response at the hits that were last found.
  void resolve(const World& world, const DualRays& rays, const TextureUse& use);

  /// The hit points, with derivatives that keep them on the surface.
  DualVec moving_position(const DualRays& rays) const;

  /// Where a ray can start that must not hit this surface again: on the viewer's side, or beyond.
  Vec3 just_before() const;
  Vec3 just_beyond() const {
    return interaction.position - interaction.face_normal * interaction.clearance -
           to_viewer * backoff();
  }

 private:
  Float backoff() const { return (hits.t + largest(abs(interaction.position))) * 0x1p-21f; }
};

/// The share of light that passes along rays that something has `blocked`, and 1 for the others.
Float through_cut_outs(const World& world, Rays rays, Mask blocked, bool coherent);

/// The share of light that passes along rays.
inline Float transmittance(const Scene& scene, const Rays& rays, Mask active, bool coherent) {
  const Mask blocked = scene.world->occluded(rays, active, coherent);
  return scene.traits.has_holes ? through_cut_outs(*scene.world, rays, blocked, coherent)
                                : one_if(!blocked);
}

/// A ray passes through no more cut-outs than this.
inline constexpr int most_layers = 256;

}  // namespace veneer
