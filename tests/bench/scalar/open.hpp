#pragma once

#include <fstream>
#include <stdexcept>
#include <string>

namespace scalar {

inline std::ifstream open_to_read(const std::string& filename) {
  std::ifstream file(filename, std::ios::binary);
  if (!file) throw std::runtime_error("cannot read " + filename);
  return file;
}

}  // namespace scalar
