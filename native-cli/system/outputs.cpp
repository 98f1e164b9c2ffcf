#include "system/outputs.hpp"

#include <fcntl.h>
#include <poll.h>

#include <chrono>
#include <cstdio>
#include <utility>

#include "arguments/command.hpp"
#include "qpro/error.hpp"
#include "system/descriptor.hpp"
#include "system/signals.hpp"

namespace qpro::cli {
namespace {

namespace fs = std::filesystem;
using Clock = std::chrono::system_clock;

void write_all(int descriptor, std::string_view bytes, const Destination& destination) {
  while (!bytes.empty()) {
    const ssize_t size = ::write(descriptor, bytes.data(), bytes.size());
    if (size >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(size));
    } else if (errno == EAGAIN) {
      pollfd request{descriptor, POLLOUT, 0};
      poll(&request, 1, -1);
    } else if (errno != EINTR) {
      destination.fail(errno == EPIPE ? "the pipe was closed before the end" : cause_of(errno));
    }
  }
}

void write_and_close(Descriptor& file, const Destination& destination, const Writer& writer) {
  if (!file.is_open()) destination.fail(cause_of(errno));
  writer([&](std::string_view bytes) { write_all(file.number(), bytes, destination); });
  if (!file.close()) destination.fail(cause_of(errno));
}

void write_stream(const Destination& destination, const Writer& writer) {
  Descriptor stream(destination.kind == Destination::Kind::standard_output
                        ? dup(STDOUT_FILENO)
                        : open(destination.path.c_str(), O_WRONLY | O_APPEND | O_CLOEXEC));
  write_and_close(stream, destination, writer);
}

/// As far as the user and the file system allow.
void copy_permissions(const struct stat& from, int descriptor) {
  [[maybe_unused]] const int ignored = fchown(descriptor, from.st_uid, from.st_gid);
  fchmod(descriptor, from.st_mode & (S_IRWXU | S_IRWXG | S_IRWXO));
}

bool move_file(const fs::path& from, const fs::path& to) {
  return std::rename(from.c_str(), to.c_str()) == 0;
}

/// A second link leaves the file in place meanwhile, but not every file system has links.
bool set_aside(const fs::path& file, const fs::path& backup) {
  return link(file.c_str(), backup.c_str()) == 0 || move_file(file, backup);
}

}  // namespace

Outputs::~Outputs() { remove_scratch(); }

void Outputs::add(const std::string& name, Writer writer) {
  if (name.ends_with(".gz") || name.ends_with(".xz")) {
    throw UsageError("qpro does not compress " + name +
                     "; write a plain file, or pipe - into gzip or xz");
  }
  Destination destination = find_destination(name);
  if (destination.existing && inputs_.holds(*destination.existing)) {
    throw UsageError("writing " + name + " would overwrite the input; choose another name");
  }
  const bool is_file = destination.kind == Destination::Kind::file;
  const bool is_taken = destination.kind == Destination::Kind::standard_output
                            ? std::exchange(uses_standard_output_, true)
                            : is_file && !paths_.insert(destination.path).second;
  if (is_taken) throw UsageError("two outputs would go to " + destination.title);
  (is_file ? files_ : streams_).push_back({std::move(destination), std::move(writer)});
}

void Outputs::add_folder(const std::string& name) {
  fs::path folder;
  for (const fs::path& part : fs::path(name)) {
    std::error_code error;
    folder /= part;
    if (fs::create_directory(folder, error)) add_scratch(folder);
    if (error) throw Error("cannot make the folder " + name + ": " + error.message());
  }
}

void Outputs::commit() {
  for (Entry& entry : files_) stage(entry);
  for (const Entry& entry : streams_) write_stream(entry.destination, entry.writer);
  const SignalBlock block;
  put_in_place();
  keep_scratch();
}

fs::path Outputs::scratch_beside(const Destination& destination) {
  // Jobs on a cluster share folders, and process numbers repeat between their machines.
  static const std::string run =
      std::to_string(getpid()) + "-" + std::to_string(Clock::now().time_since_epoch().count());
  return destination.path.parent_path() /
         (".qpro-" + run + "-" + std::to_string(++scratch_count_) + ".tmp");
}

void Outputs::stage(Entry& entry) {
  const auto create = [&entry] {
    constexpr mode_t read_and_write = 0666;
    const SignalBlock block;
    const int number =
        open(entry.staged.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, read_and_write);
    if (number < 0) entry.destination.fail(cause_of(errno));
    add_scratch(entry.staged);
    return number;
  };
  entry.staged = scratch_beside(entry.destination);
  Descriptor file(create());
  if (entry.destination.existing) copy_permissions(*entry.destination.existing, file.number());
  write_and_close(file, entry.destination, entry.writer);
}

void Outputs::put_in_place() {
  std::size_t placed = 0;
  for (; placed < files_.size(); ++placed) {
    Entry& entry = files_[placed];
    // Nothing can fail after the last file, so it needs no way back.
    if (entry.destination.existing && placed + 1 < files_.size()) {
      entry.backup = scratch_beside(entry.destination);
      if (!set_aside(entry.destination.path, entry.backup)) break;
    }
    if (!move_file(entry.staged, entry.destination.path)) break;
  }
  const int error = errno;
  const bool failed = placed < files_.size();
  for (std::size_t index = 0; index < files_.size(); ++index) {
    const Entry& entry = files_[index];
    if (!entry.backup.empty()) {
      if (!failed || move_file(entry.backup, entry.destination.path)) unlink(entry.backup.c_str());
    } else if (failed && index < placed) {
      unlink(entry.destination.path.c_str());
    }
  }
  if (failed) files_[placed].destination.fail(cause_of(error));
}

void print(std::string_view text) { write_all(STDOUT_FILENO, text, find_destination("-")); }

}  // namespace qpro::cli
