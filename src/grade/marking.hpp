#pragma once

#include "grade/grader.hpp"
#include "grade/roster.hpp"

namespace veneer {

/// Finds a student's picture among what they handed in, and marks it. Whatever goes wrong becomes
/// their mark.
MarkedWork mark_student(Grader& grader, const Student& student, const IgnoreList& ignore_list,
                        bool with_pictures);

}  // namespace veneer
