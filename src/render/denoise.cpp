#include "render/denoise.hpp"

#include "render/progressive.hpp"
#include "render/wavelet_filter.hpp"

namespace veneer {
namespace {

/// Guides cost only camera rays, so edges can have many.
constexpr int samples_at_edges = 32;

/// What a time limit keeps back for the work that follows the samples.
constexpr double seconds_to_filter_pixel = 6e-7;

/// What returns less light than this is left as it was rendered.
constexpr float least_albedo = 0.005f;

// These two are brightnesses after exposure, where white is 1.
constexpr float dimmest_glint = 2;
constexpr float brightest_speck = 16;

/// What is taken out of a pixel before it is filtered, and put back afterward.
struct KnownDetail {
  Color emission;
  Color albedo;
  Float alpha;
};

struct SplitPicture {
  Film<NoisyLight> light;
  Film<PixelSurface> surfaces;
  Film<KnownDetail> detail;
};

/// One of the two renderings of a block of pixels.
struct HalfRendering {
  Shade shade;
  Guides guides;
};

/// Dividing by less would turn rounding errors into light.
Color usable_albedo(const Guides& guides) {
  return max(guides.albedo, Color::all(2 * least_albedo));
}

Color divided(const Color& a, const Color& b) { return {a.x / b.x, a.y / b.y, a.z / b.z}; }

/// Whether the two halves met other things in any pixel, as they do at an edge.
bool has_edge(const std::array<HalfRendering, 2>& halves, Mask active) {
  const Guides& a = halves[0].guides;
  const Guides& b = halves[1].guides;
  return any(active & (largest(abs(a.emission - b.emission) + abs(a.albedo - b.albedo)) +
                           abs(a.coverage - b.coverage) >
                       0.03f));
}

/// The halves' own guides take the detail out, and any `finer` ones put it back.
void store_split(const std::array<HalfRendering, 2>& halves, const std::optional<Guides>& finer,
                 float gain, int left, int top, SplitPicture& split) {
  Guides mean;
  std::array<Color, 2> reflected;
  for (std::size_t half = 0; half < 2; ++half) {
    mean.add(halves[half].guides, 0.5f);
    reflected[half] = halves[half].shade.color - halves[half].guides.emission * gain;
  }
  // A glint that both halves have is no noise, and would spread into a blot. A lone speck is
  // dimmed.
  const Mask is_glint = min(magnitude(reflected[0]), magnitude(reflected[1])) > dimmest_glint;
  const Color all = (reflected[0] + reflected[1]) * 0.5f;
  for (Color& part : reflected)
    part = part * min(select(is_glint, dimmest_glint, brightest_speck * std::max(gain, 1.0f)) /
                          (magnitude(part) + tiny),
                      1);
  const Color kept = (reflected[0] + reflected[1]) * 0.5f;

  const Mask is_filtered = largest(mean.albedo) > least_albedo;
  const Float gap = magnitude(divided(reflected[0], usable_albedo(halves[0].guides)) -
                              divided(reflected[1], usable_albedo(halves[1].guides)));
  const Guides& best = finer ? *finer : mean;
  const Float per_coverage = 1 / max(best.coverage, 1e-6f);
  split.light.store(left, top, block_columns,
                    {divided(kept, usable_albedo(mean)), square(gap) / 4});
  split.surfaces.store(
      left, top, block_columns,
      {best.position * per_coverage, best.normal * per_coverage, best.bumped_normal * per_coverage,
       select(is_filtered, mean.coverage, 0.0f)});
  split.detail.store(left, top, block_columns,
                     {best.emission * gain + select(is_filtered, only(is_glint, all - kept), all),
                      only(largest(best.albedo) > least_albedo, usable_albedo(best)),
                      (halves[0].shade.alpha + halves[1].shade.alpha) / 2});
}

/// `for_edges` is the scene with `samples_at_edges`.
void split_tile(const ProgressiveTile& tile, const Scene& for_edges,
                const std::optional<Clock::time_point>& deadline, SplitPicture& split) {
  const RenderSettings& settings = for_edges.settings;
  GuideTracer tracer(for_edges);
  // Alpha comes from the halves, and must have the same edges as the colour.
  const bool refines_edges =
      (2 * tile.samples_in_half() < samples_at_edges || settings.noise) && !settings.transparent;
  const auto has_time = [&] {
    return !deadline || (tile.is_finished() && seconds_until(*deadline) > 0);
  };
  for_each_block(tile.region(), [&](int left, int top, Int x, Int y) {
    const Mask active = (x < settings.width) & (y < settings.height);
    const auto [first, second] = tile.halves(x, y);
    const auto [of_first, of_second] = tile.guides(x, y);
    const std::array both{HalfRendering{first, of_first}, HalfRendering{second, of_second}};
    std::optional<Guides> finer;
    if (refines_edges && has_edge(both, active) && has_time())
      finer = tracer.trace(x, y, active, Samples::all_of(for_edges));
    store_split(both, finer, settings.gain, left, top, split);
  });
}

Region with_margin(const Region& region, const RenderSettings& settings) {
  return Region{region.x - wavelet_reach, region.y - wavelet_reach,
                region.width + 2 * wavelet_reach, region.height + 2 * wavelet_reach}
      .overlap({0, 0, settings.width, settings.height});
}

}  // namespace

Tally render_denoised(const Scene& scene, const Region& region, PictureOptions options,
                      const TakeRun& take) {
  const Region wider = with_margin(region, scene.settings);
  // A denoised picture has at least four samples, and more at the edges of its textures.
  Scene for_halves = scene;
  for_halves.settings.footprint_points = FootprintPoints::fewest;
  Scene for_edges = for_halves;
  for_edges.settings.spp = samples_at_edges;
  SplitPicture split{Film<NoisyLight>(wider), Film<PixelSurface>(wider), Film<KnownDetail>(wider)};
  if (options.deadline)
    options.deadline = after(*options.deadline, -seconds_to_filter_pixel * wider.area());
  const Tally tally = render_progressively(
      for_halves, wider, options,
      [&](const ProgressiveTile& tile) { split_tile(tile, for_edges, options.deadline, split); });

  const Film<NoisyLight> smooth = wavelet_filtered(std::move(split.light), split.surfaces);
  for (int y = 0; y < region.height; ++y) {
    for (int x = 0; x < region.width; x += lanes) {
      const KnownDetail detail = split.detail.run_at(region.x + x, region.y + y);
      const Color color =
          detail.emission + detail.albedo * smooth.run_at(region.x + x, region.y + y).light;
      take(x, y, {finite(color), detail.alpha});
    }
  }
  return tally;
}

}  // namespace veneer
