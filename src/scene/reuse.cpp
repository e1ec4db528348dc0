#include "files/spelling.hpp"
#include "scene/hints.hpp"
#include "scene/model_reader.hpp"
#include "scene/scoped.hpp"

namespace veneer {
namespace {

/// By squaring.
Transform repeated(Transform step, int times) {
  Transform whole;
  for (; times > 0; times /= 2, step = step.then(step)) {
    if (times % 2 == 1) whole = whole.then(step);
  }
  return whole;
}

}  // namespace

void ModelReader::define_shapes(const Node* shapes) {
  if (shapes != nullptr && shapes->is(Node::Type::list)) {
    return diagnostics_.error(
        shapes->key_span,
        R"("shapes" names objects for reuse, as in {"pawn": { ... }}; for a list of what to draw, did you mean "objects"?)");
  }
  for (const Node& node : reader_.children(shapes, Node::Type::object)) {
    const Span& first =
        definitions_.try_emplace(node.key, Definition{&node}).first->second.node->key_span;
    // A key repeated within one map has been reported already.
    if (first.source != node.key_span.source)
      diagnostics_.error(node.key_span, name_is_taken(node.key, first));
  }
}

void ModelReader::hint_at_instance(const Node& node) const {
  if (definitions_.empty()) return;
  const Node* name = node.is(Node::Type::text) ? &node : node.find("type");
  if (name == nullptr || !definitions_.contains(name->text)) return;
  const auto is_that_type = [&](const Declaration* type) {
    return equal_but_for_case(type->name, name->text);
  };
  if (name != &node && std::ranges::any_of(declarations_, is_that_type)) return;
  diagnostics_.fail(name->span,
                    R"(to place the shape {0}, write {{"type": "instance", "of": {0}}})",
                    name->in_words());
}

Placed ModelReader::instance(const Node& node, const Placed& own) {
  const Node* name = node.find("of");
  if (name == nullptr) throw Abandoned{};
  if (!name->is(Node::Type::text))
    diagnostics_.fail(name->span, R"("of" must be a name in "shapes", not {})", name->in_words());
  const auto found = definitions_.find(name->text);
  if (found == definitions_.end()) {
    if (!reader_.has_every_name()) throw Abandoned{};
    std::vector<std::string> names;
    for (const auto& [known, definition] : definitions_) {
      if (names.size() < most_names_to_compare) names.emplace_back(known);
    }
    const std::string hint = did_you_mean(name->text, names);
    diagnostics_.fail(name->span, "there is no shape named {}{}", name->in_words(),
                      hint.empty() ? R"(; define it in "shapes", at the top of the scene)" : hint);
  }
  if (std::ranges::count(names_being_read_, name->text) > 0)
    diagnostics_.fail(name->span, "these shapes form a cycle: {}",
                      cycle_in(names_being_read_, name->text));

  Placed placed = reading_of(found->second);
  placed.transform = placed.transform.then(own.transform);
  placed.instance = &node;
  if (own.mapping) placed.mapping = own.mapping;
  if (own.material)
    std::tie(placed.material, placed.unmapped) = std::pair(own.material, own.unmapped);
  if (own.material && placed.model->totals.shapes > 0 && !placed.model->totals.of_bare_shapes) {
    diagnostics_.warn(node.find("material")->key_span,
                      fmt::format("this material shows nowhere, since every part of {} has its "
                                  "own; leave it out of the parts that should change",
                                  name->in_words()));
  }
  return placed;
}

const Placed& ModelReader::reading_of(Definition& definition) {
  if (!std::exchange(definition.has_been_read, true)) {
    const ScopedPush name(names_being_read_, definition.node->key);
    const ScopedValue outside_repeats(reader_.variables().indices(), {});
    const ScopedValue outside_groups(is_given_material_, false);
    definition.placed = object(*definition.node);
  }
  if (!definition.placed.model) throw Abandoned{};
  return definition.placed;
}

void ModelReader::add_copies(Model& model, const Declaration& declaration) {
  const Node& node = *model.node;
  const auto value_of = [&](std::string_view key) {
    const Key& declared = *declaration.find(key);
    const Node* given = node.find(key);
    if (given == nullptr && declared.is_required()) throw Abandoned{};
    return reader_.value(given != nullptr ? *given : reader_.built_in(declared.fallback), declared);
  };
  const auto name = std::get<std::string>(value_of("index"));
  if (!formula::is_name(name) || name == "pi")
    diagnostics_.fail(node.find("index")->span,
                      R"("index" must be a name that expressions can read, such as "j")");
  const auto count = static_cast<int>(std::get<double>(value_of("count")));
  const Node* original = node.find("object");
  if (original == nullptr) throw Abandoned{};
  if (original->is(Node::Type::list))
    diagnostics_.fail(original->span,
                      R"("object" must be one object; to repeat several, put them in a "group")");

  std::vector<Variables::Index>& indices = reader_.variables().indices();
  const bool is_outermost = indices.empty();
  const ScopedPush index(indices, {name});
  if (is_outermost) values_counted_ = reader_.values_read();

  for (int copy = 0; copy < count; ++copy) {
    indices.back().value = copy;
    const double spent_before = expansion_.spent();
    const Value step = once_for_all_copies(shared_values_, node, [&] {
                         return std::pair(value_of("step"), Unmapped{});
                       }).first;
    Placed member = object(*original);
    member.transform = member.transform.then(repeated(std::get<Transform>(step), copy));
    if (indices.back().reads == 0)
      check_total(member.model->totals.shapes * count, *node.find("count"));
    add_member(model, std::move(member), *node.find("count"));
    const std::size_t values = reader_.values_read();
    expansion_.add_values(values - std::exchange(values_counted_, values), node.span);
    // The first copy also pays for what all of them share.
    if (copy == 1)
      expansion_.check_projected(expansion_.spent() - spent_before, count, model.starts_evenly(),
                                 node.find("count")->span);
    if (diagnostics_.has_failed()) break;
  }
}

}  // namespace veneer
