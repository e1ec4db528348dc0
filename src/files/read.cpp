#include "files/read.hpp"

#include <cerrno>
#include <cstring>
#include <fstream>

#include "files/error.hpp"
#include "files/huge_pages.hpp"

namespace veneer {

std::string read_file(const std::filesystem::path& path, std::size_t max_bytes) {
  const auto failure = [&](const std::string& cause) {
    return Error("cannot read \"{}\": {}", path.string(), cause);
  };
  std::error_code error;
  const auto status = std::filesystem::status(path, error);
  if (error) throw failure(error.message());
  if (is_directory(status)) throw failure("it is a folder");
  if (!is_regular_file(status)) throw failure("it is not a regular file");
  const std::size_t size = std::filesystem::file_size(path, error);
  if (error) throw failure(error.message());
  if (size > max_bytes) {
    throw failure(fmt::format("it is over the limit of {} MiB", max_bytes >> 20));
  }

  std::ifstream stream(path, std::ios::binary);
  if (!stream) throw failure(std::strerror(errno));
  std::string bytes;
  resize_large(bytes, size);
  stream.read(bytes.data(), static_cast<std::streamsize>(size));
  if (stream.bad()) throw failure(std::strerror(errno));
  bytes.resize(static_cast<std::size_t>(stream.gcount()));
  return bytes;
}

}  // namespace veneer
