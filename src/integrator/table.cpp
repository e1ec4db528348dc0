#include "integrator/integrator.hpp"

namespace veneer {
namespace {

template <Name Called>
IntegratorType integrator_entry() {
  IntegratorType type = declare_integrator<Called>();
  type.declaration.complete(Called.letters.data());
  return type;
}

}  // namespace

const std::vector<IntegratorType>& integrator_types() {
  static const std::vector<IntegratorType> table{
      integrator_entry<"whitted">(),  //
      integrator_entry<"path">(),     //
  };
  return table;
}

}  // namespace veneer
