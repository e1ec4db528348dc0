#include "files/journal.hpp"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "files/message.hpp"

namespace veneer {
namespace {

constexpr std::string_view journal_signature = "veneer journal 1\n";

std::uint64_t hash_of(std::string_view bytes) { return std::hash<std::string_view>()(bytes); }

Error journal_failure(const std::filesystem::path& path,
                      const std::string& cause = std::generic_category().message(errno)) {
  return Error("cannot write \"{}\": {}", path.string(), cause);
}

}  // namespace

Journal::Journal(std::filesystem::path path) : path_(std::move(path)) {
  try {
    open_and_index();
  } catch (...) {
    if (descriptor_ >= 0) close(descriptor_);
    throw;
  }
}

Journal::~Journal() { close(descriptor_); }

void Journal::open_and_index() {
  descriptor_ = open(path_.c_str(), O_RDWR | O_CREAT | O_NOFOLLOW | O_CLOEXEC, 0666);
  struct stat status {};
  if (descriptor_ < 0 || fstat(descriptor_, &status) != 0) throw journal_failure(path_);
  // Some shared file systems have no locks, which is no reason to go without a journal.
  if (flock(descriptor_, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    throw journal_failure(path_, "another veneer is using it");
  if (!S_ISREG(status.st_mode) ||
      !journal_signature.starts_with(read_at(0, journal_signature.size())))
    throw journal_failure(path_, "it is a file that veneer did not make");
  if (status.st_size < std::ssize(journal_signature)) {
    clear();
    return;
  }

  constexpr std::int64_t header_size = sizeof(Header);
  for (end_ = std::ssize(journal_signature); end_ + header_size <= status.st_size;) {
    const auto header = Message(read_at(end_, header_size)).take<Header>();
    if (header.size > static_cast<std::uint64_t>(status.st_size - end_ - header_size)) break;
    places_[header.name] = {end_, header};
    end_ += header_size + static_cast<std::int64_t>(header.size);
  }
}

std::optional<std::string> Journal::read(std::string_view name) const {
  const auto found = places_.find(hash_of(name));
  if (found == places_.end()) return std::nullopt;
  const auto& [offset, header] = found->second;
  std::string bytes = read_at(offset + std::int64_t{sizeof header}, header.size);
  if (hash_of(bytes) != header.checksum) return std::nullopt;
  return bytes;
}

void Journal::write(std::string_view name, std::string_view bytes) {
  const Header header{hash_of(name), bytes.size(), hash_of(bytes)};
  const auto old = places_.find(header.name);
  const bool fits_old = old != places_.end() && old->second.header.size == header.size;
  const std::int64_t offset = fits_old ? old->second.offset : end_;
  Message record;
  record.put(header).put_all(std::span(bytes));
  write_at(offset, record.bytes());
  places_[header.name] = {offset, header};
  end_ = std::max(end_, offset + std::ssize(record.bytes()));
}

void Journal::clear() {
  places_.clear();
  if (ftruncate(descriptor_, 0) != 0) throw journal_failure(path_);
  write_at(0, journal_signature);
  end_ = std::ssize(journal_signature);
}

std::string Journal::read_at(std::int64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  bytes.resize(std::max<ssize_t>(pread(descriptor_, bytes.data(), count, offset), 0));
  return bytes;
}

void Journal::write_at(std::int64_t offset, std::string_view bytes) const {
  while (!bytes.empty()) {
    const ssize_t count = pwrite(descriptor_, bytes.data(), bytes.size(), offset);
    if (count < 0 && errno != EINTR) throw journal_failure(path_);
    if (count <= 0) continue;
    bytes.remove_prefix(count);
    offset += count;
  }
}

}  // namespace veneer
