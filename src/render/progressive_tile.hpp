#pragma once

#include "files/message.hpp"
#include "integrator/guides.hpp"
#include "math/row_table.hpp"
#include "render/picture.hpp"

namespace veneer {

/// A tile whose pixels get their samples in rounds. Each round is shared between two halves, whose
/// difference measures the noise. With `noise`, a pixel drops out once that is small enough.
class ProgressiveTile {
 public:
  /// The scene must outlive it.
  ProgressiveTile(const Scene& scene, const Region& tile);

  const Region& region() const { return tile_; }

  /// The samples that each half has had, in the pixels that have had most.
  int samples_in_half() const { return samples_; }
  bool is_finished() const;
  /// The most samples that the next round can add to each half, up to `most`: a power of two.
  int next_round(int most) const;
  void add_round(int samples);

  /// The pixels at (x, y), by the whole picture's coordinates.
  std::array<Shade, 2> halves(Int x, Int y) const { return halves_.load(index_of(x, y)); }
  Shade mean(Int x, Int y) const;
  /// With `denoise` only.
  std::array<Guides, 2> guides(Int x, Int y) const { return guides_.load(index_of(x, y)); }
  /// It counts all the rays, but only the pixels that are `wanted`.
  Tally tally(const Region& wanted) const;

  Message pack() const;
  void unpack(Message message);

 private:
  /// Lanes outside the tile get a spare place.
  Int index_of(Int x, Int y) const;
  void list_unfinished();
  void drop_clean_pixels();

  const Scene* scene_;
  Region tile_;
  int most_samples_;  ///< in each half
  int samples_ = 0;
  RowTable<std::array<Shade, 2>> halves_;
  RowTable<std::array<Guides, 2>> guides_;
  std::vector<std::int32_t> stopped_at_;  ///< for each pixel, `samples_` when it was clean, or 0
  std::vector<std::int32_t> unfinished_;  ///< the pixels that have not stopped, block by block
  Tally tally_;
};

}  // namespace veneer
