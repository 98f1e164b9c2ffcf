#include "model/arithmetic.hpp"

#include "qpro/error.hpp"

namespace qpro {

Integer magnitude(const Problem& problem) {
  Integer sum = 0;
  const auto add = [&sum](Integer value) {
    constexpr Integer limit = max_working_magnitude;
    sum = sum > limit || value > limit || value < -limit ? limit + 1 : sum + absolute(value);
  };
  add(problem.offset);
  for (std::size_t i = 0; i < problem.linear.size(); ++i) add(problem.linear[i]);
  for (std::size_t i = 0; i < problem.quadratic.size(); ++i) add(problem.quadratic[i]);
  return sum;
}

bool needs_wide_arithmetic(const Problem& problem) {
  const Integer size = magnitude(problem);
  if (size > max_working_magnitude) {
    throw Error("the coefficients add up to more than 2^120 units; scale the problem down");
  }
  return size > max_narrow_magnitude;
}

}  // namespace qpro
