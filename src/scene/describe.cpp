#include "scene/describe.hpp"
#include "scene/blocks.hpp"
#include "scene/hints.hpp"
#include "scene/library.hpp"
#include "scene/plain_values.hpp"

namespace veneer {
namespace {

/// Breaks text at spaces to fit a terminal. The first line starts at column `indent` too.
std::string wrapped(std::string_view text, std::size_t indent) {
  const std::size_t width = 100 - indent;
  std::string lines;
  while (true) {
    std::size_t end = std::min(text.find('\n'), text.size());
    if (const std::size_t space = text.rfind(' ', width);
        end > width && space != std::string_view::npos)
      end = space;
    lines += fmt::format("{}\n", text.substr(0, end));
    if (end == text.size()) return lines;
    lines += std::string(indent, ' ');
    text.remove_prefix(end + 1);
  }
}

std::string key_entry(const Key& key) {
  std::string text(key.help);
  if (key.kind != Kind::structure) text += "\n" + what_it_takes(key);
  if (key.is_required()) text += "; required";
  if (key.has_default()) {
    text += fmt::format("; default {}", key.fallback);
  }
  return fmt::format("  {:<20}{}", key.name, wrapped(text, 22));
}

std::string type_entry(const Declaration& type, std::string_view family) {
  std::string text = wrapped(fmt::format("{} ({}): {}", type.name, family, type.summary), 0);
  if (!type.formula.empty()) text += "\n  " + wrapped(type.formula, 2);
  if (type.is_pattern()) {
    text += "\nWhen it is used as a material, its parts may be whole materials.\n";
  }
  if (!type.keys.empty()) text += "\nKeys:\n";
  for (const Key& key : type.keys) text += key_entry(key);
  if (!type.presets.empty()) text += "\nPresets:\n";
  for (const Preset& preset : type.presets) {
    text += fmt::format("  {:<20}{}", preset.name, wrapped(preset.values, 22));
  }
  return text + "\nExample:\n  " + wrapped(type.example, 2);
}

std::string family_entry(const Family& family) {
  std::string text = fmt::format("{}s:\n", family.name);
  for (const Declaration* type : family.members) {
    text += fmt::format("  {:<16}{}", type->name, wrapped(type->summary, 18));
  }
  return text;
}

std::string library_entry() {
  std::string text = "the library, whose materials a scene can use by name:\n";
  for (const LibraryFile& file : library_files())
    text += fmt::format("  {:<16}{}", file.name, wrapped(file.summary(), 18));
  return text;
}

}  // namespace

std::string describe_all() {
  std::string text;
  for (const Family& family : families()) text += family_entry(family) + "\n";
  return text + library_entry() +
         "\n\"veneer describe NAME\" gives the keys, defaults and example of any of these.\n";
}

std::string describe_type(std::string_view name) {
  if (name == "library") return library_entry();
  std::string text;
  std::vector<const Declaration*> all;
  for (const Family& family : families()) {
    if (family.is_called(name)) return family_entry(family);
    for (const Declaration* type : family.members) {
      all.push_back(type);
      if (equal_but_for_case(type->name, name)) {
        text += (text.empty() ? "" : "\n") + type_entry(*type, family.name);
      }
    }
  }
  // The output must be a scene file, so a type of the same name goes into a comment.
  if (const LibraryFile* file = library_file_of(name))
    return (text.empty()
                ? ""
                : fmt::format("/*\n{}\nThe library has a material of this name too:\n*/\n", text)) +
           std::string(file->text);
  if (text.empty()) throw Error("there is no type {}{}", in_quotes(name), hint_for_type(name, all));
  return text;
}

}  // namespace veneer
