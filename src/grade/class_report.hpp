#pragma once

#include <map>

#include "grade/mark.hpp"

namespace veneer {

/// The HTML of one student's section, which both the class's report and their own page use.
struct StudentSection {
  std::string before;         ///< all that comes before the expected picture
  std::string_view expected;  ///< that picture, which the ClassReport owns
  std::string stand_in;       ///< replaces it in the report, which holds each picture only once
  std::string after;
};

/// A file to hand back to one student, which says nothing of anyone else.
std::string student_page(const Mark& mark, const StudentSection& section);

/// One HTML file that opens with a table of the class, and holds a page for each student.
class ClassReport {
 public:
  explicit ClassReport(std::string scene_name) : scene_name_(std::move(scene_name)) {}

  /// Compresses the pictures at once, so that a long run need not keep them.
  StudentSection section_for(const MarkedWork& work);
  void add(const Mark& mark, const StudentSection& section);

  std::string page(std::string_view tally) const;

 private:
  std::string scene_name_;
  int students_ = 0;
  std::string rows_;
  std::string sections_;
  std::map<std::array<int, 2>, std::string> expected_;  ///< the figure of each size
};

}  // namespace veneer
