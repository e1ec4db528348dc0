// The lobes of `principled`: their samples match their densities, and they keep their energy.

#include "bsdf/principled.hpp"
#include "bsdf/scattering.hpp"
#include "sampling/chi_square.hpp"
#include "support/catch.hpp"

namespace veneer::test {
namespace {

enum class Substance { metal, plastic, varnish, glass, inside_glass, sheet, mixture };

PrincipledBsdf white(Substance substance, float roughness, float anisotropy) {
  PrincipledBsdf surface{
      .color = Color::all(1),
      .metallic = 0,
      .roughness = roughness,
      .anisotropy = anisotropy,
      .transmission = 1,
      .ior = substance == Substance::inside_glass ? 1 / 1.5f : 1.5f,
      .clearcoat = 0,
      .clearcoat_roughness = roughness,
      .glazing = substance == Substance::sheet ? Glazing::sheet : Glazing::solid};
  if (substance == Substance::metal) surface.metallic = 1;
  if (substance == Substance::plastic || substance == Substance::varnish) surface.transmission = 0;
  if (substance == Substance::varnish) surface.clearcoat = 1;
  if (substance == Substance::mixture)
    surface.metallic = surface.transmission = surface.clearcoat = 0.4f;
  return surface;
}

/// A surface whose normal is +z, seen at an angle whose cosine is given.
struct SeenSurface {
  SeenSurface(const PrincipledBsdf& surface, float cosine)
      : to_viewer{0.8f * sqrt(Float(1 - cosine * cosine)), 0.6f * sqrt(Float(1 - cosine * cosine)),
                  cosine} {
    const Vec3 up{0, 0, 1};
    bsdf.clear();
    const SurfaceDirections directions{to_viewer, up, up, up, {1, 0, 0}};
    surface.add_base(bsdf, directions, surface.add_clearcoat(bsdf, directions, 1, Mask(true)),
                     Mask(true));
  }

  Scattering scattering() const { return {bsdf, to_viewer, {.rough = Mask(true)}}; }

  Vec3 to_viewer;
  Bsdf bsdf;
};

/// Over the sphere, on a Fibonacci lattice.
double integral_of(const std::function<Float(const Vec3& direction)>& function) {
  constexpr int points = 1 << 18;
  double sum = 0;
  for (int first = 0; first < points; first += lanes) {
    const Int index = lane_numbers() + first;
    const Float z = (to_float(index) + 0.5f) * (2.0f / points) - 1;
    const Float turns = unit_interval(index * 0x9e3779b9U);
    const Float radius = sqrt(1 - z * z);
    for (const float value :
         function({radius * cos_turns(turns), radius * sin_turns(turns), z}).each())
      sum += value;
  }
  return sum * 4 * half_turn / points;
}

auto any_substance() {
  return Catch::Generators::values({Substance::metal, Substance::plastic, Substance::varnish,
                                    Substance::glass, Substance::inside_glass, Substance::sheet,
                                    Substance::mixture});
}

TEST_CASE("GGX's facets cover the surface once, from above and from the side") {
  const Ggx ggx = Ggx::of(GENERATE(0.3f, 0.6f, 1.0f), GENERATE(0.0f, 0.7f));
  CHECK(integral_of([&](const Vec3& m) { return ggx.density(m) * m.z; }) ==
        Approx(1).epsilon(0.002));
  const Vec3 view = normalize(Vec3{2, 1, 0.5f});
  const auto visible = [&](const Vec3& m) { return ggx.visible_density(view, m); };
  CHECK(integral_of(visible) == Approx(1).epsilon(0.002));
  CHECK(chi_square_score([&](const Vec3& random) { return ggx.sample_visible(view, random); },
                         visible) < 4);
}

TEST_CASE("each lobe of principled draws directions with its pdf") {
  const Substance substance = GENERATE(any_substance());
  const float roughness = GENERATE(0.35f, 0.9f);
  const float anisotropy = GENERATE(0.0f, 0.75f);
  const float cosine = GENERATE(0.95f, 0.25f);
  CAPTURE(substance, roughness, anisotropy, cosine);
  const SeenSurface seen(white(substance, roughness, anisotropy), cosine);
  const Scattering scattering = seen.scattering();
  const auto draw = [&](const Vec3& random) {
    const BsdfSample sample = scattering.sample(random, Mask(true));
    return only(sample.taken.rough, sample.to_light);
  };
  CHECK(chi_square_score(draw, [&](const Vec3& d) { return scattering.evaluate(d).pdf; }) < 4);
}

// A furnace that only draws samples would pass even with wrong tables, since those divide both the
// value and the density. This one integrates the value alone, between the tables' nodes.
TEST_CASE("a white principled surface scatters all the light that it gets") {
  const Substance substance = GENERATE(any_substance());
  const float roughness = GENERATE(0.33f, 0.62f, 1.0f);
  const float anisotropy = GENERATE(0.0f, 0.62f);
  const float cosine = GENERATE(0.99f, 0.7f, 0.3f, 0.08f);
  const float ior_factor = GENERATE(1.0f, 0.87f);
  CAPTURE(substance, roughness, anisotropy, cosine, ior_factor);
  PrincipledBsdf surface = white(substance, roughness, anisotropy);
  surface.ior *= ior_factor;
  const SeenSurface seen(surface, cosine);
  const Scattering scattering = seen.scattering();
  CHECK(integral_of([&](const Vec3& d) { return scattering.evaluate(d).value.x; }) ==
        Approx(1).epsilon(0.01));
}

}  // namespace
}  // namespace veneer::test
