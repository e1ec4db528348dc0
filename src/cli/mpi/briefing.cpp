#include "cli/mpi/briefing.hpp"

#include "cli/program.hpp"
#include "files/digest.hpp"

namespace veneer::cli::mpi {
namespace {

std::string this_build() { return fmt::format("{} with {} lanes", name_and_version(), lanes); }

}  // namespace

Message Briefing::pack(const Series& series, std::optional<std::int64_t> threads) {
  Message message;
  message.put_text(this_build()).put(threads).put_text(series.scene.string());
  message.put(series.variants.size());
  for (const Variant& variant : series.variants) {
    message.put(variant.size());
    for (const auto& [pointer, value, option] : variant) {
      message.put_text(pointer).put_text(value).put_text(option);
    }
  }
  message.put(series.files.size());
  for (const auto& path : series.files) message.put_text(path.string()).put(digest_of(path));
  return message;
}

Briefing::Briefing(Message message) {
  const auto text = [&] { return std::string(message.take_text()); };
  if (const std::string theirs = text(); theirs != this_build()) {
    throw Error("this is {}, but rank 0 runs {}", this_build(), theirs);
  }
  threads = message.take<decltype(threads)>();
  series.scene = text();
  series.variants.resize(message.take<std::size_t>());
  for (Variant& variant : series.variants) {
    variant.resize(message.take<std::size_t>());
    for (Override& change : variant) change = {text(), text(), text()};
  }
  for (auto left = message.take<std::size_t>(); left > 0; --left) {
    const std::string path = text();
    digests[path] = message.take<std::size_t>();
  }
}

void Briefing::check_files() const {
  for (const auto& [path, digest] : digests) {
    const std::size_t own = digest_of(path);
    if (own == no_file && digest != no_file) {
      throw Error("cannot read \"{}\", which rank 0 can; every rank needs the same files", path);
    }
    if (own != digest) {
      throw Error("\"{}\" is not the same here as for rank 0; every rank needs the same files",
                  path);
    }
  }
}

}  // namespace veneer::cli::mpi
