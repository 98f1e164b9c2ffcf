// The calls that have a counterpart in the command.
#include <algorithm>

#include "calls.hpp"
#include "explain/matrix.hpp"
#include "model/arithmetic.hpp"
#include "options.hpp"
#include "qpro/error.hpp"
#include "qpro/verify.hpp"

namespace qpro::wasm::calls {
namespace {

/// Runs `write_to(sink)`, which returns notes for the user.
template <typename Write>
val output(Write write_to) {
  const val pieces = val::array();
  const std::vector<std::string> notes = write_to(sink_into(pieces));
  return object({{"pieces", pieces}, {"notes", array(notes)}});
}

val output_of(const Problem& problem, const WriteOptions& options = {}) {
  return output([&](const Sink& sink) { return qpro::write(problem, sink, options); });
}

Monitor monitor_of(const Query& query) {
  return [notify = query["onProgress"]](const Progress& progress) mutable {
    notify(object({{"stage", progress.stage}, {"fraction", progress.fraction}}));
    return true;
  };
}

/// Its first `listed` values one by one, and all of them as the command's lines.
val assignment_object(const Assignment& assignment, const Labels& labels, Domain domain,
                      std::size_t listed) {
  const val items = val::array();
  for (Variable variable = 0; variable < std::min(listed, assignment.size()); ++variable) {
    push(items, object({{"label", labels[variable]},
                        {"value", value_in(domain, assignment[variable] != 0)}}));
  }
  const val pieces = val::array();
  write_assignments({assignment}, labels, domain, sink_into(pieces));
  return object({{"total", assignment.size()}, {"items", items}, {"pieces", pieces}});
}

val solution_object(const Problem& problem, const Solution& solution, std::size_t listed) {
  return object({{"objective", decimal(problem, solution.objective)},
                 {"optimal", solution.optimal()},
                 {"bound", decimal(problem, solution.bound)},
                 {"gap", solution.gap()},
                 {"assignment",
                  assignment_object(solution.assignment, problem.labels, problem.domain, listed)}});
}

std::vector<Assignment> samples_of(const Report& report, const Query& query) {
  const Problem& output = report.output();
  return read_solutions(query.bytes("bytes"), output.variable_count(), output.labels);
}

val expansion_object(const Report& report, const Expansion& expansion, const Query& query) {
  return object({{"objective", decimal(report.output(), expansion.objective)},
                 {"brokenCouplings", expansion.broken_couplings},
                 {"assignment", assignment_object(expansion.assignment, report.original.labels,
                                                  report.original.domain, query.whole("listed"))}});
}

}  // namespace

val read(Session& session, const Query& query) {
  const ReadOptions options = read_options(query);
  session.clear();
  session.set_input(qpro::read(query.bytes("bytes"), options));
  const Problem& problem = session.problem();
  const Reading& reading = session.input().reading;
  return object({{"format", reading.format},
                 {"sense", std::string_view(problem.sense == Sense::maximize ? "max" : "min")},
                 {"senseAssumed", reading.sense_assumed},
                 {"domain", std::string_view(problem.domain == Domain::spin ? "spin" : "binary")},
                 {"description", reading.description},
                 {"notes", array(reading.notes)},
                 {"roundingError",
                  reading.rounding_error.empty() ? val::null() : js(reading.rounding_error)}});
}

val preprocess(Session& session, const Query& query) {
  PreprocessOptions options = preprocess_options(query);
  options.reduce.monitor = monitor_of(query);
  session.clear_report();
  session.set_report(qpro::preprocess(session.input(), options));
  return val::null();
}

val load_report(Session& session, const Query& query) {
  session.clear_report();
  session.set_report(read_report(query.bytes("bytes")));
  return val::null();
}

val write(Session& session, const Query& query) {
  WriteOptions options{.format = output_format(query)};
  const std::string stage = query.text("stage");
  if (stage == "original") return output_of(session.problem(), options);
  options.exclusive_pairs = session.report().reduction.exclusive_pairs;
  return output_of(session.stage(query).problem(), options);
}

val write_output(Session& session, const Query& query) {
  const std::string format = output_format(query);
  return output(
      [&](const Sink& sink) { return qpro::write_output(session.report(), sink, format); });
}

val write_report(Session& session, const Query& /*query*/) {
  return output([&](const Sink& sink) {
    qpro::write_report(session.report(), sink);
    return std::vector<std::string>{};
  });
}

val expand_all(Session& session, const Query& query) {
  const Report& report = session.report();
  return array(samples_of(report, query), [&](const Assignment& sample) {
    return expansion_object(report, qpro::expand(report, sample), query);
  });
}

val expand_best(Session& session, const Query& query) {
  const Report& report = session.report();
  const std::vector<Assignment> samples = samples_of(report, query);
  Expansion best = qpro::expand(report, samples.at(0));
  std::size_t best_sample = 0;
  for (std::size_t sample = 1; sample < samples.size(); ++sample) {
    Expansion expansion = qpro::expand(report, samples[sample]);
    if (!is_better(expansion.objective, best.objective, report.output().sense)) continue;
    best = std::move(expansion);
    best_sample = sample;
  }
  val result = expansion_object(report, best, query);
  result.set("samples", js(samples.size()));
  result.set("sample", js(best_sample));
  return result;
}

val verify(Session& session, const Query& query) {
  const Report& report = session.report();
  const Input input = qpro::read(query.bytes("bytes"), report.read_options);
  const Verification checked = qpro::verify(input.problem, report);
  return object({{"steps", checked.steps},
                 {"exclusivePairs", checked.exclusive_pairs},
                 {"couplings", checked.couplings},
                 {"bound", checked.bound}});
}

val solve(Session& session, const Query& query) {
  const Problem& problem = session.problem();
  const std::size_t listed = query.whole("listed");
  SolveOptions options = solve_options(query);
  options.monitor = monitor_of(query);
  if (query.has("onImprovement")) {
    options.on_improvement = [&, notify = query["onImprovement"]](const Solution& best) mutable {
      notify(solution_object(problem, best, listed));
    };
  }
  return solution_object(problem, qpro::solve(problem, options), listed);
}

val generate(Session& /*session*/, const Query& query) {
  try {
    const GenerateOptions options = generate_options(query);
    val result = output_of(qpro::generate(options), {.format = output_format(query)});
    result.set("estimatedPercent", js(estimated_reduction_percent(options.factors)));
    return result;
  } catch (const Error& error) {
    throw UsageError(error.what());  // The generator has no input but its options.
  }
}

val edit(Session& session, const Query& query) {
  return output_of(explain::with_coefficient(session.problem(), query.whole("row"),
                                             query.whole("column"), query.text("value")));
}

}  // namespace qpro::wasm::calls
