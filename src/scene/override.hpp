#pragma once

#include <string>

namespace veneer {

/// A change to a scene from the command line.
struct Override {
  std::string pointer;           ///< RFC 6901, such as /objects/0/radius
  std::string value;             ///< JSON, or else plain text
  std::string option = "--set";  ///< what messages call it
};

class Diagnostics;
class JsonReader;
struct Node;

/// The last step of the pointer may be a key that the scene leaves out.
void apply(const Override& change, Node& root, JsonReader& json, Diagnostics& diagnostics);

}  // namespace veneer
