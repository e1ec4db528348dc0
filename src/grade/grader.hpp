#pragma once

#include "grade/answers.hpp"
#include "grade/mark.hpp"
#include "grade/search.hpp"
#include "grade/standard.hpp"
#include "grade/student_picture.hpp"

namespace veneer {

/// Marks pictures of one scene.
class Grader {
 public:
  /// The assignment must outlive it. Throws Error if the standard does not suit the scene.
  Grader(Assignment& assignment, Standard standard);

  const Assignment& assignment() const { return answers_.assignment(); }

  /// The mark has no name yet.
  MarkedWork mark(const StudentPicture& picture, bool with_pictures);

 private:
  struct Trial;

  Trial tried(std::unique_ptr<Evidence> evidence) const;
  /// A cause if the picture has the wrong shape or is too small to judge, which ends the marking.
  std::optional<Cause> fault_in_size(const StudentPicture& picture) const;
  void judge(const StudentPicture& picture, MarkedWork& work, bool with_pictures);
  void pass(const std::vector<Trial>& trials, const StudentPicture& picture, Mark& mark);
  Diagnosis diagnosis_of(Trial& trial, const StudentPicture& picture);
  void locate(Trial& trial, const Diagnosis& diagnosis, const StudentPicture& picture,
              MarkedWork& work, bool with_pictures);

  Answers answers_;
  Standard standard_;
  std::vector<Transfer> transfers_;
  Repertoire repertoire_;
};

}  // namespace veneer
