// The main job through the C++ API: read a file, reduce and cap it, solve what is left, map the
// solution back, and check the reduction.
//
//   reduce_and_expand ../figure4.txt

#include <fstream>
#include <iostream>
#include <sstream>
#include <string>

#include <qpro/error.hpp>
#include <qpro/report.hpp>
#include <qpro/solve.hpp>
#include <qpro/verify.hpp>

namespace {

std::string contents_of(const std::string& path) {
  const std::ifstream file(path, std::ios::binary);
  if (!file) throw qpro::Error("cannot open " + path);
  std::ostringstream bytes;
  bytes << file.rdbuf();
  return bytes.str();
}

void reduce_and_expand(const std::string& path) {
  const qpro::Input input = qpro::read(contents_of(path));
  const qpro::Report report = qpro::preprocess(input, {.topology = "chimera"});
  qpro::verify(input.problem, report);
  std::cout << qpro::summarize(report) << '\n';

  // Any solver will do here: qpro::write gives report.output() in its format.
  const qpro::Solution solution = qpro::solve(report.output());

  const qpro::Problem& original = input.problem;
  const qpro::Assignment x = qpro::expand(report, solution.assignment).assignment;
  std::cout << "objective " << qpro::to_decimal(evaluate(original, x), original.decimals) << '\n';
  for (qpro::Variable i = 0; i < original.variable_count(); ++i) {
    std::cout << original.labels[i] << ' ' << int{x[i]} << '\n';
  }
}

}  // namespace

int main(int argc, char** argv) {
  if (argc != 2) {
    std::cerr << "Usage: reduce_and_expand FILE\n";
    return 2;
  }
  try {
    reduce_and_expand(argv[1]);
  } catch (const qpro::Error& error) {
    std::cerr << error.what() << '\n';
    return 1;
  }
}
