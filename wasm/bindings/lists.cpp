// Tables and explanations, a page or a window at a time.
#include <algorithm>
#include <numeric>

#include "calls.hpp"
#include "explain/margins.hpp"
#include "explain/matrix.hpp"
#include "explain/splits.hpp"
#include "explain/step_explanation.hpp"

namespace qpro::wasm::calls {
namespace {

constexpr std::array<std::string_view, 3> margin_kinds{"fixed", "pair", "free"};

/// At most `count` variables from `first` on.
std::vector<Variable> span_of(const Problem& problem, Variable first, Variable count) {
  first = std::min(first, problem.variable_count());
  std::vector<Variable> variables(std::min(count, problem.variable_count() - first));
  std::iota(variables.begin(), variables.end(), first);
  return variables;
}

val entry_object(const explain::Wording& words, const explain::Entry& entry) {
  return object({{"row", entry.row},
                 {"column", entry.column},
                 {"name", words.coefficient(entry.row, entry.column)},
                 {"value", decimal(words.problem(), entry.before)}});
}

val copy_object(const explain::Stage& capped, const explain::Copy& copy) {
  val coupling = val::null();
  if (copy.coupling != nullptr) {
    coupling = object({{"parent", copy.coupling->parent},
                       {"parentLabel", capped.label(copy.coupling->parent)},
                       {"penalty", decimal(capped.problem(), copy.coupling->penalty)}});
  }
  const auto edge_object = [&capped](const auto& edge) {
    return object({{"neighbor", edge.first},
                   {"label", capped.label(edge.first)},
                   {"weight", decimal(capped.problem(), edge.second)}});
  };
  return object({{"variable", copy.variable},
                 {"label", capped.label(copy.variable)},
                 {"coupling", coupling},
                 {"edges", array(copy.edges, edge_object)}});
}

}  // namespace

val fixings(Session& session, const Query& query) {
  return page(session.fates().fixings(query.slice()), [&](const explain::Fixing& fixing) {
    return object({{"variable", fixing.variable},
                   {"label", session.problem().labels[fixing.variable]},
                   {"fate", name_of(fixing.fate)},
                   {"value", fixing.value},
                   {"settled", fixing.settled},
                   {"rule", name_of(fixing.rule)},
                   {"title", explain::title_of(fixing.rule)},
                   {"reason", fixing.reason},
                   {"step", fixing.step}});
  });
}

val entries(Session& session, const Query& query) {
  const explain::Stage stage = session.stage(query);
  return page(explain::terms_of(stage.problem(), query.slice()), [&](const explain::Term& term) {
    return object({{"row", stage.label(term.row)},
                   {"column", stage.label(term.column)},
                   {"value", decimal(stage.problem(), term.value)}});
  });
}

val matrix(Session& session, const Query& query) {
  const explain::Stage stage = session.stage(query);
  const Problem& problem = stage.problem();
  explain::Timeline* timeline = nullptr;
  if (query.text("stage") == "original" && query.whole("afterSteps") > 0) {
    timeline = &session.timeline();
    timeline->seek(query.whole("afterSteps"));
  }

  const std::vector<Variable> rows = span_of(problem, query.whole("row"), query.whole("rows"));
  const std::vector<Variable> columns =
      span_of(problem, query.whole("column"), query.whole("columns"));
  const auto heading = [&](Variable variable) {
    return object({{"variable", variable},
                   {"label", stage.label(variable)},
                   {"removed", timeline != nullptr && timeline->removed(variable)}});
  };
  const auto row_cells = [&](Variable i) {
    return array(columns, [&](Variable j) {
      if (j < i) return val::null();
      return decimal(
          problem, timeline != nullptr ? timeline->at(i, j) : explain::coefficient(problem, i, j));
    });
  };
  return object(
      {{"size", problem.variable_count()},
       {"offset", decimal(problem, timeline != nullptr ? timeline->offset() : problem.offset)},
       {"rows", array(rows, heading)},
       {"columns", array(columns, heading)},
       {"cells", array(rows, row_cells)}});
}

val step(Session& session, const Query& query) {
  const Problem& problem = session.problem();
  const explain::Wording words(problem);
  const explain::StepExplanation step = explain_step(session.timeline(), query.whole("index"));
  const auto read_object = [&](const explain::Entry& entry) { return entry_object(words, entry); };
  const auto change_object = [&](const explain::Entry& entry) {
    val change = entry_object(words, entry);
    change.set("after", decimal(problem, entry.after));
    return change;
  };
  return object({{"index", query["index"]},
                 {"rule", name_of(step.rule)},
                 {"title", explain::title_of(step.rule)},
                 {"outcome", step.outcome},
                 {"reason", step.reason},
                 {"condition", step.inequality.symbols},
                 {"inequality", step.inequality.numbers},
                 {"effect", step.effect},
                 {"removed", array(step.removed)},
                 {"reads", page(step.reads, read_object)},
                 {"changes", page(step.changes, change_object)},
                 {"offsetBefore", decimal(problem, step.offset_before)},
                 {"offsetAfter", decimal(problem, step.offset_after)},
                 {"variablesLeft", step.variables_left}});
}

val splits(Session& session, const Query& query) {
  const auto listing = explain::splits(session.problem(), session.report(), query.slice());
  const explain::Stage stage(
      session.problem(), session.report(),
      session.report().capping ? explain::StageName::capped : explain::StageName::reduced);
  return page(listing, [&stage](const explain::Split& split) {
    const auto convert = [&stage](const explain::Copy& copy) { return copy_object(stage, copy); };
    return object({{"variable", split.variable},
                   {"label", stage.label(split.variable)},
                   {"degree", split.degree},
                   {"reason", split.reason},
                   {"copies", page(split.copies, convert)}});
  });
}

val sensitivity(Session& session, const Query& query) {
  const Problem& problem = session.problem();
  std::optional<explain::MarginKind> kind;
  for (std::size_t k = 0; k < margin_kinds.size(); ++k) {
    if (query.text("kind") == margin_kinds.at(k)) kind = static_cast<explain::MarginKind>(k);
  }
  const auto rows = margin_rows(problem, session.margins(), session.report().reduction.steps, kind,
                                query.slice());
  return page(rows, [&problem](const explain::MarginRow& row) {
    const auto label = [&problem](Variable variable) { return problem.labels[variable]; };
    return object({{"kind", margin_kinds.at(static_cast<std::size_t>(row.kind))},
                   {"labels", array(row.variables, label)},
                   {"rule", row.rule},
                   {"margin", decimal(problem, row.margin)},
                   {"statement", row.statement},
                   {"condition", row.condition},
                   {"step", row.step}});
  });
}

}  // namespace qpro::wasm::calls
