// Probing (Boros, Hammer and Tavares, 2006; Rother, Kolmogorov, Lempitsky and Szummer, 2007).
//
// A variable is assumed 0 and then 1, and roof duality runs under each. What is true in both cases
// is true in every optimum, and what follows the variable is tied to it. A case whose bound is
// below the incumbent's value holds no optimum. One whose bound only equals that value is
// dropped too if the incumbent is not in it: either that assignment is optimal and stays,
// or all optima are better and stay.
#include <algorithm>
#include <numeric>

#include "bounds/flow/prober.hpp"
#include "reduce/part.hpp"

namespace qpro::reducing {
namespace {

using namespace bounds;

template <typename Weight>
class Probing final : public Attempt {
 public:
  Probing(Part& part, Workspace<Weight>& space)
      : part_(part),
        prober_(space.graph, space.meter),
        order_(part.size()),
        tied_(part.size()),
        implied_by_other_(2 * part.size()) {
    // All the probes of a step have to be held against one incumbent.
    part.improve_incumbent();
    incumbent_ = part.incumbent();
    value_ = static_cast<Weight>(part.value());
    cutoff_ = static_cast<Weight>(part.cutoff());
    // Probing the hubs first ties the others to them, which moves the fewest edges.
    std::iota(order_.begin(), order_.end(), 0);
    std::stable_sort(order_.begin(), order_.end(), [&space](Variable a, Variable b) {
      return space.graph.degree(a) > space.graph.degree(b);
    });
  }

  /// Sweeps over the variables until one sweep removes some, or learns nothing.
  State advance(std::uint64_t limit) override {
    for (const std::uint64_t pause = part_.stretch(limit); !part_.meter.past(pause);) {
      const Variable v = order_[next_++];
      if (prober_.is_open(v) && !tied_[v] && probe(v)) useful_probes_.push_back(v);
      if (next_ < order_.size()) continue;
      if (removes_any() || useful_probes_.size() == useful_before_) return State::done;
      useful_before_ = useful_probes_.size();
      next_ = 0;
    }
    return State::working;
  }

  void conclude() override {
    if (!removes_any()) return;
    // A source had not been tied when its tie was found, so in this order it is still there.
    std::erase_if(ties_,
                  [this](const Substitution& tie) { return !prober_.is_open(tie.variable); });
    for (const Literal literal : prober_.literals())
      ties_.push_back({variable_of(literal), no_variable, value_of(literal)});
    part_.take(Rule::probing, record::Probing{ties_, incumbent_, useful_probes_});
  }

 private:
  bool removes_any() const { return !ties_.empty() || !prober_.literals().empty(); }

  /// Lists what follows from the literal, or returns false if the bound rules it out.
  bool follow(Literal literal, Weight wanted, std::vector<Literal>& implied) {
    QPRO_ASSERT(prober_.is_open(variable_of(literal)) && prober_.bound() >= value_);
    const auto mark = prober_.mark();
    const bool possible = prober_.assume(literal, wanted);
    implied.assign(prober_.literals().begin() + mark.literals, prober_.literals().end());
    prober_.undo(mark);
    return possible;
  }

  void settle(Literal literal) {
    if (prober_.is_open(variable_of(literal))) prober_.assume(literal, value_);
    prober_.commit();
  }

  /// Returns whether it learnt anything.
  bool probe(Variable v) {
    const Literal incumbent = literal_of(v, incumbent_[v] != 0);
    const Literal other = negation(incumbent);
    if (!follow(other, cutoff_, other_implies_)) {
      settle(incumbent);
      return true;
    }
    if (!follow(incumbent, value_, incumbent_implies_)) {
      settle(other);
      return true;
    }

    bool learnt = prober_.add_implications(other, other_implies_);
    learnt |= prober_.add_implications(incumbent, incumbent_implies_);
    for (const Literal literal : other_implies_) implied_by_other_[literal] = true;
    for (const Literal literal : incumbent_implies_) {
      const Variable follower = variable_of(literal);
      if (implied_by_other_[literal]) {
        settle(literal);
        learnt = true;
      } else if (implied_by_other_[negation(literal)] && follower != v && !tied_[follower]) {
        tied_[follower] = true;
        ties_.push_back({follower, v, value_of(literal) != value_of(incumbent)});
        learnt = true;
      }
    }
    for (const Literal literal : other_implies_) implied_by_other_[literal] = false;
    return learnt;
  }

  Part& part_;
  Prober<Weight> prober_;
  Assignment incumbent_;
  Weight value_ = 0;
  Weight cutoff_ = 0;
  std::vector<Variable> order_;
  std::size_t next_ = 0;
  std::size_t useful_before_ = 0;  ///< At the start of this sweep.
  std::vector<Variable> useful_probes_;
  std::vector<Substitution> ties_;
  std::vector<bool> tied_;
  std::vector<Literal> incumbent_implies_;
  std::vector<Literal> other_implies_;
  std::vector<bool> implied_by_other_;
};

}  // namespace

std::unique_ptr<Attempt> start_probing(Part& part) { return part.start<Probing>(); }

}  // namespace qpro::reducing
