#include "files/digest.hpp"

#include <fstream>
#include <string>

namespace veneer {

std::size_t digest_of(const std::filesystem::path& path) {
  std::error_code ignored;
  if (!is_regular_file(path, ignored)) return no_file;
  std::ifstream file(path, std::ios::binary);
  if (!file) return no_file;
  std::string piece(std::size_t{1} << 16, '\0');
  std::size_t digest = 1;
  while (file.read(piece.data(), std::ssize(piece)).gcount() > 0) {
    digest =
        31 * digest + std::hash<std::string_view>()(std::string_view(piece.data(), file.gcount()));
  }
  return digest;
}

}  // namespace veneer
