#include "files/module.hpp"

#include <dlfcn.h>

#include <filesystem>

#include "files/error.hpp"

namespace veneer {
namespace {

/// Modules are in lib/veneer: beside the program in a build tree, beside bin once installed.
std::filesystem::path module_path(std::string_view name) {
  std::error_code error;
  const auto folder = std::filesystem::read_symlink("/proc/self/exe", error).parent_path();
  if (error) throw Error("cannot find the program's own folder: {}", error.message());
  const std::string file = fmt::format("lib/veneer/{}.so", name);
  for (const auto& root : {folder, folder.parent_path()}) {
    if (std::filesystem::exists(root / file, error)) return root / file;
  }
  throw Error(R"(a part of veneer is missing: there is no {} in "{}" or the folder above it)", file,
              folder.string());
}

}  // namespace

const Module& open_module(std::string_view name) {
  // It is never closed: objects and exceptions that it made still point into its code.
  void* library = dlopen(module_path(name).c_str(), RTLD_LAZY | RTLD_LOCAL);
  void* entry = library == nullptr ? nullptr : dlsym(library, "veneer_module");
  if (entry == nullptr) throw Error("cannot load veneer's {} module: {}", name, dlerror());
  return *reinterpret_cast<decltype(&veneer_module)>(entry)();
}

}  // namespace veneer
