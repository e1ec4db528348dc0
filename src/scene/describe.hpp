#pragma once

#include <string>
#include <string_view>

namespace veneer {

// All of these are written from the declarations that the parser uses.

/// Every type and block, a line each.
std::string describe_all();

/// The keys, defaults and example of each type or block with this name, or the members of a family
/// such as "textures". Throws Error if there are none.
std::string describe_type(std::string_view name);

/// The declarations as JSON, for tools that make documentation. An empty name gives them all.
std::string describe_as_json(std::string_view name);

/// A JSON Schema (draft 7) of the scene format.
std::string json_schema();

}  // namespace veneer
