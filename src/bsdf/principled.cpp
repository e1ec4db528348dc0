#include "bsdf/principled.hpp"
#include "bsdf/ggx_albedo.hpp"
#include "bsdf/optics.hpp"

namespace veneer {
namespace {

constexpr float clearcoat_ior = 1.5f;

/// A tilted normal can face away from the viewer, or mirror the view into the surface, either of
/// which would show as black. This gives the normal that folds such a ray back out, as a second
/// bounce would. Raising the ray only until it grazed the surface would trap it inside glass.
Vec3 normal_for_reflection(const Vec3& normal, const SurfaceDirections& directions) {
  const Vec3& to_viewer = directions.to_viewer;
  const Vec3& up = directions.face_normal;
  const Vec3 mirrored = reflected(-to_viewer, normal);
  const Mask is_wrong = (dot(mirrored, up) < 0) | (dot(normal, to_viewer) <= 0);
  if (none(is_wrong)) return normal;
  const Vec3 folded = value_of(kept_on_side(mirrored.as<Dual>(), up));
  return select(is_wrong, normalize_or(to_viewer + folded, up), normal);
}

/// Glass whose index is that of the medium round it neither reflects nor bends light.
Mask is_index_matched(Float ior) { return abs(ior - 1) < 1e-3f; }

/// One boundary between two substances, which is rough in some lanes and smooth in others.
/// Light that meets a second facet is made up by scaling the lobe (Turquin, 2019).
class Interface {
 public:
  Interface(const SurfaceDirections& directions, const Vec3& normal, Float roughness,
            Float anisotropy, Float ior)
      : ggx_(Ggx::of(roughness, anisotropy)),
        roughness_(roughness),
        anisotropy_(anisotropy),
        ior_(ior),
        is_smooth_(ggx_.is_smooth()) {
    frame_.normal = normal_for_reflection(normal, directions);
    frame_.tangent = any_perpendicular(frame_.normal);
    if (any(anisotropy > 0)) {
      const Vec3 across = cross(frame_.normal, directions.tangent);
      frame_.tangent =
          select(anisotropy > 0, normalize_or(cross(across, frame_.normal), frame_.tangent),
                 frame_.tangent);
    }
    view_ = frame_.to_local(directions.to_viewer);
    view_.z = saturate(view_.z);
  }

  /// What an opaque dielectric reflects at its surface.
  Float gloss(Mask active) const {
    const Float smooth = external_reflectance(view_.z, ior_);
    return select(is_smooth_, smooth, albedo(active).reflected(max(ior_, 1 / ior_)));
  }

  /// Returns the share of `weight` that it reflects, in the channel where that is most.
  /// `f0` is as in `MicrofacetLobe`.
  Float add_gloss(Bsdf& bsdf, Float weight, Mask active, Float ior_of_rays,
                  const Color& f0 = Color::all(0)) const {
    active &= (weight > 0) & !is_index_matched(ior_);
    if (none(active)) return 0;
    const Float escaping = select(is_smooth_, 1.0f, albedo(active).of_mirrors());
    const Float plain = gloss(active);
    const Color reflectance = max(Color::all(plain) + f0 * (escaping - plain), Color::all(0));
    add_smooth(bsdf, active, reflectance * weight, Color::all(0), ior_of_rays);
    if (any(active & !is_smooth_))
      add_rough(bsdf, {.reflect = Color::all(weight),
                       .f0 = f0,
                       .ior = max(ior_, 1 / ior_),
                       .escaping = escaping,
                       .albedo = weight * largest(reflectance),
                       .active = active});
    return select(active, largest(reflectance), 0.0f);
  }

  void add_metal(Bsdf& bsdf, Float weight, Mask active, const Color& color) const {
    active &= weight > 0;
    if (none(active)) return;
    const Color reflectance = schlick_reflectance(view_.z, color) * weight;
    add_smooth(bsdf, active, reflectance, Color::all(0), ior_);
    if (none(active & !is_smooth_)) return;

    // At each further facet, the same share gets out and the rest is tinted by the mean of F.
    const Float escaping = albedo(active).of_mirrors();
    const Color kept = mix(color, Color::all(1), 1 / 21.0f) * (1 - escaping);
    add_rough(bsdf,
              {.reflect = {weight / (1 - kept.x), weight / (1 - kept.y), weight / (1 - kept.z)},
               .f0 = color,
               .escaping = escaping,
               .albedo = largest(reflectance) + 0.01f * weight,
               .active = active,
               .is_metal = Mask(true)});
  }

  void add_solid_glass(Bsdf& bsdf, Float weight, Mask active, const Color& color) const {
    const Mask is_unseen = active & is_index_matched(ior_);
    bsdf.unbent += only(is_unseen, color * weight);
    active &= !is_unseen;
    const Float reflectance = fresnel_reflectance(view_.z, ior_);
    add_smooth(bsdf, active, Color::all(weight * reflectance), color * (weight * (1 - reflectance)),
               ior_);
    if (none(active & !is_smooth_)) return;
    add_rough_glass(bsdf, weight, albedo(active).reflected_and_refracted(ior_), active, color,
                    Glazing::solid);
  }

