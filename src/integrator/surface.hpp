#pragma once

#include "bsdf/scattering.hpp"
#include "integrator/boundary.hpp"
#include "integrator/tally.hpp"

namespace veneer {

/// How textures are to be looked up for a batch of rays.
struct TextureUse {
  ScreenStep screen_offset{};
  bool filter = false;
  bool needs_derivatives = true;  ///< otherwise the scene has no texture to use them
  bool wants_uvw = false;         ///< fill in Surface::uvw
  float bump_footprint = 1;       ///< the share of the footprint's width that a bumpy material gets
  ProbeLog log{};
  /// Lanes that a rough bounce has sent. They must see what light samples see, or the two would
  /// not add up: lamps and cut-outs unfiltered, and one-sided faces from both sides.
  Mask scattered{false};
  Mask diffused{false};  ///< those of them that have had a diffuse bounce
};

/// Where rays leave a surface.
struct RayOrigin {
  Vec3 point;
  Int medium;
  Mask is_beyond;  ///< on its far side from the viewer
};

/// What a batch of rays met, in world space, whichever objects its lanes hit.
struct Surface {
  /// The scene must outlive it.
  explicit Surface(const Scene& scene);

  Rays plain_rays{};
  Int medium;  ///< that the rays came through, as a list of `media`
  Hits hits{};
  SurfaceInteraction interaction{};
  Boundary boundary{};
  Vec3 to_viewer{};
  Response response{};
  Vec3 normal_dx{};  ///< set where the material bounces
  Vec3 normal_dy{};
  Vec3 uvw{};  ///< by the object's mapping

  /// What shows through the surfaces at `hits`, of others that coincide with them.
  struct Beneath {
    Color emission;
    Int shown_object;  ///< whichever of all the surfaces there shows most
  };
  std::optional<Beneath> beneath{};

  Int shown_object() const { return beneath ? beneath->shown_object : hits.object; }

  Media& media() const { return *media_; }

  /// Drops the lists of media that earlier rays made, and returns the camera's.
  int start_from_camera() {
    media_->shrink_to(lists_of_camera_);
    medium = boundary.medium_beyond = camera_medium_;
    return camera_medium_;
  }

  void find(const World& world, const DualRays& rays, Mask active, bool coherent) {
    plain_rays = {value_of(rays.origin), value_of(rays.direction)};
    world.intersect(plain_rays, active, coherent, hits);
  }

  /// The transmittance of `medium` along the rays, up to the hits that were last found.
  Color medium_transmittance() const { return media_->transmittance(medium, hits.t); }

  /// Finds the materials' response at those hits, which the rays reached after so many bounces.
  void resolve(const Scene& scene, const DualRays& rays, const TextureUse& use, Int bounces = 0,
               ProbeLog log = {}) {
    if (scene.traits.transmits) find_boundary(scene, bounces);
    if (log) return resolve_and_log(scene, rays, use, log);
    resolve(*scene.world, rays, use);
    if (!scene.tamperings.empty()) [[unlikely]]
      tamper(scene);
  }

  /// The hit points, with derivatives that keep them on the surface.
  DualVec differential_position(const DualRays& rays) const;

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

  /// Where a ray starts that is to leave along `direction` after a rough bounce.
  RayOrigin origin_toward(const Vec3& direction, const Vec3& lit) const {
    const Mask crosses = response.bsdf.takes_from_beyond(direction);
    if (none(crosses)) return {lit, medium, crosses};
    return {select(crosses, just_beyond(), lit), select(crosses, boundary.medium_beyond, medium),
            crosses};
  }

  DualVec mirror_direction(const DualRays& rays) const;
  DualVec refracted_direction(const DualRays& rays) const;
  /// The direction of a rough bounce, with differentials that suit one of a pixel's `spp` samples.
  DualVec scattered_direction(const DualRays& rays, const BsdfSample& sample, int spp) const;

  /// Counts what was last resolved as what the camera sees.
  void tally_camera_hits(const World& world, Tally& tally) const;
  /// Notes the ray that was last traced, and what it hit.
  void log_ray(const Scene& scene, ProbeLog log) const;

 private:
  [[gnu::noinline]] void find_boundary(const Scene& scene, Int bounces);
  [[gnu::cold]] void tamper(const Scene& scene);
  void resolve(const World& world, const DualRays& rays, const TextureUse& use);
  [[gnu::noinline]] void resolve_decals(const World& world, const DualRays& rays,
                                        const TextureUse& use);
  void add_materials(const World& world, const DualRays& rays, const TextureUse& use,
                     const Portion& portion);
  [[gnu::cold]] void resolve_and_log(const Scene& scene, const DualRays& rays, TextureUse use,
                                     ProbeLog log);
  DualVec bounce_normal() const {
    return with_derivatives(response.bsdf.normal, normal_dx, normal_dy);
  }
  Float backoff() const { return (hits.t + magnitude(interaction.position)) * 0x1p-21f; }

  std::unique_ptr<Media> media_;
  int camera_medium_;
  std::size_t lists_of_camera_;
  int footprint_points_;
  Mask may_be_trapped_{false};  ///< the rays are inside glass, after many bounces
};

}  // namespace veneer
