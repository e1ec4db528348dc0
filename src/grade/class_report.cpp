#include "grade/class_report.hpp"

#include <fmt/ranges.h>

#include "class_report_assets.hpp"
#include "compare/markup.hpp"
#include "compare/report.hpp"
#include "compare/verdict_text.hpp"
#include "files/text.hpp"

namespace veneer {
namespace {

constexpr std::string_view legend =
    "<p class=\"keys\">Among the faults, red is too bright and blue is too dark.</p>\n";

std::string as_text(std::string_view text) { return escape_markup(printable(text)); }

std::string size_name(const std::array<int, 2>& size) {
  return fmt::format("{}x{}", size[0], size[1]);
}

std::string table_row(const Mark& mark, int number) {
  const Verdict& verdict = mark.verdict;
  return fmt::format(
      "<tr class=\"{0}\"><th scope=\"row\"><a "
      "href=\"#student-{1}\">{2}</a></th><td><b>{0}</b></td><td>{3:.3f}</td><td>{4}</td><td>{5}</"
      "td></tr>\n",
      status_name(verdict.status), number, as_text(verdict.name), mark.score,
      fmt::join(mark.causes, " "),
      as_text(verdict.hints.empty() ? verdict.findings.at(0) : verdict.hints.front()));
}

/// All that comes before the pictures.
std::string heading_of(const Mark& mark, std::string_view scene_name) {
  Verdict verdict = mark.verdict;
  for (std::string& finding : verdict.findings) finding = printable(finding);
  return fmt::format(
      "<h2>{}</h2>\n<p class=\"verdict\"><b>{}</b> Score {:.3f} of 1, for {}</p>\n{}",
      as_text(verdict.name), status_name(verdict.status), mark.score, as_text(scene_name),
      explanation_html(verdict));
}

/// All that comes after the expected picture.
std::string own_pictures(const MarkedWork& work) {
  return figure_html(work.picture, "Handed in") + figure_html(work.faults, "Faults");
}

/// The script builds a viewer for pictures that have a place to look at.
std::string place_to_look(const MarkedWork& work) {
  if (!work.faults) return "";
  const auto [width, height] = work.mark.verdict.test_size.value();
  return fmt::format(R"( data-look="{},{}")", work.look_at[0] * work.faults->width() / width,
                     work.look_at[1] * work.faults->height() / height);
}

}  // namespace

StudentSection ClassReport::section_for(const MarkedWork& work) {
  StudentSection section;
  if (work.expected) {
    const std::array size{work.expected->width(), work.expected->height()};
    if (!expected_.contains(size)) expected_[size] = figure_html(work.expected, "Expected");
    section.expected = expected_[size];
    section.stand_in = fmt::format(R"(<figure data-expected="{}"></figure>)", size_name(size));
  }
  section.before = fmt::format("class=\"student {}\">\n{}<div class=\"pictures\"{}>",
                               status_name(work.mark.verdict.status),
                               heading_of(work.mark, scene_name_), place_to_look(work));
  section.after =
      own_pictures(work) + "</div>\n" + std::string(work.faults ? legend : "") + "</section>\n";
  return section;
}

void ClassReport::add(const Mark& mark, const StudentSection& section) {
  rows_ += table_row(mark, ++students_);
  sections_ += fmt::format("<section id=\"student-{}\" {}{}{}", students_, section.before,
                           section.stand_in, section.after);
}

std::string student_page(const Mark& mark, const StudentSection& section) {
  return html_page(printable(mark.verdict.name),
                   fmt::format("<section {}{}{}", section.before, section.expected, section.after),
                   class_report_style, class_report_script);
}

std::string ClassReport::page(std::string_view tally) const {
  std::string templates;
  for (const auto& [size, figure] : expected_)
    templates +=
        fmt::format("<template id=\"expected-{}\">{}</template>\n", size_name(size), figure);
  std::string headings;
  for (const std::string_view heading : {"Student", "Status", "Score", "Causes", "In short"})
    headings += fmt::format(R"(<th scope="col"><button>{}</button></th>)", heading);
  const std::string title = fmt::format("{}: {}", printable(scene_name_), tally);
  return html_page(title,
                   fmt::format(R"(<main id="class">
<h1>{}</h1>
<table>
<thead><tr>{}</tr></thead>
<tbody>
{}</tbody>
</table>
</main>
<nav hidden><a href="#class">All students</a> <a class="previous">Previous</a> <a class="next">Next</a> <button class="save">Save this page to hand back</button></nav>
{}{})",
                               escape_markup(title), headings, rows_, sections_, templates),
                   class_report_style, class_report_script);
}

}  // namespace veneer
