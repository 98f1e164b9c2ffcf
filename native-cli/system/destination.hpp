// What the name of an output stands for.
#pragma once

#include <sys/stat.h>

#include <cstdint>
#include <filesystem>
#include <optional>
#include <set>
#include <string>
#include <utility>
#include <vector>

namespace qpro::cli {

struct Destination {
  enum class Kind : std::uint8_t {
    file,    ///< Replaced in one step.
    stream,  ///< A device, a pipe or an open descriptor, written in place.
    standard_output,
  };

  std::string title;  ///< For messages.
  Kind kind = Kind::file;
  std::filesystem::path path{};  ///< A file's is absolute, with symbolic links followed.
  std::optional<struct stat> existing{};

  [[noreturn]] void fail(const std::string& cause) const;
};

/// Throws `Error` if it is clear already that nothing can be written there.
Destination find_destination(const std::string& name);

/// The files that a run reads, under whatever names they go by.
class InputSet {
 public:
  explicit InputSet(const std::vector<std::string>& names = {});

  bool holds(const struct stat& file) const { return files_.contains({file.st_dev, file.st_ino}); }

 private:
  std::set<std::pair<dev_t, ino_t>> files_;
};

}  // namespace qpro::cli
