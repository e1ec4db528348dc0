#include "image/netpbm_raster.hpp"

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
  if (spare_bytes_ <= 0) return;
  std::int64_t start = position_in(file);
  const bool ends_in_pair = count_line_ends(file, start - 1, 2).pairs == 1;
  const LineEnds header = count_line_ends(file, 0, ends_in_pair ? start + 1 : start);
  const bool may_be_windows = header.lone_returns == 0 && header.lone_feeds == 0;
  if (ends_in_pair && header.lone_returns == 0 && (may_be_windows || spare_bytes_ == 1)) {
    ++start;
    --spare_bytes_;
  }
  if (may_be_windows && spare_bytes_ > 0) {
    // Text mode leaves no LF alone. A header on one line shows nothing, so the length must.
    const LineEnds pixels = count_line_ends(file, start, length + spare_bytes_);
    is_text_mode_ = pixels.lone_feeds == 0 && (header.pairs > 0 || pixels.pairs == spare_bytes_);
    if (is_text_mode_) spare_bytes_ -= pixels.pairs;
  }
  file.pubseekpos(start, std::ios::in);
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
