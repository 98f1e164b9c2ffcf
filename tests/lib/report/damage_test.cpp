#include <gtest/gtest.h>

#include "qpro/error.hpp"
#include "report/stage.hpp"
#include "reports.hpp"

namespace qpro::test {
namespace {

using report::Checksum;

/// The message, or nothing if the report is accepted.
std::string refusal(const std::string& json, Checksum checksum = Checksum::ignore) {
  try {
    report::load_report(json, checksum);
    return "";
  } catch (const Error& error) {
    return error.what();
  }
}

std::string replaced(std::string json, std::string_view from, std::string_view to) {
  return json.replace(json.find(from), from.size(), to);
}

struct Damage {
  std::string_view from;
  std::string_view to;
  std::string_view cause;
};

void expect_refusals(const std::string& json, std::initializer_list<Damage> damages) {
  for (const auto& [from, to, cause] : damages) {
    const std::string message = refusal(replaced(json, from, to));
    EXPECT_NE(message.find(cause), std::string::npos) << to << " gave: " << message;
  }
}

std::string chain_report() {
  return json_of(report_of(make_problem(2, {{0, 0, 5}, {0, 1, -2}, {1, 1, 1}}), Level::paper));
}

}  // namespace

TEST(Damage, InStepsIsNamedWithoutTheChecksum) {
  expect_refusals(chain_report(),
                  {{R"("format_version": 3)", R"("format_version": 99)", "use a newer qpro"},
                   {"qpro-report", "other", "not a qpro report"},
                   {R"("label": "1")", R"("label": "3")",
                    R"(.steps[0].set[0].label is "3", which is no label)"},
                   {R"("label": "2")", R"("label": "1")", "already removed"},
                   {R"("value": 1)", R"("value": 2)", "is not between 0 and 1"},
                   {R"("value": 1)", R"("same_as": "1")", "already removed"},
                   {R"("value": 1)", R"("value": 1, "value": 0)", "has 3 entries instead of 2"},
                   {R"("margin": 3)", R"("margin": 4)", ".steps[0].margin"},
                   {R"("linear": 5)", R"("linear": 5.5)", "too many decimal places"},
                   {R"("linear": 5)", R"("linear": 5e99)", "too large"},
                   {R"("linear": 5, )", "", R"(has no "linear")"},
                   {R"("rule": "rule1")", R"("rule": "rule9")", "is not a rule"},
                   {R"("fixed": 2)", R"("fixed": 1)", ".summary.fixed"},
                   {R"("offset": 5)", R"("offset": 6)", ".summary.offset"},
                   {R"("input": 2)", R"("input": 2000000000)", "do not add up"},
                   {R"("set": [{"label": "1", "value": 1}])",
                    R"("eliminate": ["1"], "boundary": ["2"], "bits": "1")", "one bit for each"}});
}

TEST(Damage, InTheCapIsNamedWithoutTheChecksum) {
  expect_refusals(json_of(report_of(figure4(), Level::none, 3)),
                  {{R"("parent": 1)", R"("parent": 2)", "neither the variable nor"},
                   {R"("parent": 1)", R"("parent": 6)", "is not between 1 and 5"},
                   {R"("copy": 6)", R"("copy": 5)", ".cap.couplings[0].copy"},
                   {R"("copies": 1)", R"("copies": 0)", ".cap.copies"},
                   {R"("max_degree": 3)", R"("max_degree": 2)", ".cap.max_degree"},
                   {R"(["1", "2")", R"(["2", "1")", "out of order"},
                   {"[1, 2, 2]", "[2, 1, 2]", "out of order"},
                   {"[1, 2, 2]", "[1, 9, 2]", "is not between 1 and 5"},
                   {"[1, 2, 2]", "[1, 2]", "not a row, a column and a value"},
                   {"[1, 2, 2]", "[1, 2, 2e36]", "too large"},
                   {"[1, 2, 3, 4, 5]", "[1, 2, 3, 4]", ".reduced.components[0] is too short"}});
}

TEST(Damage, ToWhatNothingElseDeterminesFailsTheChecksum) {
  const std::string json = replaced(chain_report(), R"("effort": 1000)", R"("effort": 1001)");
  EXPECT_EQ(refusal(json), "");
  EXPECT_NE(refusal(json, Checksum::check).find(".checksum"), std::string::npos);
}

TEST(Damage, IsNotAnotherSpellingOfANumber) {
  EXPECT_EQ(
      refusal(replaced(chain_report(), R"("linear": 5)", R"("linear":0.50E+1)"), Checksum::check),
      "");
}

TEST(Damage, CutsAndStrangeFilesAreRefused) {
  const std::string json = chain_report();
  for (std::size_t size = 1; size + 1 < json.size(); ++size) {
    ASSERT_NE(refusal(json.substr(0, size)).find("cut off"), std::string::npos) << size;
  }
  for (const std::string& text : {std::string(), std::string("1 1 5\n"), std::string("[]"),
                                  std::string(100'000, '['), json + '\0' + "x", json + json}) {
    EXPECT_NE(refusal(text), "");
  }
}

TEST(Damage, ToAnyDigitIsRefusedAndNeverDerailsExpand) {
  Random random(1);
  int past_other_checks = 0;
  for (int trial = 0; trial < 150; ++trial) {
    const std::string json = json_of(random_report(random, random_labelled_problem(random, 12)));
    for (int change = 0; change < 20; ++change) {
      std::string damaged = json;
      const std::size_t at =
          json.find_first_of("0123456789", random.below(static_cast<std::uint32_t>(json.size())));
      if (at == std::string::npos) continue;
      damaged[at] = static_cast<char>('0' + (json[at] - '0' + 1 + random.below(9)) % 10);
      ASSERT_NE(refusal(damaged, Checksum::check), "") << damaged;
      if (!refusal(damaged).empty()) continue;

      ++past_other_checks;
      const Report report = report::load_report(damaged, Checksum::ignore);
      const Assignment sample = random_assignment(random, report.output().variable_count());
      ASSERT_EQ(expand(report, sample).assignment.size(), report.original.variable_count);
    }
  }
  EXPECT_GT(past_other_checks, 100);
}

}  // namespace qpro::test
