#include "system/destination.hpp"

#include "qpro/error.hpp"
#include "system/descriptor.hpp"

namespace qpro::cli {
namespace {

namespace fs = std::filesystem;

/// A device is left out, since /dev/null is often both.
bool is_standard_output(const struct stat& file) {
  struct stat output {};
  return !S_ISCHR(file.st_mode) && fstat(STDOUT_FILENO, &output) == 0 &&
         output.st_dev == file.st_dev && output.st_ino == file.st_ino;
}

bool names_a_descriptor(const std::string& name) {
  return name == "/dev/stderr" || name.starts_with("/dev/fd/") ||
         name.starts_with("/proc/self/fd/");
}

/// Follows links, even one to a file that is yet to be made, so that the link itself stays.
void locate_file(Destination& destination) {
  constexpr int max_links = 40;
  fs::path& path = destination.path;
  std::error_code error;
  for (int links = 0; links < max_links && fs::is_symlink(path, error); ++links) {
    path = path.parent_path() / fs::read_symlink(path, error);
  }
  const fs::path folder = path.has_parent_path() ? path.parent_path() : ".";
  path = fs::canonical(folder, error) / path.filename();
  if (error == std::errc::no_such_file_or_directory) {
    destination.fail("there is no folder " + folder.string() + "; make it first");
  }
  if (error) destination.fail(error.message());
  if (access(folder.c_str(), W_OK) != 0) destination.fail(cause_of(errno));
  if (destination.existing && access(path.c_str(), W_OK) != 0) destination.fail(cause_of(errno));
}

}  // namespace

void Destination::fail(const std::string& cause) const {
  throw Error("cannot write " + title + ": " + cause);
}

Destination find_destination(const std::string& name) {
  if (name == "-") return {"standard output", Destination::Kind::standard_output};

  Destination destination{.title = name, .path = name};
  struct stat status {};
  if (stat(name.c_str(), &status) == 0) {
    destination.existing = status;
  } else if (errno != ENOENT) {
    destination.fail(cause_of(errno));
  }
  if (S_ISDIR(status.st_mode) || name.ends_with('/'))
    destination.fail("it is a folder; name a file");

  if (destination.existing && is_standard_output(status)) {
    destination.kind = Destination::Kind::standard_output;
  } else if (destination.existing && (!S_ISREG(status.st_mode) || names_a_descriptor(name))) {
    destination.kind = Destination::Kind::stream;
  } else {
    locate_file(destination);
  }
  return destination;
}

InputSet::InputSet(const std::vector<std::string>& names) {
  for (const std::string& name : names) {
    struct stat status {};
    const int result = name == "-" ? fstat(STDIN_FILENO, &status) : stat(name.c_str(), &status);
    if (result == 0 && S_ISREG(status.st_mode)) files_.emplace(status.st_dev, status.st_ino);
  }
}

}  // namespace qpro::cli
