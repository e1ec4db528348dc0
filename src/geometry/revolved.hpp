#pragma once

#include "geometry/profile.hpp"
#include "mapping/round_frame.hpp"

namespace veneer {

/// The surface that a profile sweeps out round an axis. Its u runs round the axis, as a cylinder's
/// does, its v along the profile, and its w is the distance from the axis.
class Revolved final : public AnalyticShape {
 public:
  /// `origin` is the point on the axis where the profile's height is 0. `name` is what `probe`
  /// calls its mapping.
  Revolved(std::shared_ptr<const Profile> profile, const Vec3d& origin, const Vec3d& axis,
           bool is_closed, std::string_view name);

  Crossing intersect(const Rays& rays) const override;
  LocalHit local_hit(const Vec3& point, const Hits& hits, Mask active) const override;
  ShadingGeometry shading_geometry(const LocalHit& local, const DualVec& point, const Hits& hits,
                                   Mask active) const override;
  std::vector<Patch> patches(int part) const override;
  std::shared_ptr<const Shape> as_mesh() const override;

  const TexCoordMapper& own_mapper(int /*part*/) const override { return *mapper_; }
  std::size_t pieces_made() const override { return pieces_made_; }
  bool is_closed() const override { return is_closed_; }
  std::optional<double> volume() const override {
    return is_closed_ ? std::optional(profile_->volume()) : std::nullopt;
  }

  /// For a shape that shares an earlier one's profile, whose memory is counted already.
  void count_no_pieces() { pieces_made_ = 0; }

 private:
  std::shared_ptr<const Profile> profile_;
  RoundFrame frame_;
  float unit_;
  bool is_closed_;
  std::size_t pieces_made_;
  MapperPtr mapper_;
};

}  // namespace veneer
