#pragma once

#include <span>
#include <string>

#include "compare/verdict.hpp"

namespace veneer {

/// The verdicts as JUnit XML, which CI services show as a list of tests.
std::string junit_xml(std::span<const Verdict> verdicts);

}  // namespace veneer
