#pragma once

#include "mapping/mapper.hpp"
#include "math/footprint.hpp"
#include "probe/probe_log.hpp"
#include "sampling/footprint_points.hpp"

namespace veneer {

/// Which coordinates a texture reads when no mapping is given: the shape's own, or P itself.
enum class Space { surface, solid };

inline Space space_of(int dimensions) { return dimensions == 3 ? Space::solid : Space::surface; }

/// A request for a texture's colour at a batch of points.
struct Lookup {
  ScreenStep screen_offset{};  ///< look this far beside the point
  const SurfacePoint* surface;
  const DualVec* fixed = nullptr;  ///< coordinates that a tiling hands down in place of a mapping
  const Int* piece = nullptr;      ///< a seed for every noise texture, if a parent has chosen one
  /// If given, a picture shows the one texel at this offset, in texels, and no blend of several.
  const ScreenStep* texel_offset = nullptr;

  Mask active;  ///< other lanes may hold anything, and their results are not used
  /// Lanes that come from a diffuse bounce, whose footprints need only rough filtering.
  Mask is_diffused{false};
  bool filter = true;
  int points = FootprintPoints::most;  ///< for a mean that has to be sampled

  const TexCoordMapper* mapper = nullptr;  ///< the mapping in force, if any
  Affine<float> transform{};               ///< the `scale` and `uv_transform` met since then

  bool offsets_fixed = false;  ///< `screen_offset` is yet to be added to the `fixed` coordinates

  bool is_normal_map = false;
  bool is_height = false;       ///< its slope will be taken, so that must be smooth
  bool bump_displaces = false;  ///< a material's `bump` counts as `displacement`
  bool is_panorama = false;  ///< v runs from pole to pole, so a picture must not wrap round in it
  ProbeLog log{};

  /// p = (u, v, w)
  DualVec coordinates(Space space) const;

  /// A box round the p of the whole shape. It is empty if none is known.
  Bounds range(Space space) const;

  /// A lookup that is not filtered, at one place in the footprint.
  Lookup at_point(const ScreenStep& offset) const {
    Lookup point = *this;
    point.screen_offset = {screen_offset.x + offset.x, screen_offset.y + offset.y};
    point.filter = false;
    point.log = {};
    return point;
  }

  Lookup only_for(Mask wanted) const {
    Lookup narrowed = *this;
    narrowed.active = wanted;
    return narrowed;
  }

  /// A lookup at `p`, which must outlive it.
  Lookup at(const DualVec& p, Mask wanted) const {
    Lookup moved = only_for(wanted);
    moved.fixed = &p;
    moved.offsets_fixed = false;
    moved.transform = {};
    return moved;
  }
};

}  // namespace veneer
