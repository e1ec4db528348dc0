#include "integrator/whitted_branch.hpp"
#include "integrator/shadow.hpp"

namespace veneer {
namespace {

/// A ray that counts for less than this is dropped.
constexpr float negligible_weight = 1e-5f;
/// Physically based materials all reflect a little, so scenes with them drop rays sooner.
constexpr float faint_weight = 1e-3f;

/// Glass doubles the rays at every bounce. After this many splits, only the strongest goes on.
constexpr float most_forks = 10;

/// Of the random numbers at a depth. Lights take those near 0.
constexpr int rough_ray_use = 4095;

/// The rays that may leave a surface.
struct Forks {
  enum Way { mirror, refracted, straight, rough, count };

  std::array<Color, count> weights;
  std::array<Mask, count> taken;

  /// Takes the ways whose weights reach `least`, or just the strongest where a path `may_not_fork`.
  void choose(Mask active, Mask may_not_fork, float least) {
    Float strongest = 0;
    for (const Color& weight : weights) strongest = max(strongest, magnitude(weight));
    const Float needed = max(select(may_not_fork, strongest, 0.0f), least);
    for (int way = 0; way < count; ++way) {
      taken[way] = active & (magnitude(weights[way]) >= needed);
      active &= !(taken[way] & may_not_fork);
    }
  }

  /// Gives the weights of the other ways to the first that is taken, so that no light is lost.
  void keep_energy() {
    Color dropped = Color::all(0);
    for (int way = 0; way < count; ++way) dropped += only(!taken[way], weights[way]);
    for (const Way way : {rough, refracted, straight, mirror}) {
      weights[way] += only(taken[way], dropped);
      dropped = only(!taken[way], dropped);
    }
  }

  Float number_taken() const {
    Float sum = 0;
    for (const Mask way : taken) sum += one_if(way);
    return sum;
  }
};

}  // namespace

void branch_out(const Scene& scene, const Surface& surface, const Branch& path,
                const Random& random, std::vector<Branch>& pending) {
  const Bsdf& bsdf = surface.response.bsdf;
  const float may_bounce = path.depth < scene.settings.max_depth ? 1 : 0;
  const float may_pass = path.layers < most_layers ? 1 : 0;
  Forks forks{{path.weight * bsdf.reflect * may_bounce, path.weight * bsdf.transmit * may_bounce,
               path.weight * (bsdf.straight() * may_pass), Color::all(0)},
              {}};
  std::optional<BsdfSample> rough;
  if (!bsdf.microfacet_lobes.empty() && may_bounce > 0) {
    rough = Scattering(bsdf, surface.to_viewer, {.rough = Mask(true)}, RoughLobes::microfacet)
                .sample(random.sampler(0, 1).point(path.depth, rough_ray_use), surface.hits.found);
    forks.weights[Forks::rough] = path.weight * rough->weight;
  }
  forks.choose(surface.hits.found, path.forks >= most_forks,
               scene.traits.is_physical ? faint_weight : negligible_weight);
  const Float number = forks.number_taken();
  if (none(number > 0)) return;
  if (scene.traits.is_physical) forks.keep_energy();

  const DualVec position = surface.moving_position(path.rays);
  const auto send = [&](Forks::Way way, const char* title, const Vec3& start, Int medium,
                        const DualVec& direction) -> Branch& {
    const int bounces = way == Forks::straight ? 0 : 1;
    return pending.emplace_back(
        Branch{{with_derivatives(start, dx_of(position), dy_of(position)), direction},
               forks.weights[way],
               path.forks + max(number - 1, 0),
               medium,
               forks.taken[way],
               path.scattered,
               way == Forks::straight ? path.was_lit : Mask(false),
               way == Forks::mirror ? Mask(false) : path.lit_through,
               path.depth + bounces,
               path.layers + 1 - bounces,
               path.log.step("{}", title).note("weight", forks.weights[way])});
  };
  const Int beyond = surface.boundary.medium_beyond;
  if (any(forks.taken[Forks::mirror])) {
    send(Forks::mirror, "mirror ray", surface.just_before(), surface.medium,
         surface.mirror_direction(path.rays));
  }
  if (any(forks.taken[Forks::refracted])) {
    send(Forks::refracted, "refracted ray", surface.just_beyond(), beyond,
         surface.refracted_direction(path.rays));
  }
  if (any(forks.taken[Forks::straight])) {
    send(Forks::straight,
         largest(bsdf.unbent)[0] > 0 ? "ray straight through" : "ray through the cut-out",
         surface.just_beyond(), beyond, path.rays.direction);
  }
  if (rough && any(forks.taken[Forks::rough])) {
    const RayOrigin origin = surface.origin_toward(rough->to_light, surface.lit_point());
    Branch& sent = send(Forks::rough, "rough ray", origin.point, origin.medium,
                        surface.scattered_direction(path.rays, *rough, scene.settings.spp));
    sent.scattered = sent.was_lit = sent.lit_through = Mask(true);
  }
}

}  // namespace veneer
