#include "scene/import/fields.hpp"
#include "files/spelling.hpp"

namespace veneer {

Fields::Fields(const Node& node, std::string_view what, Reader& reader)
    : node_(node), what_(what), reader_(reader) {
  if (!node.is(Node::Type::object))
    reader.diagnostics().fail(node.span, "this {} must be an object, {{ ... }}, not {}", what,
                              node.in_words());
}

Fields::~Fields() {
  if (std::uncaught_exceptions() > exceptions_) return;  // reading stopped before the other keys
  for (const Node& child : node_.children) {
    if (std::ranges::count(known_, child.key) > 0) continue;
    reader_.diagnostics().warn(
        child.key_span, fmt::format("this {} has the unknown key {}, which is left out{}", what_,
                                    in_quotes(child.key), did_you_mean(child.key, known_)));
  }
}

const Span& Fields::place() const {
  const Node* type = node_.find("type");
  return (type != nullptr ? *type : node_).span;
}

const Node* Fields::find(const Name& name) {
  ignore(name);
  for (const std::string_view spelling : name.spellings) {
    if (const Node* found = node_.find(spelling)) return found;
  }
  return nullptr;
}

const Node& Fields::need(const Name& name) {
  if (const Node* found = find(name)) return *found;
  const std::array wanted{std::string(name.spellings.front())};
  for (const Node& child : node_.children) {
    if (const std::string hint = did_you_mean(child.key, wanted);
        !hint.empty() && std::ranges::count(known_, child.key) == 0)
      reader_.diagnostics().fail(child.key_span, "this {} has the unknown key {}{}", what_,
                                 in_quotes(child.key), hint);
  }
  reader_.diagnostics().fail(node_.span, R"(this {} needs the key "{}")", what_, wanted.front());
}

Value Fields::value(const Node& node, Kind kind, const Range& range) {
  return reader_.plain().read(node, {node.key, kind, required, "", range});
}

double Fields::number(const Name& name, std::optional<double> fallback, const Range& range) {
  if (fallback && find(name) == nullptr) return *fallback;
  return std::get<double>(value(need(name), Kind::number, range));
}

int Fields::whole_number(const Name& name, int fallback, const Range& range) {
  const Node* node = find(name);
  return node != nullptr ? static_cast<int>(std::get<double>(value(*node, Kind::integer, range)))
                         : fallback;
}

Vec3d Fields::vector(const Name& name, Kind kind, std::optional<Vec3d> fallback) {
  if (fallback && find(name) == nullptr) return *fallback;
  return std::get<Vec3d>(value(need(name), kind));
}

std::string_view Fields::text(const Name& name, std::optional<std::string_view> fallback) {
  if (fallback && find(name) == nullptr) return *fallback;
  const Node& node = need(name);
  value(node, Kind::name);
  return node.text;
}

std::vector<double> Fields::numbers(const Node& list, std::size_t count) {
  const std::string_view name = list.key.empty() ? "row" : list.key;
  if (!list.is(Node::Type::list) || list.children.size() != count)
    reader_.diagnostics().fail(list.span, R"("{}" must be a list of {} numbers, not {})", name,
                               count, list.in_words());
  std::vector<double> all;
  for (const Node& item : list.children)
    all.push_back(std::get<double>(reader_.plain().read(item, {name, Kind::number, required, ""})));
  return all;
}

std::span<const Node> Fields::items(const Name& name) {
  return reader_.children(find(name), Node::Type::list);
}

void Fields::ignore(const Name& names) {
  known_.insert(known_.end(), names.spellings.begin(), names.spellings.end());
}

void Fields::leave_out(const Name& name, std::string_view why) {
  if (const Node* node = find(name))
    reader_.diagnostics().warn(
        node->key_span, fmt::format("{} is left out, because {}", in_quotes(node->key), why));
}

void Fields::leave_all_out(std::string_view why) {
  for (const Node& child : node_.children) known_.emplace_back(child.key);
  warn(why);
}

}  // namespace veneer
