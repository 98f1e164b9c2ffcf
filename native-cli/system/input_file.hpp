#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "qpro/error.hpp"

namespace qpro::cli {

/// A file's bytes, mapped into memory where that works and else read. "-" is standard input.
class InputFile {
 public:
  explicit InputFile(const std::string& name);
  InputFile(const InputFile&) = delete;
  InputFile& operator=(const InputFile&) = delete;
  ~InputFile();

  std::string_view bytes() const {
    return mapping_ != nullptr ? std::string_view(static_cast<char*>(mapping_), size_) : buffer_;
  }

 private:
  void* mapping_ = nullptr;
  std::size_t size_ = 0;
  std::string buffer_;
};

/// The name for messages.
inline std::string input_title(const std::string& name) {
  return name == "-" ? "standard input" : name;
}

/// Returns `parse(bytes)`, and lets go of the bytes. Errors come to name the file.
template <typename Parse>
auto parse_file(const std::string& name, const Parse& parse) {
  try {
    return parse(InputFile(name).bytes());
  } catch (const Error& error) {
    throw Error(input_title(name) + ": " + error.what());
  }
}

}  // namespace qpro::cli
