#include "grade/marking.hpp"

#include "compare/verdict_text.hpp"
#include "files/clock.hpp"
#include "files/read.hpp"
#include "grade/hand_in.hpp"

namespace veneer {
namespace {

constexpr std::size_t most_pictures_marked = 20;
constexpr std::size_t most_names_listed = 5;

/// Students often hand back the textures that they were given.
bool is_input_of(const Assignment& assignment, const HandIn::File& file) {
  return std::ranges::any_of(assignment.files(), [&](const std::filesystem::path& input) {
    std::error_code absent;
    return file_size(input, absent) == file.bytes.size() &&
           read_file(input, file.bytes.size()) == file.bytes;
  });
}

/// Whether a part of its path that the student's own file or folder does not give says that it is
/// the teacher's.
bool seems_given(const HandIn::File& file, const Student& student) {
  const std::string own = to_utf8(student.work.filename());
  const std::string path =
      ascii_lower(file.name.starts_with(own) ? file.name.substr(own.size()) : file.name);
  return path.find("reference") != std::string::npos || path.find("expected") != std::string::npos;
}

/// Which of a student's pictures is likeliest to be their rendering of the scene; the least comes
/// first.
auto rank_of(const HandIn::File& file, const StudentPicture& picture, const Student& student,
             const Assignment& assignment) {
  const std::string stem = ascii_lower(std::filesystem::path(file.name).stem().string());
  return std::array{!picture.has_shape_of(assignment.size()), seems_given(file, student),
                    stem != ascii_lower(assignment.path().stem().string()),
                    picture.size() != assignment.size()};
}

struct Candidate {
  std::string name;
  StudentPicture picture;
};

/// Those of the best rank. The other pictures' names go to `passed_over`.
std::vector<Candidate> candidates_in(HandIn& hand_in, const Student& student,
                                     const Assignment& assignment,
                                     std::vector<std::string>& passed_over) {
  std::ranges::stable_sort(hand_in.pictures, {}, [](const HandIn::File& file) {
    return std::ranges::count(file.name, '/');
  });
  std::vector<Candidate> best;
  std::array<bool, 4> best_rank{};
  for (const HandIn::File& file : hand_in.pictures) {
    if (is_input_of(assignment, file)) {
      hand_in.others.push_back(file.name);
      continue;
    }
    try {
      StudentPicture picture(file.bytes, file.name, assignment.scene().settings);
      passed_over.push_back(file.name);
      const auto rank = rank_of(file, picture, student, assignment);
      if (best.empty() || rank < best_rank) {
        best.clear();
        best_rank = rank;
      }
      if (rank == best_rank && best.size() < most_pictures_marked)
        best.push_back({file.name, std::move(picture)});
    } catch (const Error& error) {
      hand_in.problems.emplace_back(error.what());
    }
  }
  // A picture that cannot be read is likelier to be the rendering than one of another shape is.
  if (best_rank.front() && !hand_in.problems.empty()) best.clear();
  return best;
}

MarkedWork unmarked(Status status, std::vector<std::string> findings) {
  return {{.verdict = {.status = status, .findings = std::move(findings)}}};
}

MarkedWork without_picture(const HandIn& hand_in, const Student& student) {
  if (!hand_in.problems.empty()) return unmarked(Status::error, hand_in.problems);
  if (hand_in.others.empty())
    return unmarked(Status::missing, {"there is no picture, nor any other file"});
  if (hand_in.others == std::vector{to_utf8(student.work.filename())} &&
      !is_directory(student.work))
    return unmarked(Status::missing,
                    {"this file is not a rendered picture, nor an archive that holds one"});
  return unmarked(Status::missing, {"there is no rendered picture, only " +
                                    some_names(hand_in.others, most_names_listed)});
}

MarkedWork mark_best_picture(Grader& grader, const Student& student, const IgnoreList& ignore_list,
                             bool with_pictures) {
  HandIn hand_in = read_hand_in(student.work, ignore_list);
  std::vector<std::string> passed_over;
  std::optional<MarkedWork> best;
  for (const auto& [name, picture] :
       candidates_in(hand_in, student, grader.assignment(), passed_over)) {
    MarkedWork work = grader.mark(picture, with_pictures);
    work.mark.file = name;
    if (!best || work.mark.score > best->mark.score) best = std::move(work);
    if (best->mark.score == 1) break;
  }
  constexpr std::size_t most_problems = 5;
  if (hand_in.problems.size() > most_problems) {
    hand_in.problems[most_problems - 1] = fmt::format("and {} more files could not be read",
                                                      hand_in.problems.size() - most_problems + 1);
    hand_in.problems.resize(most_problems);
  }
  if (!best) return without_picture(hand_in, student);

  std::vector<std::string>& findings = best->mark.verdict.findings;
  std::erase(passed_over, best->mark.file);
  if (!passed_over.empty())
    findings.push_back(fmt::format(R"(this mark is for "{}", and not for {})", best->mark.file,
                                   some_names(passed_over, most_names_listed)));
  std::ranges::copy(hand_in.problems, std::back_inserter(findings));
  return std::move(*best);
}

}  // namespace

MarkedWork mark_student(Grader& grader, const Student& student, const IgnoreList& ignore_list,
                        bool with_pictures) {
  const Stopwatch stopwatch;
  MarkedWork work;
  const auto mark = [&] { work = mark_best_picture(grader, student, ignore_list, with_pictures); };
  if (auto error = verdict_on_error(mark)) work.mark.verdict = std::move(*error);
  work.mark.verdict.name = student.name;
  work.mark.verdict.seconds = stopwatch.seconds();
  return work;
}

}  // namespace veneer
