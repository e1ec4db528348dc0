#pragma once

#include <functional>

#include "math/functions.hpp"

namespace veneer::formula {

/// What a formula is made of, once its vectors are taken apart into numbers.
enum class Operation {
  // With no arguments.
  constant,
  variable,
  // Of the point (a, b, c), and of the seed.
  fbm,
  turbulence,
  random,
  // Plain arithmetic. Truth is 1 or 0.
  add,
  subtract,
  multiply,
  divide,
  power,
  less,
  less_or_equal,
  equal,
  select,
  min,
  max,
  atan2,
  sin,
  cos,
  sqrt,
  exp,
  log,
  abs,
  floor,
  smoothstep,
};

inline bool is_arithmetic(Operation operation) { return operation >= Operation::add; }

/// A negative base is allowed only with a whole exponent, and otherwise gives 0.
inline Float signed_power(Float base, Float exponent) {
  const Float size = pow(abs(base), exponent);
  const Float of_negative =
      select(floor(exponent) == exponent, select(fract(exponent * 0.5f) > 0, -size, size), 0.0f);
  return select(base < 0, of_negative, size);
}

/// Calls `use` with an arithmetic operation as a function of three batches.
template <class Use>
[[gnu::always_inline]] inline void with_function(Operation operation, Use use) {
  const auto unary = [&](auto f) { use([f](Float a, Float /*b*/, Float /*c*/) { return f(a); }); };
  const auto binary = [&](auto f) { use([f](Float a, Float b, Float /*c*/) { return f(a, b); }); };
  switch (operation) {
    case Operation::add: return binary(std::plus<>());
    case Operation::subtract: return binary(std::minus<>());
    case Operation::multiply: return binary(std::multiplies<>());
    case Operation::divide: return binary(std::divides<>());
    case Operation::power: return binary([](Float a, Float b) { return signed_power(a, b); });
    case Operation::less: return binary([](Float a, Float b) { return one_if(a < b); });
    case Operation::less_or_equal: return binary([](Float a, Float b) { return one_if(a <= b); });
    case Operation::equal: return binary([](Float a, Float b) { return one_if(a == b); });
    case Operation::select:
      return use([](Float a, Float b, Float c) { return select(a == 0, c, b); });
    case Operation::min: return binary([](Float a, Float b) { return min(a, b); });
    case Operation::max: return binary([](Float a, Float b) { return max(a, b); });
    case Operation::atan2: return binary([](Float a, Float b) { return finite(atan2(a, b)); });
    case Operation::sin: return unary([](Float a) { return sin_turns(a * (0.5f / pi)); });
    case Operation::cos: return unary([](Float a) { return cos(a); });
    case Operation::sqrt: return unary([](Float a) { return sqrt(clamp(a, 0, infinity)); });
    case Operation::exp: return unary([](Float a) { return exp(a); });
    case Operation::log: return unary([](Float a) { return log(clamp(a, tiny, 1 / tiny)); });
    case Operation::abs: return unary([](Float a) { return abs(a); });
    case Operation::floor: return unary([](Float a) { return floor(a); });
    default: return unary([](Float a) { return ease_cubic(saturate(a)); });
  }
}

}  // namespace veneer::formula
