#pragma once

#include <string_view>

// A module keeps a library that is slow to load out of the runs that do not need it. It offers
// one object, whose class derives from an abstract class in a header that both sides include:
//
//   in the module:   const veneer::Module* veneer_module() { static const Mine it; return &it; }
//   in the program:  static const auto& reader = load_module<Reader>("name");

namespace veneer {

class Module {
 public:
  virtual ~Module() = default;
};

/// Loads a module for the rest of the run. Throws Error if it is absent or will not load.
const Module& open_module(std::string_view name);

template <class Interface>
const Interface& load_module(std::string_view name) {
  return dynamic_cast<const Interface&>(open_module(name));
}

}  // namespace veneer

/// Each module defines this.
extern "C" [[gnu::visibility("default")]] const veneer::Module* veneer_module();
