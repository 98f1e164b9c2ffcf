// Arrays in memory, read like the entries of a file.
#include <algorithm>
#include <cmath>
#include <utility>

#include "base/vectorized.hpp"
#include "formats/arrays/whole.hpp"
#include "formats/read/assemble.hpp"
#include "formats/read/text/bytes.hpp"
#include "qpro/arrays.hpp"
#include "qpro/error.hpp"
#include "qpro/text.hpp"

namespace qpro {
namespace io {
namespace {

std::optional<Decimal> exact_value(std::int64_t value) { return Decimal{value, 0}; }
std::optional<Decimal> exact_value(const std::string& text) { return parse_decimal(text); }

inline std::optional<Decimal> exact_value(double value) {
  // Whole numbers need no search for their shortest digits.
  if (std::abs(value) < 0x1p53) {
    const auto whole = static_cast<std::int64_t>(value);
    if (static_cast<double>(whole) == value) return Decimal{whole, 0};
  }
  return decimal_of(value);
}

std::string as_written(const std::string& text) { return text; }
std::string as_written(std::int64_t value) { return std::to_string(value); }
std::string as_written(double value) { return std::isnan(value) ? "NaN" : std::to_string(value); }

std::size_t size_of(const Numbers& numbers) {
  return std::visit([](const auto& span) { return span.size(); }, numbers);
}

/// Calls `take(k, value)` for each. `place(k)` names one that is no number.
template <typename Take, typename Place>
void take_each(const Numbers& numbers, const Take& take, const Place& place) {
  const auto take_all = [&](const auto span) {
    for (std::size_t k = 0; k < span.size(); ++k) {
      const std::optional<Decimal> value = exact_value(span[k]);
      if (!value) throw Error(place(k) + ", " + why_not_a_number(as_written(span[k])));
      take(k, *value);
    }
  };
  std::visit(take_all, numbers);
}

void check_shapes(const Arrays& arrays) {
  const std::size_t entries = size_of(arrays.values);
  const std::size_t linear = size_of(arrays.linear);
  if (arrays.rows.size() != entries || arrays.columns.size() != entries ||
      (linear != 0 && linear != arrays.variable_count)) {
    throw Error("the arrays differ in length");
  }
  Variable last = 0;
  vectorized([&] {
    Variable largest = 0;
    for (const Variable i : arrays.rows) largest = std::max(largest, i);
    for (const Variable j : arrays.columns) largest = std::max(largest, j);
    last = largest;
  });
  if (entries != 0 && last >= arrays.variable_count) {
    throw Error("variable " + std::to_string(last) + " is not among the problem's " +
                std::to_string(arrays.variable_count) + ", which count from 0");
  }
}

void fill_from(const Arrays& arrays, Draft& draft) {
  const std::size_t entries = arrays.rows.size();
  const std::size_t size = entries + size_of(arrays.linear);
  draft.form = arrays.domain == Domain::spin ? Form::spin : Form::qubo;
  draft.mirrored = arrays.symmetric;

  Terms& terms = draft.terms;
  terms.rows.reserve(size);
  terms.columns.reserve(size);
  terms.rows.assign(arrays.rows.begin(), arrays.rows.end());
  terms.columns.assign(arrays.columns.begin(), arrays.columns.end());
  terms.resize(size);
  const auto name = [&arrays](std::size_t variable) {
    return printable(arrays.labels[static_cast<Variable>(variable)]);
  };
  take_each(
      arrays.values, [&](std::size_t k, Decimal value) { terms.set_value(k, value); },
      [&](std::size_t k) {
        return "at (" + name(arrays.rows[k]) + ", " + name(arrays.columns[k]) + ")";
      });
  take_each(
      arrays.linear,
      [&](std::size_t i, Decimal value) {
        terms.rows[entries + i] = terms.columns[entries + i] = static_cast<Variable>(i);
        terms.set_value(entries + i, value);
      },
      [&](std::size_t i) { return "in the linear term of " + name(i); });
  take_each(
      arrays.constants, [&](std::size_t /*k*/, Decimal value) { draft.constants.push_back(value); },
      [](std::size_t /*k*/) { return std::string("in the offset"); });
}

}  // namespace
}  // namespace io

Input read_arrays(const Arrays& arrays) {
  io::check_shapes(arrays);
  io::Draft draft({});
  draft.set_variable_count(arrays.variable_count, 0);
  draft.check_entry_count(arrays.rows.size() + io::size_of(arrays.linear), 0);

  Input input;
  if (!io::assemble_whole(arrays, input.problem)) {
    io::fill_from(arrays, draft);
    io::assemble(draft, input);
  }
  input.problem.sense = arrays.sense;
  input.problem.domain = arrays.domain;
  input.problem.labels = arrays.labels;
  input.reading.format = arrays_format;
  input.reading.description =
      std::string(arrays.domain == Domain::spin ? "arrays in spins (s = 2x - 1), " : "arrays, ") +
      (arrays.sense == Sense::maximize ? "maximise" : "minimise") +
      ", each off-diagonal entry counts " + (arrays.symmetric ? "twice" : "once");
  input.reading.notes = std::move(draft.notes);
  return input;
}

}  // namespace qpro
