#pragma once

#include "integrator/integrator.hpp"
#include "integrator/surface.hpp"
#include "math/row_table.hpp"

namespace veneer {

/// What a path carries from one vertex to the next.
struct PathState {
  Shade found;         ///< so far
  Color throughput;    ///< what the light that it finds next counts for in the sample
  Float clamp_budget;  ///< how much more `clamp` lets bounced light add
  Int depth;           ///< bounces so far
  Int pixel_seed;
  Int history;  ///< a sum of `Paths::Event`s
  Int medium;   ///< that its ray is in

  // The last bounce, for weighing the light that its ray finds against a light sample there.
  Vec3 bounce_origin;
  Vec3 bounce_normal;
  Float bounce_pdf;  ///< 0 unless it was rough
};

/// A path in each lane, and the rays along which they last went.
struct Paths : PathState {
  DualRays rays;
  ScreenStep screen_offset;
  Int slot;  ///< in the queue
  Mask active;
  ProbeLog log;

  enum Event {
    rough_bounce = 1,
    diffuse_bounce = 2,  ///< or one in a Phong highlight
    only_glass_since_rough_bounce = 4,
  };
  Mask has_had(Event event) const { return Int(0) < (history & int{event}); }
  void record(Event event, Mask where) { history = select(where, history | int{event}, history); }
  void forget(Event event, Mask where) { history = select(where, history & ~int{event}, history); }

  Mask scattered() const { return has_had(rough_bounce); }
};

/// Holds paths between bounces, and hands them back in full batches, sorted by what they hit.
///
/// After a rough bounce each lane of a batch meets another object, and roulette leaves gaps in it.
/// Shading such a batch would run each material for a lane or two.
class PathQueue {
 public:
  /// Slots are numbered from 0. Rays keep their derivatives only if asked to.
  PathQueue(int slots, bool keeps_derivatives);

  /// Stores the `lanes_used`. Those that are still active wait at their hits for the next round.
  void push(const Paths& paths, Mask lanes_used, const Hits& hits);

  /// Makes the waiting paths the ones that `pop` gives. Returns false if there are none.
  bool next_round();
  /// Gives the next batch, with the rays and hits for `surface`. Returns false if there is none.
  bool pop(Paths& paths, Surface& surface);

  /// What those paths had found when they were last pushed.
  Shade found_by(Int slot) const { return records_.load<Shade>(slot); }

 private:
  struct Record {
    PathState state;
    Vec3 origin, direction;
    Float t;  ///< negated where the hit is tied, since another field would take another row
    Float u, v;
    Int object, part, face;
  };
  struct Derivatives {
    Vec3 origin_dx, origin_dy, direction_dx, direction_dy;
    ScreenStep screen_offset;
  };

  /// An entry is a slot, shifted left by this, plus the bucket of what it hit.
  static constexpr int bucket_bits = 7;

  int spare_slot_;  ///< for lanes that hold no path
  bool keeps_derivatives_;
  RowTable<Record> records_;
  RowTable<Derivatives> derivatives_;
  std::vector<std::int32_t> waiting_;
  int waiting_count_ = 0;
  std::vector<std::int32_t> sorted_;
  int sorted_count_ = 0;
  int popped_ = 0;
};

}  // namespace veneer
