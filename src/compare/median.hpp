#pragma once

#include <algorithm>
#include <type_traits>
#include <vector>

namespace veneer {

/// The middle one of some values, which it reorders.
template <class Number>
Number median_of(std::vector<Number>& values, std::type_identity_t<Number> if_none) {
  if (values.empty()) return if_none;
  const auto middle = values.begin() + std::ssize(values) / 2;
  std::nth_element(values.begin(), middle, values.end());
  return *middle;
}

}  // namespace veneer
