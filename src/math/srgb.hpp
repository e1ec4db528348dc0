#pragma once

#include <cmath>

namespace veneer {

template <class Number>
Number select(bool condition, Number if_true, Number if_false) {
  return condition ? if_true : if_false;
}

// The sRGB transfer curve (IEC 61966-2-1), for plain numbers and for batches alike.

template <class Number>
Number srgb_to_linear(Number encoded) {
  using std::pow;
  const Number curved = pow((encoded + 0.055f) / 1.055f, Number(2.4f));
  return select(encoded <= 0.04045f, encoded / 12.92f, curved);
}

template <class Number>
Number linear_to_srgb(Number linear) {
  using std::pow;
  const Number curved = pow(linear, Number(1 / 2.4f)) * 1.055f - 0.055f;
  return select(linear <= 0.0031308f, linear * 12.92f, curved);
}

/// Of a linear colour, arranged so that a grey gives exactly its own value.
template <class Number>
Number luminance(Number red, Number green, Number blue) {
  return green + 0.2126f * (red - green) + 0.0722f * (blue - green);
}

}  // namespace veneer
