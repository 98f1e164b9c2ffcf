// Writes a `ConstraintProof`: branch and bound on the box, with each move recorded. It makes the
// same inferences from a move as the checker does, so a move that led nowhere is taken back.
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "constraints/incumbent.hpp"
#include "constraints/pricer.hpp"
#include "constraints/simplex.hpp"

namespace qpro::constraints {

/// Which optima the box has to keep.
enum class Keep : std::uint8_t {
  all,
  better,  ///< Those that beat the incumbent. An empty box then proves it optimal.
};

class Prover {
 public:
  /// The model needs a scale. The incumbent gets what the search finds on its way. Each job below
  /// runs until the meter reaches `limit`, and keeps what it has proved by then.
  Prover(const Model& model, Incumbent& incumbent, Keep keep, Meter& meter);

  /// Looks for better assignments among the feasible ones, and proves nothing.
  void dive(std::uint64_t limit);
  /// Tries to show that constraints hold. With `wanted`, it gives up at the first of those that
  /// resists.
  void prove_rows(std::uint64_t limit, const std::vector<bool>& wanted = {});
  /// Tries to refute the value that each variable does not have in the incumbent.
  void probe(std::uint64_t limit);
  /// Tries to empty the box. It stops in the middle of its tree, and goes on from there unless
  /// `retract` is called, which all other jobs and the box's readers need.
  void search(std::uint64_t limit);
  /// Forgets all that rests on an assumption.
  void retract();
  /// For a proof that nobody will read.
  void stop_recording() { recording_ = false; }
  /// A rough share of the tree that the search has done.
  double progress() const { return done_; }

  Box& box() { return box_; }
  bool is_closed() const { return box_.empty(); }
  /// No assignment costs less.
  Integer bound() const;
  ConstraintProof proof() const { return {model_.constraints(), model_.scale, moves_}; }
  /// Whether the proof has grown too long for a report.
  bool is_full() const;

 private:
  struct Assumption {
    Condition condition;
    std::size_t mark;
    std::size_t moves;
    std::size_t numbers;
    double share_left;  ///< Of the tree, for the negation.
  };
  struct Branch {
    Condition condition;
    double share;  ///< Of its parent's tree, at a guess.
  };

  Integer cutoff() const { return incumbent_.cost - (keep_ == Keep::all ? 0 : model_.gcd); }
  void record(Move move);
  void repair();
  void assume(const Branch& branch);
  void backtrack();
  bool refute(const Condition& condition, std::uint64_t nodes, std::uint64_t limit);
  bool visit(std::uint64_t limit);
  void price(std::uint64_t limit);
  void tabulate(std::uint64_t limit);
  Move priced(Move::Kind kind) const;
  std::optional<Branch> choose_branch() const;
  std::optional<Branch> branch_on_group() const;

  const Model& model_;
  Incumbent& incumbent_;
  Keep keep_;
  Meter& meter_;
  Box box_;
  Pricer pricer_;
  Simplex simplex_;
  bool has_objective_;
  bool may_tabulate_;
  std::vector<Integer> multipliers_;
  Integer room_ = 0;  // From the last bound to the cutoff.
  std::optional<Integer> root_bound_;
  std::uint64_t prices_ = 0;

  std::vector<Assumption> assumptions_;
  std::vector<Move> moves_;
  std::size_t numbers_ = 0;
  bool recording_ = true;
  double share_ = 1;
  double done_ = 0;
};

}  // namespace qpro::constraints
