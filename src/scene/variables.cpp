#include "scene/variables.hpp"

#include <numeric>

#include "scene/hints.hpp"
#include "scene/limits.hpp"
#include "scene/plain_values.hpp"
#include "scene/scoped.hpp"

namespace veneer {
namespace {

constexpr std::string_view time_name = "time";

}  // namespace

bool is_expression(const Node& node) {
  const std::size_t start = node.text.find_first_not_of(' ');
  return node.is(Node::Type::text) && start != std::string_view::npos && node.text[start] == '=';
}

Variables::Variables(Diagnostics& diagnostics) : diagnostics_(diagnostics) {
  diagnostics.set_error_context([this] {
    std::string values;
    for (const Index& index : indices_) {
      if (index.reads > 0)
        values += fmt::format("{}{} = {}", values.empty() ? " (where " : ", and within that ",
                              index.name, index.value);
    }
    return values.empty() ? values : values + ")";
  });
}

void Variables::define(const Node& definition) {
  const Span& where = definition.key_span;
  if (!formula::is_name(definition.key)) {
    return diagnostics_.error(
        where,
        "a variable's name must be made of letters, digits and _, and not start with a digit");
  }
  if (definition.key == "pi" || definition.key == time_name) {
    return diagnostics_.error(
        where, fmt::format(R"("{}" already has a meaning in every expression{})", definition.key,
                           definition.key == time_name ? R"(; set it in "render")" : ""));
  }
  const Span& first = definitions_.try_emplace(definition.key, Definition{&definition})
                          .first->second.node->key_span;
  // A key repeated within one map has been reported already.
  if (first.source != where.source) diagnostics_.error(where, name_is_taken(definition.key, first));
}

void Variables::define_time(const Node* value) {
  definitions_.emplace(time_name, value != nullptr ? Definition{value} : Definition{nullptr, 0.0});
}

std::vector<std::pair<std::string, double>> Variables::values() const {
  std::vector<std::pair<std::string, double>> all;
  for (auto& entry : definitions_) {
    if (entry.first == time_name) continue;
    Diagnostics::attempt(
        [&] { all.emplace_back(entry.first, value_of(entry.first, entry.second)); });
  }
  return all;
}

double Variables::value_of(std::string_view name, Definition& definition) const {
  if (definition.value) return *definition.value;
  const Node& node = *definition.node;
  if (std::ranges::count(names_being_read_, name) > 0)
    diagnostics_.fail(node.span, "these variables form a cycle: {}",
                      cycle_in(names_being_read_, name));
  if (std::exchange(definition.was_tried, true)) throw Abandoned{};
  if (names_being_read_.size() > limits::variable_nesting) {
    diagnostics_.fail(node.span, "variables depend on each other more than the limit of {} deep",
                      limits::variable_nesting);
  }
  const ScopedPush being_read(names_being_read_, name);
  const ScopedValue outside_repeats(indices_, {});
  if (!is_expression(node)) {
    definition.value = number_in(node);
  } else if (const Result result = result_of(node); !result.is_vector) {
    definition.value = result.value.x;
  }
  if (!definition.value) {
    diagnostics_.fail(node.span, "{} must be a number, not {}{}", in_quotes(name),
                      is_expression(node) ? "a vector" : node.in_words(), hint_for_number(node));
  }
  return *definition.value;
}

std::optional<double> Variables::find(std::string_view name) const {
  for (std::size_t level = indices_.size(); level-- > 0;) {
    if (indices_[level].name != name) continue;
    ++indices_[level].reads;
    return indices_[level].value;
  }
  const auto found = definitions_.find(name);
  if (found != definitions_.end()) return value_of(found->first, found->second);
  if (!has_every_name_) throw Abandoned{};
  return std::nullopt;
}

std::vector<std::string> Variables::names() const {
  std::vector<std::string> all;
  for (const Index& index : indices_) all.emplace_back(index.name);
  for (const auto& [name, definition] : definitions_) {
    if (all.size() < most_names_to_compare) all.emplace_back(name);
  }
  return all;
}

std::size_t Variables::index_reads() const {
  return std::transform_reduce(indices_.begin(), indices_.end(), std::size_t{0}, std::plus<>(),
                               [](const Index& index) { return index.reads; });
}

formula::Expression Variables::compiled(const Node& node) const {
  const std::size_t start = node.text.find('=') + 1;
  try {
    return {node.text.substr(start), *this};
  } catch (const formula::SyntaxError& error) {
    diagnostics_.fail(node.part_of_text(start + error.start, error.length), "{}", error.what());
  }
}

Variables::Result Variables::result_of(const Node& node) const {
  const auto work_out = [&](const formula::Expression& expression) {
    operations_ += expression.operations();
    const Vec3d value = expression.value(*this);
    if (!std::isfinite(value.x + value.y + value.z)) {
      diagnostics_.fail(
          node.span,
          "{} has no finite value; look for a division by 0, or the root or logarithm "
          "of a number that is too small",
          node.in_words());
    }
    return Result{value, expression.is_vector()};
  };
  if (indices_.empty()) return work_out(compiled(node));
  auto known = in_repeats_.find(&node);
  if (known == in_repeats_.end()) known = in_repeats_.emplace(&node, compiled(node)).first;
  return work_out(known->second);
}

}  // namespace veneer
