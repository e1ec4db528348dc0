#include "integrator/whitted_branch.hpp"
#include "integrator/shadow.hpp"

namespace veneer {
namespace {

/// A ray that counts for less than this is dropped.
constexpr float negligible_weight = 1e-5f;

/// Physically based materials all reflect a little, so scenes with them drop rays sooner.
constexpr float faint_weight = 1e-3f;

/// The weight that a ray needs in such a scene, if it is not the strongest to leave its surface.
float weight_worth_a_fork(int depth) {
  return std::clamp(faint_weight * std::exp2(static_cast<float>(depth - 2) / 1.5f), faint_weight,
                    0.025f);
}

/// Glass doubles the rays at every bounce. After this many splits, only the strongest goes on.
constexpr float most_forks = 10;

/// A ray that always went the strongest way could be mirrored round inside a solid for ever.
float favour_for_leaving(int depth) {
  return std::clamp(static_cast<float>(depth - 6), 1.0f, 16.0f);
}

/// The use of a depth's random numbers that a rough ray takes. Lights take the uses near 0.
constexpr int rough_ray_use = 4095;

/// The rays that may leave a surface.
struct Forks {
  enum Way { mirror, refracted, rough, straight, count };

  std::array<Color, count> weights;
  std::array<Mask, count> taken;

  /// Takes the strongest way if its weight reaches `least`, and others that reach `for_fork`. In
  /// finding the strongest, `favour` multiplies the ways through the surface.
  void choose(Mask active, float least, Float for_fork, float favour) {
    const auto strength = [&](int way) {
      return magnitude(weights[way]) * (way == refracted || way == straight ? favour : 1);
    };
    Float strongest = 0;
    for (int way = 0; way < count; ++way) strongest = max(strongest, strength(way));
    active &= strongest >= least;
    Mask lacks_strongest = active;
    for (int way = 0; way < count; ++way) {
      const Mask is_strongest = lacks_strongest & (strength(way) == strongest);
      taken[way] = is_strongest | (active & (magnitude(weights[way]) >= for_fork));
      lacks_strongest &= !is_strongest;
    }
  }

  /// Shares out the weights of the other ways among those taken, so that no light is lost.
  void keep_energy() {
    Color dropped = Color::all(0);
    Float kept = 0;
    for (int way = 0; way < count; ++way) {
      dropped += only(!taken[way], weights[way]);
      kept += select(taken[way], magnitude(weights[way]), 0.0f);
    }
    for (Color& weight : weights) weight += dropped * (magnitude(weight) / kept);
  }

  Float number_taken() const {
    Float sum = 0;
    for (const Mask way : taken) sum += one_if(way);
    return sum;
  }
};

/// Moves the rays of the last branch into any free lanes of the `siblings` before it. Where some
/// lanes reflect and the others refract, that keeps the batch whole.
void pack_last(std::vector<Branch>& pending, std::size_t siblings) {
  Branch& last = pending.back();
  for (Branch& earlier : std::span(pending).last(siblings + 1).first(siblings)) {
    const Mask moves = last.active & !earlier.active;
    if (none(moves)) continue;
    const auto move = [&](auto& to, const auto& from) { to = select(moves, from, to); };
    move(earlier.rays.origin, last.rays.origin);
    move(earlier.rays.direction, last.rays.direction);
    move(earlier.weight, last.weight);
    move(earlier.medium, last.medium);
    move(earlier.history.scattered, last.history.scattered);
    move(earlier.was_lit, last.was_lit);
    move(earlier.history.lit_through, last.history.lit_through);
    earlier.active |= moves;
    last.active &= !moves;
  }
  if (none(last.active)) pending.pop_back();
}

}  // namespace

void branch_out(const Scene& scene, const Surface& surface, const Branch& path,
                const Random& random, std::vector<Branch>& pending) {
  const Bsdf& bsdf = surface.response.bsdf;
  const float may_bounce = path.depth < scene.settings.max_depth ? 1 : 0;
  const float may_pass = path.layers < most_layers ? 1 : 0;
  Forks forks{{path.weight * bsdf.reflect * may_bounce, path.weight * bsdf.transmit * may_bounce,
               Color::all(0), path.weight * (bsdf.straight() * may_pass)},
              {}};
  std::optional<BsdfSample> rough;
  if (!bsdf.microfacet_lobes.empty() && may_bounce > 0) {
    rough = Scattering(bsdf, surface.to_viewer, {.rough = Mask(true)}, RoughLobes::microfacet)
                .sample(random.sampler(0, 1).point(path.depth, rough_ray_use), surface.hits.found);
    forks.weights[Forks::rough] = path.weight * rough->weight;
  }
  const bool is_physical = scene.traits.is_physical;
  forks.choose(surface.hits.found, is_physical ? faint_weight : negligible_weight,
               select(path.forks >= most_forks, infinity,
                      is_physical ? weight_worth_a_fork(path.depth) : negligible_weight),
               is_physical ? favour_for_leaving(path.depth) : 1);
  const Float number = forks.number_taken();
  if (none(number > 0)) return;
  if (is_physical) forks.keep_energy();

  const DualVec position = surface.differential_position(path.rays);
  const auto send = [&](Forks::Way way, const char* title, const Vec3& start, Int medium,
                        const DualVec& direction) -> Branch& {
    const int bounces = way == Forks::straight ? 0 : 1;
    return pending.emplace_back(
        Branch{{with_derivatives(start, dx_of(position), dy_of(position)), direction},
               forks.weights[way],
               path.forks + max(number - 1, 0),
               medium,
               forks.taken[way],
               {path.history.scattered, path.history.lit_through & Mask(way != Forks::mirror)},
               path.was_lit & Mask(way == Forks::straight),
               path.depth + bounces,
               path.layers + 1 - bounces,
               path.log.step("{}", title).note("weight", forks.weights[way])});
  };
  const Int beyond = surface.boundary.medium_beyond;
  const std::size_t first = pending.size();
  if (any(forks.taken[Forks::mirror])) {
    send(Forks::mirror, "mirror ray", surface.just_before(), surface.medium,
         surface.mirror_direction(path.rays));
  }
  if (any(forks.taken[Forks::refracted])) {
    send(Forks::refracted, "refracted ray", surface.just_beyond(), beyond,
         surface.refracted_direction(path.rays));
    pack_last(pending, pending.size() - first - 1);
  }
  if (rough && any(forks.taken[Forks::rough])) {
    const RayOrigin origin = surface.origin_toward(rough->to_light, surface.lit_point());
    Branch& sent = send(Forks::rough, "rough ray", origin.point, origin.medium,
                        surface.scattered_direction(path.rays, *rough, scene.settings.spp));
    sent.history.scattered = sent.history.lit_through = sent.was_lit = Mask(true);
    pack_last(pending, pending.size() - first - 1);
  }
  if (any(forks.taken[Forks::straight])) {
    send(Forks::straight,
         largest(bsdf.unbent)[0] > 0 ? "ray straight through" : "ray through the cut-out",
         surface.just_beyond(), beyond, path.rays.direction);
  }
}

}  // namespace veneer
