// Any line of three words fits "row col value", so named entries must show that they are entries.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "formats/read/draft.hpp"
#include "formats/read/names.hpp"
#include "formats/read/table/rows.hpp"

namespace qpro::io {

/// Watches a table's labels for another notation's brackets, operators and keywords, for two
/// spellings of one variable, and for a slip or a footer among numbers.
class NameCheck {
 public:
  explicit NameCheck(const Names& names) : names_(names) {}

  /// Takes each row's two variables, after `names` has them.
  void see(Variable i, Variable j, const Row& row);
  bool has_names() const { return first_name_ != no_variable; }
  void finish(bool has_size_line, Draft& draft) const;

 private:
  enum class Kind : std::uint8_t { index, other_number, name };
  struct Use {
    Kind kind = Kind::name;
    std::size_t line = 0;  ///< Where it first occurs.
    std::size_t as_row = 0;
    std::size_t as_column = 0;
  };

  Use& see(Variable variable, const Row& row);
  void refuse_keywords(Draft& draft) const;
  void refuse_two_spellings() const;

  const Names& names_;
  std::vector<Use> uses_;
  std::size_t indices_ = 0;
  bool has_diagonal_ = false;
  Variable first_name_ = no_variable;
  std::size_t last_name_line_ = 0;
};

}  // namespace qpro::io
