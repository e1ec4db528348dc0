#include "render/picture.hpp"

#include "image/convert.hpp"
#include "image/store.hpp"
#include "integrator/aov.hpp"
#include "render/checkpoint.hpp"
#include "render/denoise.hpp"
#include "render/progressive.hpp"
#include "render/tiles.hpp"
#include "render/tone_map.hpp"

namespace veneer {
namespace {

Encoding encoding_for(const RenderSettings& settings, const PictureOptions& options) {
  const bool is_color = !options.aov || options.aov == Aov::albedo;
  return options.depth == Depth::byte && is_color ? settings.encoding : Encoding::linear;
}

[[gnu::always_inline]] inline Color color_to_store(const Shade& shade,
                                                   const RenderSettings& settings,
                                                   const PictureOptions& options) {
  const Color color = settings.transparent ? shade.unassociated() : shade.color;
  const bool maps_tones =
      settings.tone_map != ToneMap::none && options.depth == Depth::byte && !options.aov;
  return maps_tones ? tone_mapped(settings.tone_map, color) : color;
}

/// `image` holds `region`, and each of its pixels is `stride` of the scene's.
Tally render_tile(const Scene& scene, const PictureOptions& options, const Region& tile, int stride,
                  const Region& region, Image& image) {
  const RenderSettings& settings = scene.settings;
  const std::unique_ptr<Integrator> integrator =
      options.aov ? aov_integrator(scene, *options.aov, options.depth == Depth::real)
                  : settings.integrator->make(scene);
  std::array<Shade, tile_width * tile_height / lanes> shades;
  std::size_t block = 0;
  for_each_block(tile, [&](int /*left*/, int /*top*/, Int column, Int row) {
    const Int x = column * stride;
    const Int y = row * stride;
    const Mask active = (x < settings.width) & (y < settings.height);
    shades[block] = integrator->shade(x, y, active, Samples::all_of(scene), {});
    shades[block++].add_to(integrator->tally, active);
  });

  // In a loop of their own, the blocks' sRGB curves overlap instead of waiting on the shading.
  block = 0;
  for_each_block(tile, [&](int left, int top, Int /*column*/, Int /*row*/) {
    const Shade& shade = shades[block++];
    store_block<block_columns>(image, left - region.x, top - region.y,
                               color_to_store(shade, settings, options), shade.alpha);
  });
  return integrator->tally;
}

/// Gives each pixel all its samples in one go.
Tally render_at_once(const Scene& scene, const PictureOptions& options, const Region& region,
                     int stride, Image& image) {
  const auto work = [&](const Region& tile) {
    const auto render = [&] { return render_tile(scene, options, tile, stride, region, image); };
    if (options.checkpoint == nullptr) return render();
    const auto [x, y, width, height] = tile.overlap(region);
    return restored_or_rendered(*options.checkpoint, image,
                                {x - region.x, y - region.y, width, height}, render);
  };
  return tally_of_tiles(region, work, options.progress);
}

Tally render_in_rounds(const Scene& scene, const PictureOptions& options, const Region& region,
                       Image& image) {
  const RenderSettings& settings = scene.settings;
  if (settings.denoise) {
    return render_denoised(scene, region, options, [&](int x, int y, const Shade& run) {
      store_block<lanes>(image, x, y, color_to_store(run, settings, options), run.alpha);
    });
  }
  const auto store = [&](const ProgressiveTile& tile) {
    for_each_block(tile.region(), [&](int left, int top, Int x, Int y) {
      const Shade shade = tile.mean(x, y);
      store_block<block_columns>(image, left - region.x, top - region.y,
                                 color_to_store(shade, settings, options), shade.alpha);
    });
  };
  if (settings.noise) return render_progressively(scene, region, options, store);
  return render_progressively(scene, region, options, store,
                              [&] { return render_at_once(scene, options, region, 1, image); });
}

/// Renders the pixels of `region` whose coordinates are multiples of `stride`.
Picture render_pixels(const Scene& scene, const PictureOptions& options, const Region& region,
                      int stride) {
  const RenderSettings& settings = scene.settings;
  Picture picture{Image(region.width, region.height, options.depth, encoding_for(settings, options),
                        settings.transparent)};
  const bool may_stop_early = settings.spp > 1 && (settings.noise || options.deadline);
  picture.tally = (settings.denoise || may_stop_early) && !options.aov && stride == 1
                      ? render_in_rounds(scene, options, region, picture.image)
                      : render_at_once(scene, options, region, stride, picture.image);
  return picture;
}

}  // namespace

Region checked_region(const RenderSettings& settings, const std::optional<Region>& crop) {
  if (!crop) return {0, 0, settings.width, settings.height};
  const auto [x, y, width, height] = *crop;
  if (x < 0 || y < 0 || width < 1 || height < 1 || x > settings.width - width ||
      y > settings.height - height) {
    throw Error("the crop {},{},{},{} does not lie within the {}x{} picture", x, y, width, height,
                settings.width, settings.height);
  }
  return *crop;
}

Picture render_picture(const Scene& scene, const PictureOptions& options) {
  return render_pixels(scene, options, checked_region(scene.settings, options.crop), 1);
}

Image render_preview(const Scene& scene, const PictureOptions& options) {
  constexpr int stride = 4;
  const Region full = checked_region(scene.settings, options.crop);
  const Region coarse{full.x / stride, full.y / stride, (full.width + stride - 1) / stride,
                      (full.height + stride - 1) / stride};
  const Image small = render_pixels(scene, options, coarse, stride).image;
  Image large(full.width, full.height, small.depth(), small.encoding(), small.has_alpha());
  fill_pixels(large, [&](int x, int y) { return small.pixel(x / stride, y / stride); });
  return large;
}

}  // namespace veneer
