#pragma once

#include <filesystem>
#include <functional>
#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "qpro/write.hpp"
#include "system/destination.hpp"

namespace qpro::cli {

using Writer = std::function<void(const Sink&)>;

/// A run's outputs, which appear all together or not at all. Files are written under scratch
/// names, then streams are written, and only then do the files take their places.
/// One may live at a time.
class Outputs {
 public:
  /// `inputs` must outlive this.
  explicit Outputs(const InputSet& inputs) : inputs_(inputs) {}
  Outputs(const Outputs&) = delete;
  Outputs& operator=(const Outputs&) = delete;
  ~Outputs();

  /// Checks the destination now, before any long work. `commit` calls the writer.
  void add(const std::string& name, Writer writer);
  /// Makes a folder and its parents, which go again unless the outputs are committed.
  void add_folder(const std::string& name);

  bool uses_standard_output() const { return uses_standard_output_; }

  void commit();

 private:
  struct Entry {
    Destination destination;
    Writer writer;
    std::filesystem::path staged{};
    std::filesystem::path backup{};
  };

  std::filesystem::path scratch_beside(const Destination& destination);
  void stage(Entry& entry);
  void put_in_place();

  const InputSet& inputs_;
  std::vector<Entry> files_;
  std::vector<Entry> streams_;
  std::set<std::filesystem::path> paths_;
  bool uses_standard_output_ = false;
  std::size_t scratch_count_ = 0;
};

/// Writes to standard output, and throws `Error` if that fails.
void print(std::string_view text);

}  // namespace qpro::cli
