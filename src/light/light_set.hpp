#pragma once

#include "light/environment.hpp"
#include "light/lamps.hpp"

namespace veneer {

/// A scene's lights, arranged for an integrator.
struct LightSet {
  struct Entry {
    LightPtr light;
    std::string name;                          ///< for `probe`
    const Environment* environment = nullptr;  ///< the same light, if it is one
  };

  /// Every point that is lit takes one sample of each of these.
  std::vector<Entry> sampled;
  /// The members of `sampled` that bounced rays can also hit.
  std::vector<std::shared_ptr<const Environment>> environments;
  std::shared_ptr<const Lamps> lamps;

  /// The lights keep their indices, and the sun of any sky is added after them.
  explicit LightSet(const std::vector<LightPtr>& lights);

  void add(const LightPtr& light, std::string name);
  /// If there are many local lights, puts them in trees that each count as one light.
  void gather_into_trees();
};

}  // namespace veneer
