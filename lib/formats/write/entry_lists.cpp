// The formats that list "row col value": our own, qbsolv, dimod's COO and Matrix Market.
#include <algorithm>
#include <string>
#include <vector>

#include "base/strings.hpp"
#include "base/threads.hpp"
#include "formats/write/writers.hpp"
#include "model/edges.hpp"

namespace qpro::io {
namespace {

/// Calls `write_row(out, i)` for each row. Further threads put their rows into texts meanwhile.
template <typename WriteRow>
void write_rows(Writing& writing, const WriteRow& write_row) {
  constexpr std::size_t edges_per_text = 1 << 16;
  const Problem& problem = writing.problem;
  const std::size_t edges = problem.edge_count();
  std::vector<std::string> texts(threads_for(edges, writing.options.threads));
  const std::size_t runs = (edges / edges_per_text / texts.size() + 1) * texts.size();
  const auto write_run = [&](Output& out, std::uint64_t run) {
    const auto first_row = [&](std::uint64_t of) {
      return of == runs ? problem.variable_count() : first_row_from(problem, of * edges / runs);
    };
    for (Variable i = first_row(run), end = first_row(run + 1); i < end; ++i) write_row(out, i);
  };
  for (std::size_t run = 0; run < runs; run += texts.size()) {
    parallel_for(texts.size(), [&](std::size_t thread) {
      if (thread == 0) return write_run(writing.out, run);
      const Sink sink = [&text = texts[thread]](std::string_view piece) { text += piece; };
      Output out(sink);
      write_run(out, run + thread);
      out.flush();
    });
    for (std::string& text : texts) {
      writing.out << text;
      text.clear();
    }
  }
}

std::uint64_t count_entries(const Problem& problem) {
  std::uint64_t count = problem.edge_count();
  for (Variable i = 0; i < problem.variable_count(); ++i) count += problem.linear[i] != 0 ? 1 : 0;
  return count;
}

/// The entries that are not zero, by rows, counted from 1.
void write_upper_triangle(Writing& writing) {
  const Problem& problem = writing.problem;
  write_rows(writing, [&](Output& out, Variable i) {
    if (problem.linear[i] != 0) out.entry(i + 1, i + 1, writing.number(problem.linear[i]));
    for (std::uint32_t at = problem.row_start[i]; at < problem.row_start[i + 1]; ++at) {
      out.entry(i + 1, problem.column[at] + 1, writing.number(problem.quadratic[at]));
    }
  });
}

/// Zeros stay on the diagonal, since dimod knows only the variables that it has seen.
template <typename Index>
void write_diagonal_then_edges(Writing& writing, const Index& index_of) {
  const Problem& problem = writing.problem;
  for (Variable i = 0; i < problem.variable_count(); ++i) {
    writing.out.entry(index_of(i), index_of(i), writing.number(problem.linear[i]));
  }
  write_rows(writing, [&](Output& out, Variable i) {
    for (std::uint32_t at = problem.row_start[i]; at < problem.row_start[i + 1]; ++at) {
      out.entry(index_of(i), index_of(problem.column[at]), writing.number(problem.quadratic[at]));
    }
  });
}

/// The labels, if they ascend and can all be indices, as a chip's qubits can. Else nothing.
std::vector<std::uint32_t> labels_as_indices(const Problem& problem) {
  std::vector<std::uint32_t> indices;
  for (Variable i = 0; !problem.labels.consecutive() && i < problem.variable_count(); ++i) {
    const std::int64_t index = parse_canonical_integer(problem.labels[i]).value_or(-1);
    if (index < 0 || index > INT32_MAX || (i > 0 && index <= indices.back())) return {};
    indices.push_back(static_cast<std::uint32_t>(index));
  }
  return indices;
}

}  // namespace

void write_triples(Writing& writing) {
  write_sense_comments(writing, "#");
  write_offset_comment(writing, "#");
  write_label_comments(writing, "#", 1);
  writing.out << writing.problem.variable_count() << ' ' << count_entries(writing.problem) << '\n';
  write_upper_triangle(writing);
}

void write_qbsolv(Writing& writing) {
  write_sense_comments(writing, "c");
  write_offset_comment(writing, "c");
  write_label_comments(writing, "c", 0);
  const Variable count = writing.problem.variable_count();
  writing.out << "p qubo 0 " << count << ' ' << count << ' '
              << std::uint64_t{writing.problem.edge_count()} << '\n';
  write_diagonal_then_edges(writing, [](Variable i) { return i; });
}

void write_coo(Writing& writing) {
  const Labels& labels = writing.problem.labels;
  const std::int64_t base =
      labels.consecutive() ? std::max<std::int64_t>(labels.first_number(), 0) : 0;
  writing.out << "# vartype=BINARY\n";
  write_sense_comments(writing, "#");
  write_offset_comment(writing, "#");
  if (const std::vector<std::uint32_t> indices = labels_as_indices(writing.problem);
      !indices.empty()) {
    write_diagonal_then_edges(writing, [&indices](Variable i) { return indices[i]; });
    return;
  }
  // dimod would take "vartype=" or "vartype:" within a label for a header.
  write_label_comments(writing, "#", base, ":=");
  write_diagonal_then_edges(writing,
                            [base](Variable i) { return static_cast<std::uint64_t>(base + i); });
}

void write_matrix_market(Writing& writing) {
  writing.out << "%%MatrixMarket matrix coordinate real general\n";
  write_sense_comments(writing, "%");
  write_offset_comment(writing, "%");
  write_label_comments(writing, "%", 1);
  const Variable count = writing.problem.variable_count();
  writing.out << count << ' ' << count << ' ' << count_entries(writing.problem) << '\n';
  write_upper_triangle(writing);
}

}  // namespace qpro::io
