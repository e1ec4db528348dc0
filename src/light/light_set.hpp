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

  /// Each point that is lit takes a sample of each.
  std::vector<Entry> sampled;
  /// These are among them too, and are what bounced rays can find.
  std::vector<std::shared_ptr<const Environment>> environments;
  std::shared_ptr<const Lamps> lamps;

  /// The lights keep their places, and any sky's sun follows them.
  explicit LightSet(const std::vector<LightPtr>& lights);

  void add(const LightPtr& light, std::string name);
  /// If there are many lights with a place, puts them in trees that each count as one light.
  void gather_into_trees();
};

}  // namespace veneer
