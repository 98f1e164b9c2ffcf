// The problem as it was read. The report keeps its labels and a fingerprint, but no coefficient.
#include "base/text.hpp"
#include "model/fingerprint.hpp"
#include "qpro/error.hpp"
#include "report/stage.hpp"

namespace qpro::report {
namespace {

void give_reading(const Report& report, JsonOut& out) {
  const auto give_unless_empty = [&out](std::string_view key, std::string_view text) {
    text.empty() ? out.null(key) : out.string(key, text);
  };
  out.open("input", JsonKind::object, Layout::lines);
  const Reading& reading = report.reading;
  out.string("format", reading.format);
  out.string("description", reading.description);
  out.boolean("sense_assumed", reading.sense_assumed);
  out.array("notes", Layout::lines, reading.notes,
            [&](const std::string& note) { out.string(no_key, note); });
  give_unless_empty("rounding_error", reading.rounding_error);
  out.object("read_options", Layout::compact, [&] {
    const ReadOptions& options = report.read_options;
    give_unless_empty("format", options.format);
    give_unless_empty("sense", options.sense ? name_of(*options.sense) : "");
    out.boolean("symmetric", options.symmetric);
    out.number("problem", options.problem);
    const char* const mark = options.decimal_mark == DecimalMark::point ? "point" : "comma";
    give_unless_empty("decimal", options.decimal_mark ? mark : "");
  });
  const Original& original = report.original;
  out.string("domain", original.domain == Domain::binary ? "binary" : "spin");
  out.string("fingerprint", original.fingerprint);
  give_labels(original.labels, original.variable_count, out);
  out.close();
}

std::string load_text_or_null(JsonValue text) {
  return text.is_null() ? "" : std::string(text.string());
}

void load_reading(JsonValue root, Report& report) {
  const JsonValue input = root["input"];
  Original& original = report.original;
  original.variable_count = root["summary"]["variables"]["input"].whole<Variable>(0, INT32_MAX);
  original.edge_count = load_count<std::uint32_t>(root["summary"]["edges"]["input"]);
  original.labels = load_labels(input["labels"], original.variable_count);
  original.domain = input["domain"].string() == "spin" ? Domain::spin : Domain::binary;
  original.fingerprint = input["fingerprint"].string();

  Reading& reading = report.reading;
  reading.format = input["format"].string();
  reading.description = input["description"].string();
  reading.sense_assumed = input["sense_assumed"].boolean();
  for (const JsonValue note : input["notes"].array()) reading.notes.emplace_back(note.string());
  reading.rounding_error = load_text_or_null(input["rounding_error"]);

  const JsonValue options = input["read_options"];
  report.read_options.format = load_text_or_null(options["format"]);
  if (!options["sense"].is_null()) report.read_options.sense = load_sense(options["sense"]);
  report.read_options.symmetric = options["symmetric"].boolean();
  report.read_options.problem = load_count<std::uint32_t>(options["problem"]);
  if (const JsonValue mark = options["decimal"]; !mark.is_null()) {
    report.read_options.decimal_mark =
        mark.string() == "comma" ? DecimalMark::comma : DecimalMark::point;
  }
}

void check_reading(const Report& report, Checking& checking) {
  const Problem& problem = checking.original;
  const Original& original = report.original;
  if (original.variable_count != problem.variable_count() ||
      original.edge_count != problem.edge_count() || original.labels != problem.labels ||
      original.domain != problem.domain || original.fingerprint != fingerprint(problem)) {
    throw Error(
        "the report belongs to another problem, or to this file read in another way (sense, format "
        "or symmetry)");
  }
  if (report.reading.rounding_error.empty()) return;
  checking.found.unproved.push_back(
      "the input's numbers were rounded, so for the file itself the values hold only to within " +
      printable(report.reading.rounding_error));
}

}  // namespace

const Stage reading_stage{.name = "reading",
                          .key = "input",
                          .version = [](const Report& /*report*/) { return 1; },
                          .give = give_reading,
                          .load = load_reading,
                          .check = check_reading};

}  // namespace qpro::report
