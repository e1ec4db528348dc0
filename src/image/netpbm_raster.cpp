#include "image/netpbm_raster.hpp"

#include <algorithm>
#include <vector>

#include "image/netpbm_text.hpp"

namespace veneer {
namespace {

std::int64_t position_in(std::streambuf& file) {
  return file.pubseekoff(0, std::ios::cur, std::ios::in);
}

struct LineEnds {
  std::int64_t pairs = 0;  ///< of CR LF
  std::int64_t lone_returns = 0;
  std::int64_t lone_feeds = 0;
};

LineEnds count_line_ends(std::streambuf& file, std::int64_t start, std::int64_t length) {
  LineEnds ends;
  file.pubseekpos(start, std::ios::in);
  for (int previous = 0; length > 0; --length) {
    const int byte = file.sbumpc();
    if (byte == '\r') ++ends.lone_returns;
    if (byte == '\n') ++(previous == '\r' ? ends.pairs : ends.lone_feeds);
    previous = byte;
  }
  ends.lone_returns -= ends.pairs;
  return ends;
}

}  // namespace

std::int64_t bytes_left(std::streambuf& file) {
  const std::int64_t here = position_in(file);
  const std::int64_t end = file.pubseekoff(0, std::ios::end, std::ios::in);
  file.pubseekpos(here, std::ios::in);
  return end - here;
}

NetpbmRaster::NetpbmRaster(std::streambuf& file, std::int64_t length)
    : file_(file), spare_bytes_(bytes_left(file) - length) {
  if (spare_bytes_ >= 0) allow_for_windows(length);
  if (spare_bytes_ > 0) skip_extra_space();
}

void NetpbmRaster::allow_for_windows(std::int64_t length) {
  std::int64_t start = position_in(file_);
  const bool ends_in_pair = count_line_ends(file_, start - 1, 2).pairs == 1;
  const LineEnds header = count_line_ends(file_, 0, ends_in_pair ? start + 1 : start);
  const bool may_be_windows = header.lone_returns == 0 && header.lone_feeds == 0;
  // With no byte to spare, only the header's other lines can show that the LF is not a pixel.
  const bool is_windows_header = may_be_windows && (spare_bytes_ > 0 || header.pairs > 1);
  if (ends_in_pair && header.lone_returns == 0 && (is_windows_header || spare_bytes_ == 1)) {
    ++start;
    --spare_bytes_;
  }
  if (may_be_windows && spare_bytes_ > 0) {
    // Text mode leaves no LF alone. A header on one line shows nothing, so the length must.
    const LineEnds pixels = count_line_ends(file_, start, length + spare_bytes_);
    is_text_mode_ = pixels.lone_feeds == 0 && (header.pairs > 0 || pixels.pairs == spare_bytes_);
    if (is_text_mode_) spare_bytes_ -= pixels.pairs;
  }
  file_.pubseekpos(start, std::ios::in);
}

/// As after "255 \n", if the file is too long by just that much white space.
void NetpbmRaster::skip_extra_space() {
  constexpr int longest_run = 8;
  if (spare_bytes_ > longest_run) return;
  const std::int64_t start = position_in(file_);
  file_.pubseekoff(-1, std::ios::end, std::ios::in);
  const bool ends_in_line_ending = file_.sgetc() == '\n' || file_.sgetc() == '\r';
  file_.pubseekpos(start, std::ios::in);
  if (ends_in_line_ending) return;  // which explains the length as well
  std::vector<unsigned char> run(spare_bytes_);
  read(run);
  // A run that goes on is a dark patch of the picture.
  if (std::ranges::all_of(run, is_netpbm_space) && run.back() != '\r' &&
      run.back() != file_.sgetc()) {
    spare_bytes_ = 0;
  } else {
    file_.pubseekpos(start, std::ios::in);
  }
}

void NetpbmRaster::read(std::span<unsigned char> bytes) {
  if (!is_text_mode_) {
    const auto wanted = std::ssize(bytes);
    if (file_.sgetn(reinterpret_cast<char*>(bytes.data()), wanted) != wanted) throw cut_short();
    return;
  }
  for (unsigned char& byte : bytes) {
    int next = file_.sbumpc();
    if (next == '\r' && file_.sgetc() == '\n') next = file_.sbumpc();
    if (next == std::streambuf::traits_type::eof()) throw cut_short();
    byte = static_cast<unsigned char>(next);
  }
}

}  // namespace veneer
