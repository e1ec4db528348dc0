#include "compare/junit.hpp"

#include <fmt/core.h>

#include "compare/markup.hpp"
#include "compare/verdict_text.hpp"

namespace veneer {

std::string junit_xml(std::span<const Verdict> verdicts) {
  std::string cases;
  int failures = 0;
  int errors = 0;
  double seconds = 0;
  for (const Verdict& verdict : verdicts) {
    seconds += verdict.seconds;
    std::string details;
    for (const std::string& line : detail_lines(verdict)) details += escape_markup(line) + "\n";
    std::string body = fmt::format("<system-out>{}</system-out>", details);
    if (verdict.status <= Status::failed) {
      const bool error = verdict.status == Status::error;
      ++(error ? errors : failures);
      body = fmt::format("<{0} message=\"{1}\">{2}</{0}>", error ? "error" : "failure",
                         escape_markup(verdict.findings.at(0)), details);
    }
    cases +=
        fmt::format("<testcase classname=\"veneer\" name=\"{}\" time=\"{:.3f}\">{}</testcase>\n",
                    escape_markup(verdict.name), verdict.seconds, body);
  }
  return fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites {0}>\n"
      "<testsuite name=\"veneer\" {0}>\n{1}</testsuite>\n</testsuites>\n",
      fmt::format(R"(tests="{}" failures="{}" errors="{}" time="{:.3f}")", verdicts.size(),
                  failures, errors, seconds),
      cases);
}

}  // namespace veneer
