#include "params/type.hpp"

namespace veneer {

void Declaration::complete(std::string_view its_name) {
  name = its_name;
  if (presets.empty()) return;
  Key key = choice("preset", no_default,
                   "a named set of defaults; any key that you give overrides it", {});
  for (const Preset& preset : presets) key.choices.push_back(preset.name);
  keys.insert(keys.begin(), key);
}

}  // namespace veneer
