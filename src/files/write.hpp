#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace veneer {

/// A file that is written whole or not at all: the bytes go to a temporary file beside it, which
/// takes its place on commit(). Links are followed, and a device or pipe is written to directly.
/// Every failure throws Error.
class OutputFile {
 public:
  explicit OutputFile(std::filesystem::path path);
  OutputFile(const OutputFile&) = delete;
  OutputFile& operator=(const OutputFile&) = delete;
  ~OutputFile();

  /// Not buffered, so pass large pieces.
  void write(std::string_view bytes);
  void commit();

 private:
  std::filesystem::path path_;
  std::filesystem::path target_;     ///< where the path's links lead
  std::filesystem::path temporary_;  ///< empty if there is none
  int descriptor_ = -1;
};

void write_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws the Error that opening an OutputFile would, so that it can come before the work.
void check_writable(const std::filesystem::path& path);

/// Makes Ctrl-C, SIGTERM and SIGHUP remove unfinished files, say so and exit with status 2.
/// A closed pipe or a file size limit becomes a failed write. Call it before any thread starts.
void handle_interruptions();

/// What an interruption prints after its own message, from now on.
void advise_on_interruption(std::string lines);

/// Whether an interruption says so. Of many processes that end together, one is enough.
void announce_interruptions(bool wanted);

}  // namespace veneer
