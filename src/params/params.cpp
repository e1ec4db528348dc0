#include "params/params.hpp"

#include <algorithm>

namespace veneer {

std::vector<std::string_view> Params::part_names() const {
  std::vector<std::string_view> names;
  for (const Key& key : *keys_) {
    if (key.kind == Kind::part) names.push_back(key.name);
  }
  return names;
}

std::size_t Params::place_of(std::string_view key) const {
  const auto found = std::ranges::find(*keys_, key, &Key::name);
  if (found == keys_->end()) {
    throw std::logic_error(fmt::format("{} reads a key that it does not declare: {}", type_, key));
  }
  return found - keys_->begin();
}

}  // namespace veneer
