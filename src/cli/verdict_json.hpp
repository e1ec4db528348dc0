#pragma once

#include <span>
#include <string>

#include "compare/verdict.hpp"

namespace veneer::cli {

/// One object: the only verdict, or with `listed`, "passed" and a list of "results".
std::string verdicts_json(std::span<const Verdict> verdicts, bool listed);

}  // namespace veneer::cli
