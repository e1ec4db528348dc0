#include "formula/exact.hpp"
#include "formula/program.hpp"

namespace veneer::formula {

double exact_result(const Node& node, const std::array<double, 3>& arguments) {
  const auto& [a, b, c] = arguments;
  const auto point = [&] {
    return broadcast(Vec3d{arguments[0], arguments[1], arguments[2]}.as<float>());
  };
  switch (node.operation) {
    case Operation::fbm:
    case Operation::turbulence: return Fractal(fractal_of(node)).sum(point(), {}, 1).mean[0];
    case Operation::random: return random_at(point(), 0)[0];
    case Operation::add: return a + b;
    case Operation::subtract: return a - b;
    case Operation::multiply: return a * b;
    case Operation::divide: return a / b;
    case Operation::power: return std::pow(a, b);
    case Operation::less: return a < b ? 1 : 0;
    case Operation::less_or_equal: return a <= b ? 1 : 0;
    case Operation::equal: return a == b ? 1 : 0;
    case Operation::select: return a == 0 ? c : b;
    case Operation::min: return std::min(a, b);
    case Operation::max: return std::max(a, b);
    case Operation::atan2: return std::atan2(a, b);
    case Operation::sin: return std::sin(a);
    case Operation::cos: return std::cos(a);
    case Operation::sqrt: return std::sqrt(a);
    case Operation::exp: return std::exp(a);
    case Operation::log: return std::log(a);
    case Operation::abs: return std::abs(a);
    case Operation::floor: return std::floor(a);
    default: return ease_cubic(saturate(static_cast<float>(a)))[0];
  }
}

}  // namespace veneer::formula