  /// Where it is smooth, it reflects `reflectance`.
  void add_sheet(Bsdf& bsdf, Float weight, Mask active, const Color& color, Float reflectance,
                 Glazing glazing) const {
    bsdf.unbent += only(active & is_smooth_, color * (weight * (1 - reflectance)));
    add_smooth(bsdf, active, Color::all(weight * reflectance), Color::all(0), ior_);
    if (none(active & !is_smooth_)) return;
    add_rough_glass(bsdf, weight, albedo(active).of_mirrors(), active, color, glazing);
  }

 private:
  GgxAlbedo albedo(Mask active) const {
    return {roughness_, anisotropy_, view_, active & !is_smooth_};
  }

  void add_smooth(Bsdf& bsdf, Mask active, const Color& reflect, const Color& transmit,
                  Float ior) const {
    if (any(active & is_smooth_))
      bsdf.add_smooth(active & is_smooth_, reflect, transmit, frame_.normal, ior);
  }

  void add_rough(Bsdf& bsdf, MicrofacetLobe lobe) const {
    lobe.frame = frame_;
    lobe.ggx = ggx_;
    lobe.active &= !is_smooth_;
    bsdf.add_microfacets(lobe);
  }

  void add_rough_glass(Bsdf& bsdf, Float weight, Float escaping, Mask active, const Color& color,
                       Glazing glazing) const {
    add_rough(bsdf, {.reflect = Color::all(weight / escaping),
                     .transmit = color * (weight / escaping),
                     .ior = ior_,
                     .escaping = escaping,
                     .albedo = weight * max(largest(color), 0.1f),
                     .active = active,
                     .is_thin = Mask(glazing != Glazing::solid),
                     .has_two_faces = Mask(glazing == Glazing::sheet)});
  }

  ShadingFrame frame_;
  Vec3 view_;
  Ggx ggx_;
  Float roughness_;
  Float anisotropy_;
  Float ior_;
  Mask is_smooth_;
};

Interface coat_of(const PrincipledBsdf& surface, const SurfaceDirections& directions) {
  return {directions, directions.normal, surface.clearcoat_roughness, 0, clearcoat_ior};
}

/// For light that is not bent, and so meets both faces of a slab as it does the outer one. Bumps
/// do not count, since shadow rays do not see them.
Float unbent_reflectance(const PrincipledBsdf& surface, const SurfaceDirections& directions) {
  const Float of_face =
      external_reflectance(abs(dot(directions.normal, directions.to_viewer)), surface.ior);
  return surface.glazing == Glazing::sheet ? sheet_reflectance(of_face)
                                           : select(is_index_matched(surface.ior), 0.0f, of_face);
}

/// The `f0` that gives the opaque dielectric its `specular_color`.
Color specular_tint(const PrincipledBsdf& surface) {
  const Float plain = square((surface.ior - 1) / (surface.ior + 1));
  return min((surface.specular_color - Vec3f::all(1)) * (plain / (1 - plain)), Color::all(1));
}

}  // namespace

Color PrincipledBsdf::ambient_albedo() const {
  const Float opaque = (1 - metallic) * (1 - transmission);
  const Color tint = max(specular_tint(*this), Color::all(0)) * specular;
  return color * (opaque * (1 - largest(tint))) +
         (color * metallic + tint * opaque) * square(roughness);
}

Float PrincipledBsdf::add_clearcoat(Bsdf& bsdf, const SurfaceDirections& directions, Float share,
                                    Mask active) const {
  if (none(active & (clearcoat > 0))) return share;
  return share *
         (1 -
          clearcoat * coat_of(*this, directions).add_gloss(bsdf, share * clearcoat, active, ior));
}

Color PrincipledBsdf::add_base(Bsdf& bsdf, const SurfaceDirections& directions, Float share,
                               Mask active) const {
  const Interface base(directions, directions.tilted_normal, roughness, anisotropy, ior);
  base.add_metal(bsdf, share * metallic, active, min(color, Color::all(1)));

  const Float glass = share * (1 - metallic) * transmission;
  if (const Mask is_glass = active & (glass > 0); any(is_glass)) {
    if (is_thin()) {
      base.add_sheet(bsdf, glass, is_glass, color, unbent_reflectance(*this, directions), glazing);
    } else {
      base.add_solid_glass(bsdf, glass, is_glass, color);
    }
  }

  const Float opaque = share * (1 - metallic) * (1 - transmission);
  const Float gloss = base.add_gloss(bsdf, opaque * specular, active, ior, specular_tint(*this));
  const Color diffuse = color * (opaque * (1 - specular * gloss));
  bsdf.add({directions.tilted_normal, diffuse, Color::all(0), 1, active, Mask(false), false});
  return diffuse;
}

Color PrincipledBsdf::transmittance(const SurfaceDirections& directions, bool ignores_refraction,
                                    Mask active) const {
  const Mask is_unbent =
      is_thin() ? Ggx::of(roughness, anisotropy).is_smooth() : is_index_matched(ior);
  active &= is_unbent | Mask(ignores_refraction);
  Float share = (1 - metallic) * transmission * (1 - unbent_reflectance(*this, directions));
  if (const Mask is_coated = active & (clearcoat > 0); any(is_coated))
    share *= select(is_coated, 1 - clearcoat * coat_of(*this, directions).gloss(is_coated), 1.0f);
  return only(active, color * share);
}

}  // namespace veneer
