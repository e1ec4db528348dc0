#include "grade/hand_in.hpp"

#include <fnmatch.h>

#include <cerrno>
#include <cstring>
#include <fstream>

#include "compare/folders.hpp"
#include "files/error.hpp"
#include "files/text.hpp"
#include "grade/archives.hpp"
#include "image/image_file.hpp"

namespace veneer {
namespace {

namespace fs = std::filesystem;

/// A tar file's mark lies within its first block.
constexpr std::size_t telling_bytes = 512;

// For one student, so that an archive that swells cannot stop the class.
constexpr std::size_t most_bytes_kept = std::size_t{512} << 20;
constexpr std::size_t most_files = 20'000;
constexpr int deepest_archive = 3;

bool is_archive(std::string_view start) {
  using namespace std::string_view_literals;
  constexpr std::size_t tar_mark = 257;
  const auto signatures = {"PK\x03\x04"sv,
                           "PK\x05\x06"sv,
                           "\x1f\x8b"sv,
                           "BZh"sv,
                           "\xfd"
                           "7zXZ"sv,
                           "\x28\xb5\x2f\xfd"sv,
                           "7z\xbc\xaf"sv,
                           "Rar!"sv};
  return std::ranges::any_of(signatures,
                             [&](std::string_view one) { return start.starts_with(one); }) ||
         (start.size() > tar_mark && start.substr(tar_mark).starts_with("ustar"));
}

bool has_archive_extension(const fs::path& name) {
  const auto known = {".zip", ".tar", ".tgz", ".gz", ".bz2", ".xz", ".zst", ".7z", ".rar"};
  return std::ranges::count(known, ascii_lower(name.extension().string())) > 0;
}

/// Throws an Error that gives only the cause.
ReadMore reader_of(const fs::path& path) {
  std::error_code error;
  if (!is_regular_file(path, error))
    throw Error("{}", error ? error.message() : "it is not a regular file");
  const auto file = std::make_shared<std::ifstream>(path, std::ios::binary);
  if (!*file) throw Error("{}", std::strerror(errno));
  return [file, size = file_size(path, error)](std::size_t most) {
    std::string bytes(std::min<std::uintmax_t>(most, size), '\0');
    file->read(bytes.data(), std::ssize(bytes));
    if (file->bad()) throw Error("{}", std::strerror(errno));
    bytes.resize(file->gcount());
    return bytes;
  };
}

class HandInReader {
 public:
  explicit HandInReader(const IgnoreList& ignore_list) : ignore_list_(ignore_list) {}

  HandIn hand_in;

  void add_from_disk(const fs::path& path, const std::string& name) {
    noting_problems(name, [&] { add(name, reader_of(path), 0); });
  }

 private:
  void noting_problems(const std::string& name, const std::function<void()>& read) {
    try {
      read();
    } catch (const std::runtime_error& error) {
      hand_in.problems.push_back(fmt::format("cannot read \"{}\": {}", name, error.what()));
    }
  }

  void add(const std::string& name, const ReadMore& read, int depth) {
    std::string bytes = read(telling_bytes);
    const bool is_packed = is_archive(bytes);
    if (is_readme(name) ||
        (!is_packed && !picture_format_of(bytes) && !has_image_extension(name))) {
      if (has_archive_extension(name)) throw Error("it is not an archive of any known kind");
      return hand_in.others.push_back(name);
    }
    bytes += read(bytes_left_ + 1);
    if (bytes.size() >
        std::exchange(bytes_left_, bytes_left_ - std::min(bytes.size(), bytes_left_)))
      throw Error("a student's pictures and archives may hold only {} MiB in all",
                  most_bytes_kept >> 20);
    if (!is_packed) return hand_in.pictures.push_back({name, std::move(bytes)});
    if (depth == deepest_archive) throw Error("it lies within {} other archives", depth);
    add_archive(name, bytes, depth + 1);
  }

  void add_archive(const std::string& name, std::string_view bytes, int depth) {
    static const auto& archives = load_module<Archives>("archive");
    archives.for_each_file(bytes, [&](const std::string& member, const ReadMore& read) {
      if (++files_ > most_files) throw Error("it holds more than {} files", most_files);
      if (ignore_list_.ignores(member)) return;
      const std::string inner =
          member.empty() ? fs::path(name).replace_extension().string() : name + "/" + member;
      noting_problems(inner, [&] { add(inner, read, depth); });
    });
  }

  const IgnoreList& ignore_list_;
  std::size_t bytes_left_ = most_bytes_kept;
  std::size_t files_ = 0;
};

}  // namespace

HandIn read_hand_in(const fs::path& path, const IgnoreList& ignore_list) {
  HandInReader reader(ignore_list);
  std::error_code ignored;  // reading says what is wrong
  if (!is_directory(path, ignored)) {
    reader.add_from_disk(path, to_utf8(path.filename()));
    return std::move(reader.hand_in);
  }
  for (const fs::path& name : list_files(path, [](const fs::path& /*file*/) { return true; })) {
    if (!ignore_list.ignores(name)) reader.add_from_disk(path / name, to_utf8(name));
  }
  return std::move(reader.hand_in);
}

bool may_hold_picture(const fs::path& path) try {
  std::error_code ignored;
  if (is_directory(path, ignored) || has_image_extension(path) || has_archive_extension(path))
    return true;
  const std::string start = reader_of(path)(telling_bytes);
  return is_archive(start) || picture_format_of(start);
} catch (const Error&) {
  return false;
}

bool is_earlier_output(const fs::path& path) try {
  std::error_code ignored;
  if (is_directory(path, ignored)) return exists(path / pages_marker, ignored);
  const std::string start = reader_of(path)(telling_bytes);
  const auto has = [&](std::string_view beginning, std::string_view mark) {
    return start.starts_with(beginning) && start.find(mark) != std::string::npos;
  };
  return has("name,", "status,score,causes,") || has("\uFEFFname,", "status,score,causes,") ||
         has("<!DOCTYPE html>", "\n<title>veneer: ") ||
         has("<?xml", "\n<testsuite name=\"veneer\"") || has("{\n  \"passed\": ", "\"results\"");
} catch (const Error&) {
  return false;
}

bool is_readme(const fs::path& path) {
  return ascii_lower(path.stem().string()) == "readme" && !has_image_extension(path);
}

bool IgnoreList::ignores(const fs::path& path) const {
  return std::any_of(path.begin(), path.end(), [&](const fs::path& part) {
    const std::string name = ascii_lower(part.string());
    const auto matches = [&](const std::string& pattern) {
      return fnmatch(ascii_lower(pattern).c_str(), name.c_str(), 0) == 0;
    };
    return (name.starts_with('.') && name != "." && name != "..") || name == "__macosx" ||
           name == "thumbs.db" || name == "desktop.ini" || std::ranges::any_of(patterns, matches);
  });
}

}  // namespace veneer
