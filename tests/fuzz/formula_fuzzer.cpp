// Any text is either refused with a SyntaxError that points into it, or compiles and runs.
// docs/testing.md says how to run it.

#include "formula/parser.hpp"
#include "formula/program.hpp"

// NOLINTNEXTLINE(readability-identifier-naming): this is libFuzzer's name
extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace veneer;
  formula::Scope scope;
  scope.names["u"] = scope.graph.variable(0);
  scope.names["p"] =
      formula::Graph::vector(scope.names["u"], scope.graph.constant(2), scope.names["u"]);
  try {
    const formula::Term result = formula::parse(std::string(data, data + size), scope);
    const formula::Program program(scope.graph, 1, result.parts);
    const FootprintPoints points(with_derivatives({1, 2, 3}, {0.1f, 0, 0}, {0, 0.1f, 0}), 4);
    formula::Run run(program, &points);
    for (int point = 0; point < run.points(); ++point) run.set(0, point, points.offset(point).x);
    run.execute(Vec3::all(0), 0);
    run.output(2, run.points() - 1);
  } catch (const formula::SyntaxError& error) {  // anything else thrown is a finding
    if (error.start + error.length > size) std::abort();
  }
  return 0;
}
