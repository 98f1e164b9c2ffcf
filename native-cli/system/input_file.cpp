#include "system/input_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/stat.h>

#include <array>

#include "system/descriptor.hpp"
#include "system/terminal.hpp"

namespace qpro::cli {
namespace {

#ifdef MAP_POPULATE
constexpr int map_flags = MAP_PRIVATE | MAP_POPULATE;  // One call instead of a fault for each page.
#else
constexpr int map_flags = MAP_PRIVATE;
#endif

/// A stream may be endless, as a device like /dev/zero is.
std::size_t stream_limit(const struct stat& status) {
  constexpr std::size_t device_limit = std::size_t{64} << 20;
  if (S_ISCHR(status.st_mode)) return device_limit;
  return static_cast<std::size_t>(sysconf(_SC_PHYS_PAGES) / 4) *
         static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
}

std::string read_stream(int descriptor, std::size_t limit) {
  std::string bytes;
  std::array<char, std::size_t{1} << 16> piece{};
  while (true) {
    const ssize_t size = ::read(descriptor, piece.data(), piece.size());
    if (size == 0) return bytes;
    if (size > 0) {
      bytes.append(piece.data(), static_cast<std::size_t>(size));
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLIN, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      throw Error("cannot be read: " + cause_of(errno));
    }
    if (bytes.size() > limit) {
      throw Error("goes on past " + std::to_string(limit >> 20) +
                  " MiB, the most that is read from a stream here; give a regular file");
    }
  }
}

}  // namespace

InputFile::InputFile(const std::string& name) {
  const Descriptor file(name == "-" ? dup(STDIN_FILENO) : open(name.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (!file.is_open() || fstat(file.number(), &status) != 0) {
    throw Error(errno == ENOENT ? "there is no such file; check the name and the folder"
                                : "cannot be opened: " + cause_of(errno));
  }
  if (S_ISDIR(status.st_mode)) throw Error("this is a folder; name the files in it");

  if (S_ISREG(status.st_mode) && status.st_size > 0 && lseek(file.number(), 0, SEEK_CUR) == 0) {
    size_ = static_cast<std::size_t>(status.st_size);
    mapping_ = mmap(nullptr, size_, PROT_READ, map_flags, file.number(), 0);
    if (mapping_ != MAP_FAILED) return;
    mapping_ = nullptr;
  }
  if (isatty(file.number()) != 0) tell("Reading from the terminal; end with Ctrl-D.");
  buffer_ = read_stream(file.number(), stream_limit(status));
}

InputFile::~InputFile() {
  if (mapping_ != nullptr) munmap(mapping_, size_);
}

}  // namespace qpro::cli
