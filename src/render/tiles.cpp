#include "render/tiles.hpp"

#include <tbb/parallel_for.h>

#include <atomic>
#include <mutex>

#include "math/denormals.hpp"

namespace veneer {

void for_each_tile(const Region& region, const std::function<void(const Region&)>& work,
                   const Progress& progress) {
  const int left = region.x / block_columns * block_columns;
  const int top = region.y / block_rows * block_rows;
  const int right = region.right();
  const int bottom = region.bottom();
  const int across = (right - left + tile_width - 1) / tile_width;
  const int tiles = across * ((bottom - top + tile_height - 1) / tile_height);

  std::atomic<int> done = 0;
  tbb::parallel_for(
      0, tiles,
      [&](int tile) {
        [[maybe_unused]] const FlushDenormals flush;
        const int x = left + tile % across * tile_width;
        const int y = top + tile / across * tile_height;
        work({x, y, std::min(tile_width, right - x), std::min(tile_height, bottom - y)});
        if (progress) progress(static_cast<double>(++done) / tiles);
      },
      tbb::simple_partitioner());
}

Tally tally_of_tiles(const Region& region, const std::function<Tally(const Region&)>& work,
                     const Progress& progress) {
  Tally sum;
  std::mutex sum_mutex;
  for_each_tile(
      region,
      [&](const Region& tile) {
        const Tally tally = work(tile);
        const std::scoped_lock lock(sum_mutex);
        sum += tally;
      },
      progress);
  return sum;
}

}  // namespace veneer
