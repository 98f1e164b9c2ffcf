#pragma once

#include <cstddef>
#include <iterator>
#include <map>
#include <memory>
#include <utility>
#include <vector>

#include "qpro/problem.hpp"

namespace qpro::checking {

/// The rows of a symmetric matrix. A row's first entries lie sorted in one array, where zeros and
/// those of cleared columns linger. Entries that come later go into a map beside it. It is not the
/// reducer's `Graph`, so that a fault there cannot hide here.
class Rows {
  using Later = std::map<Variable, Integer>;
  struct Extent {
    std::size_t start = 0;
    std::uint32_t length = 0;
    std::uint32_t nonzeros = 0;  ///< The later ones included.
    std::unique_ptr<Later> later;
  };

 public:
  using Entry = std::pair<Variable, Integer>;

  /// Goes through the nonzero entries of a row, ascending.
  class Iterator {
   public:
    // NOLINTBEGIN(readability-identifier-naming)
    using iterator_category = std::input_iterator_tag;
    using value_type = Entry;
    using difference_type = std::ptrdiff_t;
    using pointer = const Entry*;
    using reference = Entry;
    // NOLINTEND(readability-identifier-naming)

    Iterator() = default;
    [[gnu::always_inline]] Iterator(const Rows& rows, const Extent& extent)
        : rows_(&rows),
          at_(extent.start),
          left_(extent.nonzeros),
          end_(at_ + extent.length),
          later_(extent.later.get()) {
      if (later_ != nullptr) next_later_ = later_->begin();
      load();
    }

    Entry operator*() const { return entry_; }
    bool operator==(const Iterator& other) const { return left_ == other.left_; }
    Iterator& operator++() {
      --left_;
      load();
      return *this;
    }

   private:
    [[gnu::always_inline]] void load() {
      if (left_ == 0) return;
      while (at_ < end_ && !rows_->counts(at_)) ++at_;
      if (later_ != nullptr && next_later_ != later_->end() &&
          (at_ == end_ || next_later_->first < rows_->columns_[at_])) {
        entry_ = *next_later_++;
      } else {
        entry_ = {rows_->columns_[at_], rows_->values_[at_]};
        ++at_;
      }
    }

    const Rows* rows_ = nullptr;
    std::size_t at_ = 0;
    std::size_t left_ = 0;
    std::size_t end_ = 0;
    const Later* later_ = nullptr;
    Later::const_iterator next_later_;
    Entry entry_;
  };

  struct Row {
    Iterator begin() const { return {*rows, *extent}; }
    static Iterator end() { return {}; }
    std::size_t size() const { return extent->nonzeros; }
    bool empty() const { return size() == 0; }

    const Rows* rows;
    const Extent* extent;
  };

  explicit Rows(const Problem& problem);

  Row operator[](Variable v) const { return {this, &extents_[v]}; }
  Integer at(Variable row, Variable column) const;
  /// Changes one of the two places of an entry, whose row and column were never cleared.
  void set(Variable row, Variable column, Integer value);
  /// Empties a row and its column, and calls `visit(column, value)` for each entry of the row.
  template <typename Visit>
  void clear(Variable row, const Visit& visit) {
    cleared_[row] = 1;
    for (const auto& [column, value] : (*this)[row]) {
      visit(column, value);
      Extent& extent = extents_[column];
      --extent.nonzeros;
      if (extent.later) extent.later->erase(row);
      if (is_sparse(extent)) compact(extent);
    }
    extents_[row] = {};
  }

 private:
  static constexpr std::size_t nowhere = SIZE_MAX;

  bool counts(std::size_t place) const {
    return cleared_[columns_[place]] == 0 && values_[place] != 0;
  }
  std::size_t place_of(const Extent& extent, Variable column) const;
  static bool is_sparse(const Extent& extent) { return extent.length / 4 > extent.nonzeros + 16; }
  void compact(Extent& extent);

  std::vector<Extent> extents_;
  std::vector<Variable> columns_;
  IntegerArray values_;
  std::vector<std::uint8_t> cleared_;
};

}  // namespace qpro::checking
