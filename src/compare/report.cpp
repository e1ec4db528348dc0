#include "compare/report.hpp"

#include <fmt/core.h>

#include "compare/markup.hpp"
#include "compare/verdict_text.hpp"
#include "image/convert.hpp"
#include "image/png.hpp"
#include "report_assets.hpp"

namespace veneer {
namespace {

std::string pictures(const Comparison& comparison) {
  const auto& metrics = comparison.verdict.metrics;
  if (metrics && metrics->max_error == 0) {
    return fmt::format("<div class=\"pictures\">{}</div>", figure_html(comparison.test, "Result"));
  }
  // The script builds a viewer for each set of pictures that has a worst pixel.
  const std::string worst =
      metrics ? fmt::format(R"( data-x="{}" data-y="{}")", metrics->worst_x, metrics->worst_y) : "";
  return fmt::format("<div class=\"pictures\"{}>\n{}{}{}</div>", worst,
                     figure_html(comparison.reference, "Reference"),
                     figure_html(comparison.test, "Result"),
                     figure_html(comparison.heat_map, "Heat map"));
}

}  // namespace

std::string figure_html(const std::optional<Image>& image, std::string_view caption) {
  if (!image) return "";
  const std::string png = image->depth() == Depth::byte
                              ? encode_png(*image)
                              : encode_png(convert(*image, Depth::byte, Encoding::srgb));
  return fmt::format(
      "<figure><figcaption>{0}</figcaption><img alt=\"{0}\" src=\"data:image/png;base64,{1}\">"
      "</figure>\n",
      caption, to_base64(png));
}

std::string explanation_html(const Verdict& verdict) {
  std::string html;
  for (const std::string& finding : verdict.findings) {
    // A scene's error has several lines, with a caret that must stay in its column.
    const bool excerpt = finding.find('\n') != std::string::npos;
    html += fmt::format("<{0}>{1}</{0}>\n", excerpt ? "pre" : "p", escape_markup(finding));
  }
  for (const std::string& hint : verdict.hints) {
    html += fmt::format("<p class=\"hint\">Likely cause: {}</p>\n", escape_markup(hint));
  }
  html += "<dl>";
  for (const auto& [label, value] : labelled_metrics(verdict.metrics.value_or(Metrics{}))) {
    html += fmt::format("<div><dt>{}</dt><dd>{}</dd></div>", label, value);
  }
  return html + "</dl>\n";
}

void Report::add(const Comparison& comparison) {
  const Verdict& verdict = comparison.verdict;
  sections_.emplace(
      verdict.status,
      fmt::format("<details class=\"{0}\"{1}>\n<summary><b>{0}</b> <span>{2}</span></summary>\n"
                  "{3}{4}\n</details>\n",
                  status_name(verdict.status), verdict.status == Status::passed ? "" : " open",
                  escape_markup(verdict.name), explanation_html(verdict), pictures(comparison)));
}

std::string Report::page(std::string_view headline) const {
  std::string sections;
  for (const auto& [status, section] : sections_) sections += section;
  return html_page(headline, fmt::format("<h1>{}</h1>\n{}", escape_markup(headline), sections));
}

std::string html_page(std::string_view title, std::string_view body, std::string_view more_style,
                      std::string_view more_script) {
  return fmt::format(R"(<!DOCTYPE html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>veneer: {}</title>
<style>{}{}</style>
{}<script>{}{}</script>
</html>
)",
                     escape_markup(title), report_style, more_style, body, report_script,
                     more_script);
}

}  // namespace veneer
