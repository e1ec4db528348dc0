#include "grade/band.hpp"

#include <tbb/parallel_for.h>

#include "integrator/integrator.hpp"
#include "render/tiles.hpp"
#include "render/tone_map.hpp"

namespace veneer {
namespace {

/// Each choice of one way for every mistake.
std::vector<Alterations> every_way_of(const Mistakes& mistakes) {
  std::vector<Alterations> all{{with_single_rays()}};
  for (const MistakePtr& mistake : mistakes) {
    for (const Alterations& before : std::exchange(all, {})) {
      for (const Alteration& way : mistake->ways) all.emplace_back(before).push_back(way);
    }
  }
  return all;
}

std::array<PerLane<std::int32_t>, 3> levels_of(const Color& light) {
  return {LightLevel::of(light.x).each(), LightLevel::of(light.y).each(),
          LightLevel::of(light.z).each()};
}

}  // namespace

Band::Band(Assignment& assignment, const Mistakes& mistakes, PictureSize size, BandKind kind)
    : size_(size) {
  Limits empty{};
  empty.levels.fill(LightLevel::highest);
  limits_.resize(index_of(0, size.height + 2 * margin), empty);
  for (const Alterations& alterations : every_way_of(mistakes))
    add_tracer(assignment, alterations, kind);
  if (kind != BandKind::centers) include_neighbours();
}

void Band::add_tracer(Assignment& assignment, const Alterations& alterations, BandKind kind) {
  // A ring of 1/64 of a pixel round the centre allows for rounding.
  constexpr Lattice near_center{64, 31, 33};
  const bool is_coarse = kind == BandKind::coarse;
  const Lattice dense = kind == BandKind::centers ? near_center : Lattice{is_coarse ? 2 : 6};
  const Lattice sparse = kind == BandKind::centers ? near_center : Lattice{is_coarse ? 1 : 2};
  const bool has_images = assignment.features().has_images;
  const auto read_as = [&](ImageReading reading) {
    return assignment.altered(alterations, reading);
  };

  if (kind != BandKind::own_filter) {
    add_samples(read_as(ImageReading::nearest), dense, false);
    if (!assignment.scene().has_textures()) return;
    const AlteredScene blended = read_as(ImageReading::trilinear);
    add_samples(blended, {1}, true);
    if (has_images) add_samples(read_as(ImageReading::trilinear_by_gamma), sparse, false);
    if (is_coarse || !has_images) return;
    add_samples(blended, sparse, false);
    add_samples(read_as(ImageReading::nearest_by_gamma), sparse, false);
    add_samples(read_as(ImageReading::blurry_trilinear), {1}, true);
    for (const ImageReading corner :
         {ImageReading::from_lower_left, ImageReading::from_lower_right,
          ImageReading::from_upper_left, ImageReading::from_upper_right})
      add_samples(read_as(corner), {1}, false);
  }
  const AlteredScene own = read_as(ImageReading::own);
  add_samples(own, kind == BandKind::own_filter ? dense : sparse, false);
  if (own.scene.settings.texture_filtering) add_samples(own, {1}, true);
}

void Band::add_samples(const AlteredScene& altered, const Lattice& lattice, bool filtered) {
  Scene scene = altered.on_film(size_, lattice.parts, margin);
  scene.settings.spp = 1;
  scene.settings.texture_filtering = filtered;
  const int width = size_.width + 2 * margin;
  const int height = size_.height + 2 * margin;
  for_each_tile({0, 0, width, height}, [&](const Region& tile) {
    const auto integrator = scene.settings.integrator->make(scene);
    for_each_block(tile, [&](int left, int top, Int x, Int y) {
      const Mask active = (x < width) & (y < height);
      Color least = Color::all(infinity);
      Color greatest = Color::all(0);
      for (int row = lattice.first; row <= lattice.last; ++row) {
        for (int column = lattice.first; column <= lattice.last; ++column) {
          const Shade shade = integrator->shade(x * lattice.parts + column, y * lattice.parts + row,
                                                active, Samples::all_of(scene), {});
          const Color light = tone_mapped(scene.settings.tone_map, shade.color);
          least = min(least, light);
          greatest = max(greatest, light);
        }
      }
      const auto low = levels_of(least);
      const auto high = levels_of(greatest);
      for (unsigned bits = bits_of(active); bits != 0; bits &= bits - 1) {
        const int lane = std::countr_zero(bits);
        Limits& limits = limits_[index_of(left + lane % block_columns, top + lane / block_columns)];
        for (int channel = 0; channel < 3; ++channel) {
          limits.levels[channel] =
              static_cast<std::int16_t>(std::min(limits.low(channel), low[channel][lane]));
          limits.levels[4 + channel] =
              static_cast<std::int16_t>(-std::max(limits.high(channel), high[channel][lane]));
        }
      }
    });
  });
}

void Band::include_neighbours() {
  const std::vector<Limits> own = limits_;
  tbb::parallel_for(margin, size_.height + margin, [&](int row) {
    for (int column = margin; column < size_.width + margin; ++column) {
      Limits all = own[index_of(column, row)];
      for (int y = row - 1; y <= row + 1; ++y) {
        for (int x = column - 1; x <= column + 1; ++x) all.include(own[index_of(x, y)]);
      }
      limits_[index_of(column, row)] = all;
    }
  });
}

}  // namespace veneer
