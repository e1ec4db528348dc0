#include "bsdf/ggx_albedo.hpp"

#include <mutex>
#include <vector>

#include "bsdf/ggx.hpp"
#include "bsdf/optics.hpp"
#include "math/hash.hpp"
#include "math/lookup.hpp"

namespace veneer {
namespace {

/// A place between two neighbouring nodes of a table's axis.
struct Between {
  /// `place` runs from 0 to `steps`. One that is very near a node is put on it.
  Between(Float place, int steps) {
    const auto last = static_cast<float>(steps);
    const Float rounded = floor(clamp(place, 0, last) * 256 + 0.5f) * (1 / 256.0f);
    const Float whole = min(floor(rounded), last - 1);
    node = to_int(whole);
    share_of_next = rounded - whole;
  }

  /// Interpolates value(node, wanted), for the `active` lanes that give a node any weight.
  template <class Value>
  Float blend(Mask active, Value value) const {
    const auto part = [&](Int at, Float weight) -> Float {
      const Mask wanted = active & (weight > 0);
      return any(wanted) ? select(wanted, value(at, wanted) * weight, 0.0f) : 0;
    };
    return part(node, 1 - share_of_next) + part(node + 1, share_of_next);
  }

  Int node;
  Float share_of_next;
};

enum class Sum { reflected, reflected_and_refracted };

/// The albedo for one index of refraction and one anisotropy.
class AlbedoTable {
 public:
  /// Does nothing after the first time.
  void integrate(float ior, float anisotropy) {
    std::call_once(integrated_, [&] {
      for (int azimuth = 0; azimuth <= (anisotropy > 0 ? azimuth_steps : 0); ++azimuth) {
        for (int row = 0; row < side; ++row) {
          const Ggx ggx = Ggx::of(static_cast<float>(row) / (side - 1), anisotropy);
          for (int column = 0; column < side; column += lanes)
            append(ggx, view_at(azimuth, lane_numbers() + column), ior);
        }
      }
    });
  }

  Float at(Sum sum, const GgxAlbedo& surface, Mask active) const {
    const std::vector<float>& cells = cells_[static_cast<int>(sum)];
    const Vec3& view = surface.view;
    const Between row(surface.roughness * (side - 1), side - 1);
    const Between column(sqrt(view.z) * (side - 1), side - 1);
    const auto in_slice = [&](Int azimuth, Mask wanted) {
      const Int first = (azimuth * side + row.node) * side + column.node;
      const auto along_row = [&](Int cell) {
        return mix(gather(cells.data(), cell), gather(cells.data(), cell + 1),
                   column.share_of_next);
      };
      const Int corner = select(wanted, first, Int(0));
      return mix(along_row(corner), along_row(corner + side), row.share_of_next);
    };
    if (cells.size() == std::size_t{side} * side) return in_slice(0, active);
    const Float along_tangent = abs(view.x) / sqrt(square(view.x) + square(view.y) + tiny);
    return Between(along_tangent * azimuth_steps, azimuth_steps).blend(active, in_slice);
  }

 private:
  static constexpr int side = 32;  ///< nodes of roughness, and of √cos θ
  static constexpr int azimuth_steps = 10;
  static constexpr int points = 512;

  static Vec3 view_at(int azimuth, Int column) {
    const Float cosine = max(square(to_float(column) / (side - 1)), 1e-4f);
    const Float sine = sqrt(saturate(1 - square(cosine)));
    const Float along_tangent = static_cast<float>(azimuth) / azimuth_steps;
    return {sine * along_tangent, sine * sqrt(1 - square(along_tangent)), cosine};
  }

  /// Averages over visible normals on a Fibonacci lattice.
  void append(const Ggx& ggx, const Vec3& view, float ior) {
    Float sent_back = 0;
    Float sent_through = 0;
    for (std::uint32_t i = 0; i < points; ++i) {
      // Few facets are steep, but they lose the most light, so the points crowd toward them.
      const float rest = (static_cast<float>(i) + 0.5f) / points;
      const float weight = 2 * rest / points;
      const Vec3 m = ggx.sample_visible(view, {unit_interval(i * 0x9e3779b9U), 1 - rest * rest, 0});
      const Float reflectance = fresnel_reflectance(saturate(dot(view, m)), ior);
      const Vec3 back = reflected(-view, m);
      const Vec3 through = refracted(-view, m, ior);
      sent_back += select(back.z > 0, weight * reflectance * ggx.unshadowed(view, back), 0.0f);
      sent_through += select((through.z < 0) & (reflectance < 1),
                             weight * (1 - reflectance) * ggx.unshadowed(view, through), 0.0f);
    }
    std::ranges::copy(sent_back.each(), std::back_inserter(cells_[0]));
    std::ranges::copy((sent_back + sent_through).each(), std::back_inserter(cells_[1]));
  }

  std::once_flag integrated_;
  std::array<std::vector<float>, 2> cells_;  ///< for each `Sum`
};

/// The nodes of the index of refraction are evenly spaced in the signed square root of
/// (ior − 1)/(ior + 1), with one at 1.5. The first has an index of 0, and reflects everything.
struct IorAxis {
  static constexpr int middle = 32;
  static constexpr int steps = 2 * middle;
  static constexpr float squared_scale = 14 * 14 / 0.2f;

  static Float place_of(Float ior) {
    return middle + sign(ior - 1) * sqrt(abs(ior - 1) / (ior + 1) * squared_scale);
  }
  static float ior_at(int node) {
    const auto from_middle = static_cast<float>(node - middle);
    const float contrast =
        std::clamp(from_middle * std::abs(from_middle) / squared_scale, -1.0f, 0.9999f);
    return (1 + contrast) / (1 - contrast);
  }
};

constexpr int anisotropy_steps = 20;

const AlbedoTable& table_for(int ior_node, int anisotropy_node) {
  static std::array<std::array<AlbedoTable, anisotropy_steps + 1>, IorAxis::steps + 1> tables;
  AlbedoTable& table = tables[ior_node][anisotropy_node];
  table.integrate(IorAxis::ior_at(ior_node),
                  static_cast<float>(anisotropy_node) / anisotropy_steps);
  return table;
}

Float interpolated_albedo(Sum sum, const GgxAlbedo& surface, Float ior_place) {
  const Between anisotropy(surface.anisotropy * anisotropy_steps, anisotropy_steps);
  return Between(ior_place, IorAxis::steps).blend(surface.active, [&](Int ior_node, Mask wanted) {
    return anisotropy.blend(wanted, [&](Int anisotropy_node, Mask left) {
      Float value = 0;
      while (any(left)) {
        const int lane = first_lane(left);
        const Mask same =
            left & (ior_node == ior_node[lane]) & (anisotropy_node == anisotropy_node[lane]);
        value = select(
            same, table_for(ior_node[lane], anisotropy_node[lane]).at(sum, surface, same), value);
        left &= !same;
      }
      return value;
    });
  });
}

}  // namespace

Float GgxAlbedo::of_mirrors() const { return interpolated_albedo(Sum::reflected, *this, 0); }

Float GgxAlbedo::reflected(Float ior) const {
  return interpolated_albedo(Sum::reflected, *this, IorAxis::place_of(ior));
}

Float GgxAlbedo::reflected_and_refracted(Float ior) const {
  return interpolated_albedo(Sum::reflected_and_refracted, *this, IorAxis::place_of(ior));
}

}  // namespace veneer
