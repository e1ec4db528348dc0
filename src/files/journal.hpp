#pragma once

#include <cstdint>
#include <filesystem>
#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace veneer {

/// A file of named records that survives the sudden end of its writer. Each record is written at
/// once and has a checksum, so one that was cut short merely counts as absent.
///
/// It is for one thread at a time, and is locked against other processes.
class Journal {
 public:
  /// Opens the file, or makes an empty one. Throws Error if it cannot, if another process has it
  /// open, or if it is some other kind of file.
  explicit Journal(std::filesystem::path path);
  Journal(const Journal&) = delete;
  Journal& operator=(const Journal&) = delete;
  ~Journal();

  std::optional<std::string> read(std::string_view name) const;
  /// Replaces any record of that name. Throws Error if it cannot.
  void write(std::string_view name, std::string_view bytes);
  /// Drops all the records.
  void clear();

 private:
  struct Header {
    std::uint64_t name;  ///< hashed
    std::uint64_t size;
    std::uint64_t checksum;
  };
  struct Place {
    std::int64_t offset;
    Header header;
  };

  void open_and_index();
  std::string read_at(std::int64_t offset, std::size_t count) const;
  void write_at(std::int64_t offset, std::string_view bytes) const;

  std::filesystem::path path_;
  int descriptor_ = -1;
  std::map<std::uint64_t, Place> places_;
  std::int64_t end_ = 0;
};

}  // namespace veneer
