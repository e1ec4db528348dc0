#pragma once

#include "integrator/scene.hpp"
#include "integrator/tally.hpp"

namespace veneer {

/// How textures are to be looked up for a batch of rays.
struct TextureUse {
  ScreenStep screen_offset{};
  bool filter = false;
  bool needs_derivatives = true;  ///< otherwise the scene has no texture to use them
  bool wants_uvw = false;         ///< fill in Surface::uvw
  /// Lanes that a rough bounce has sent. They must see what light samples see, or the two would
  /// not add up: lamps and cut-outs unfiltered, and one-sided faces from both sides.
  Mask scattered{false};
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
  void resolve(const Scene& scene, const DualRays& rays, const TextureUse& use, ProbeLog log = {}) {
    if (log) return resolve_and_log(scene, rays, use, log);
    resolve(*scene.world, rays, use);
  }

  /// The hit points, with derivatives that keep them on the surface.
  DualVec moving_position(const DualRays& rays) const;

  /// Where rays toward a light start.
  Vec3 lit_point() const { return just_before() + interaction.terminator_offset; }
  /// Where a ray can start that must not hit this surface again: on the viewer's side, or beyond.
  Vec3 just_before() const {
    // Backing along the ray as well keeps the point out of a second wall that meets this one.
    return interaction.position + interaction.face_normal * interaction.clearance +
           to_viewer * backoff();
  }
  Vec3 just_beyond() const {
    return interaction.position - interaction.face_normal * interaction.clearance -
           to_viewer * backoff();
  }

  DualVec mirror_direction(const DualRays& rays) const;
  DualVec refracted_direction(const DualRays& rays) const;

  /// Counts what was last resolved as what the camera sees.
  void tally_camera_hits(const World& world, Tally& tally) const;
  /// Notes the ray that was last traced, and what it hit.
  void log_ray(const Scene& scene, ProbeLog log) const;

 private:
  void resolve(const World& world, const DualRays& rays, const TextureUse& use);
  [[gnu::cold]] void resolve_and_log(const Scene& scene, const DualRays& rays, TextureUse use,
                                     ProbeLog log);
  DualVec bounce_normal() const {
    return with_derivatives(response.bsdf.normal, normal_dx, normal_dy);
  }
  Float backoff() const { return (hits.t + magnitude(interaction.position)) * 0x1p-21f; }
};

}  // namespace veneer
