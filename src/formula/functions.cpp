#include "formula/functions.hpp"
#include "files/error.hpp"
#include "math/affine.hpp"

namespace veneer::formula {
namespace {

using Op = Operation;

template <Operation operation>
Term of_one(Graph& g, Terms a) {
  return g.apply(operation, {a[0]});
}

template <Operation operation>
Term of_two(Graph& g, Terms a) {
  return g.apply(operation, {a[0], a[1]});
}

template <Operation operation>
Term of_two_reversed(Graph& g, Terms a) {
  return g.apply(operation, {a[1], a[0]});
}

Term is_false(Graph& g, const Term& x) { return g.apply(Op::equal, {x, g.constant(0)}); }
Term is_true(Graph& g, const Term& x) { return is_false(g, is_false(g, x)); }

Term dot_product(Graph& g, const Term& a, const Term& b) {
  const Term each = g.apply(Op::multiply, {a, b});
  if (!each.is_vector) return each;
  const auto [x, y, z] = each.parts;
  return g.apply(Op::add, {g.apply(Op::add, {Term::number(x), Term::number(y)}), Term::number(z)});
}

Term length_of(Graph& g, Terms a) { return g.apply(Op::sqrt, {dot_product(g, a[0], a[0])}); }

/// Small whole powers are products, which are exact and quick.
Term raised(Graph& g, Terms a) {
  const double exponent = a[1].is_vector ? 0 : g.value_of(a[1].parts[0]).value_or(0);
  if (exponent != 2 && exponent != 3 && exponent != 4) return g.apply(Op::power, {a[0], a[1]});
  const Term squared = g.apply(Op::multiply, {a[0], a[0]});
  return exponent == 2 ? squared : g.apply(Op::multiply, {squared, exponent == 3 ? a[0] : squared});
}

template <Operation operation>
Term summed_noise(Graph& g, Terms a) {
  const double octaves = a[1].is_vector ? 0 : g.value_of(a[1].parts[0]).value_or(0);
  if (!(octaves >= 1 && octaves <= 16) || octaves != std::floor(octaves))
    throw Error("the number of octaves must be a fixed whole number from 1 to 16");
  return g.field(operation, a[0], static_cast<int>(octaves));
}

Term modulo(Graph& g, Terms a) {
  return g.apply(
      Op::subtract,
      {a[0], g.apply(Op::multiply, {a[1], g.apply(Op::floor, {of_two<Op::divide>(g, a)})})});
}

Term mixed(Graph& g, Terms a) {
  return g.apply(Op::add,
                 {a[0], g.apply(Op::multiply, {g.apply(Op::subtract, {a[1], a[0]}), a[2]})});
}

Term eased(Graph& g, Terms a) {
  const Term per_width = g.apply(Op::divide, {g.constant(1), g.apply(Op::subtract, {a[1], a[0]})});
  return g.apply(Op::smoothstep,
                 {g.apply(Op::multiply, {g.apply(Op::subtract, {a[2], a[0]}), per_width})});
}

Term negated(Graph& g, const Term& x) { return g.apply(Op::subtract, {g.constant(0), x}); }

/// √(1 − x²)
Term other_leg(Graph& g, const Term& x) {
  return g.apply(Op::sqrt, {g.apply(Op::subtract, {g.constant(1), g.apply(Op::multiply, {x, x})})});
}

constexpr auto all_functions = std::to_array<Function>({
    {"+", "a, b", of_two<Op::add>},
    {"+", "a", [](Graph& /*graph*/, Terms a) { return a[0]; }},
    {"-", "a, b", of_two<Op::subtract>},
    {"-", "a", [](Graph& g, Terms a) { return negated(g, a[0]); }},
    {"*", "a, b", of_two<Op::multiply>},
    {"/", "a, b", of_two<Op::divide>},
    {"^", "a, b", raised},
    {"<", "a, b", of_two<Op::less>},
    {">", "a, b", of_two_reversed<Op::less>},
    {"<=", "a, b", of_two<Op::less_or_equal>},
    {">=", "a, b", of_two_reversed<Op::less_or_equal>},
    {"==", "a, b", of_two<Op::equal>},
    {"!=", "a, b", [](Graph& g, Terms a) { return is_false(g, of_two<Op::equal>(g, a)); }},
    {"!", "a", [](Graph& g, Terms a) { return is_false(g, a[0]); }},
    {"&&", "a, b",
     [](Graph& g, Terms a) {
       return g.apply(Op::select, {a[0], is_true(g, a[1]), g.constant(0)});
     }},
    {"||", "a, b",
     [](Graph& g, Terms a) {
       return g.apply(Op::select, {a[0], g.constant(1), is_true(g, a[1])});
     }},
    {"?", "a, b, c",
     [](Graph& g, Terms a) {
       return g.apply(Op::select, {a[0], a[1], a[2]});
     }},
    {"sin", "x", of_one<Op::sin>},
    {"cos", "x", of_one<Op::cos>},
    {"tan", "x",
     [](Graph& g, Terms a) {
       return g.apply(Op::divide, {of_one<Op::sin>(g, a), of_one<Op::cos>(g, a)});
     }},
    {"atan", "x",
     [](Graph& g, Terms a) {
       return g.apply(Op::atan2, {a[0], g.constant(1)});
     }},
    {"atan", "y, x", of_two<Op::atan2>},
    {"asin", "x",
     [](Graph& g, Terms a) {
       return g.apply(Op::atan2, {a[0], other_leg(g, a[0])});
     }},
    {"acos", "x",
     [](Graph& g, Terms a) {
       return g.apply(Op::atan2, {other_leg(g, a[0]), a[0]});
     }},
    {"radians", "degrees",
     [](Graph& g, Terms a) {
       return g.apply(Op::divide, {a[0], g.constant(degrees_in_radian)});
     }},
    {"degrees", "radians",
     [](Graph& g, Terms a) {
       return g.apply(Op::multiply, {a[0], g.constant(degrees_in_radian)});
     }},
    {"sqrt", "x", of_one<Op::sqrt>},
    {"exp", "x", of_one<Op::exp>},
    {"log", "x", of_one<Op::log>},
    {"pow", "x, y", raised},
    {"abs", "x", of_one<Op::abs>},
    {"floor", "x", of_one<Op::floor>},
    {"ceil", "x",
     [](Graph& g, Terms a) { return negated(g, g.apply(Op::floor, {negated(g, a[0])})); }},
    {"round", "x",
     [](Graph& g,
        Terms a) { return g.apply(Op::floor, {g.apply(Op::add, {a[0], g.constant(0.5)})}); }},
    {"fract", "x",
     [](Graph& g, Terms a) { return g.apply(Op::subtract, {a[0], of_one<Op::floor>(g, a)}); }},
    {"mod", "x, y", modulo},
    {"min", "x, y", of_two<Op::min>},
    {"max", "x, y", of_two<Op::max>},
    {"clamp", "x, low, high",
     [](Graph& g, Terms a) { return g.apply(Op::min, {of_two<Op::max>(g, a), a[2]}); }},
    {"mix", "a, b, t", mixed},
    {"step", "edge, x", of_two<Op::less_or_equal>},
    {"smoothstep", "from, to, x", eased},
    {"length", "a", length_of},
    {"dot", "a, b", [](Graph& g, Terms a) { return dot_product(g, a[0], a[1]); }},
    {"noise", "p", [](Graph& g, Terms a) { return g.field(Op::fbm, a[0], 1); }},
    {"fbm", "p, octaves", summed_noise<Op::fbm>},
    {"turbulence", "p, octaves", summed_noise<Op::turbulence>},
    {"random", "p", [](Graph& g, Terms a) { return g.field(Op::random, a[0]); }},
});

}  // namespace

std::span<const Function> functions() { return all_functions; }

}  // namespace veneer::formula
