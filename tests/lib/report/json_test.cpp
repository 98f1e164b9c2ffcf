// The scanner of plain JSON must agree with nlohmann_json on every text.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "base/random.hpp"
#include "qpro/error.hpp"
#include "report/json_document.hpp"

namespace qpro::test {
namespace {

nlohmann::json tree_of(report::JsonValue value) {
  if (value.kind() == JsonKind::string) return value.string();
  if (value.kind() < JsonKind::string) return nlohmann::json::parse(value.text());
  const bool is_list = value.kind() == JsonKind::array;
  nlohmann::json tree = is_list ? nlohmann::json::array() : nlohmann::json::object();
  for (const report::JsonValue member : value) {
    (is_list ? tree.emplace_back() : tree[std::string(member.key())]) = tree_of(member);
  }
  return tree;
}

TEST(Json, AcceptsAndReadsWhatTheLibraryDoes) {
  const std::string sample = R"({"a": [0, -12, 3.50, -0, 1e3, [], {}],
    "b c": {"": null, "d": [true, false]}, "e": ["", "x y", "\"\\\u00e9", "é"]})";
  constexpr std::string_view marks = "[]{}\",:\\-+.01eEu/ \t\n\x01\x7f\xc3";
  Random random(1);
  int accepted = 0;
  for (int trial = 0; trial < 20'000; ++trial) {
    std::string text = sample;
    for (int edits = trial % 3; edits > 0; --edits) {
      const std::size_t at = random.below(static_cast<std::uint32_t>(text.size()));
      const std::size_t mark = random.below(marks.size());
      text.replace(at, random.percent(50) ? 1 : 0, random.percent(70) ? 1 : 0, marks[mark]);
    }
    if (trial % 3 == 0) text.resize(text.size() - trial / 3 % text.size());
    if (!nlohmann::json::accept(text)) {
      ASSERT_THROW(report::parse_json(text), Error) << text;
      continue;
    }
    const report::JsonDocument document = report::parse_json(text);
    ASSERT_EQ(tree_of(report::JsonValue(document)), nlohmann::json::parse(text)) << text;
    ++accepted;
  }
  EXPECT_GT(accepted, 3000);
}

TEST(Json, RefusesANumberThatNoDoubleHolds) {
  EXPECT_EQ(report::parse_json(std::string(305, '9')).texts, std::string(305, '9'));
  EXPECT_THROW(report::parse_json(std::string(400, '9')), Error);
}

}  // namespace
}  // namespace qpro::test
