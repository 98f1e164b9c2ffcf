// A subcommand, described once for the parser, the help and the shells' completions.
#pragma once

#include <cstdint>
#include <functional>
#include <stdexcept>
#include <string>
#include <vector>

namespace qpro::cli {

inline constexpr int exit_success = 0;
inline constexpr int exit_failure = 1;  ///< Bad input or a failed check.
inline constexpr int exit_usage = 2;

/// A wrong call.
class UsageError : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

struct Option {
  std::string name;     ///< Without its dashes.
  std::string value{};  ///< What the help calls its value; empty for a flag.
  std::string help{};
  /// Throws `UsageError` with words that can follow the option's name.
  std::function<void(const std::string& value)> set{};
  std::vector<std::string> choices{};
  char letter = 0;
  bool required = false;
  bool is_list = false;    ///< Takes values apart at commas.
  std::string excludes{};  ///< Another option's name.

  bool is_flag() const { return value.empty(); }
  bool takes_path() const { return value == "FILE" || value == "FOLDER"; }

  Option with_letter(char short_name) &&;
  Option excluding(std::string other) &&;
  Option as_required() &&;
};

struct OptionGroup {
  std::string title;
  std::vector<Option> options;
};

struct Operand {
  std::string name;
  std::string help;
  bool repeats = false;  ///< Only the last may.
  std::vector<std::string> choices{};
};

using Operands = std::vector<std::string>;

struct Command {
  std::string name;
  std::string summary;  ///< A few words for the list of commands.
  std::string description;
  std::vector<Operand> operands{};
  /// Options are set in this order, whatever their order in the call.
  std::vector<OptionGroup> groups{};
  std::vector<std::string> examples{};
  std::function<int(const Operands&)> run{};

  std::vector<const Option*> options() const;
};

Option flag_option(std::string name, std::string help, bool& target);

/// `value` is "FILE" or "FOLDER".
Option path_option(std::string name, std::string value, std::string help, std::string& target);

Option choice_option(std::string name, std::string value, std::string help,
                     std::vector<std::string> choices, std::function<void(const std::string&)> set);

std::uint64_t parse_whole(const std::string& text, std::uint64_t least, std::uint64_t most);

/// `Target` is a whole number that can hold `most`, or an optional one.
template <typename Whole, typename Target>
Option whole_option(std::string name, std::string help, Whole least, Whole most, Target& target) {
  return {std::move(name), "N", std::move(help), [least, most, &target](const std::string& text) {
            target = static_cast<Whole>(parse_whole(text, least, most));
          }};
}

/// As in "a, b or c".
std::string listed(const std::vector<std::string>& words);

}  // namespace qpro::cli
