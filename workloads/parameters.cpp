#include "workloads/parameters.hpp"

#include <absl/strings/str_cat.h>

#include <optional>

#include "workloads/names.hpp"
#include "workloads/usage_error.hpp"

namespace felbench {
namespace {

double checked_number(const parameter& wanted, const std::string& text) {
  const std::optional<double> value = wanted.kind == parameter_kind::count
                                          ? static_cast<double>(parse_count(wanted.name, text))
                                          : parse_number(text);
  if (value && *value >= wanted.lowest && *value <= wanted.highest) return *value;
  throw usage_error(absl::StrCat(wanted.name, " must be a number from ", wanted.lowest, " to ",
                                 wanted.highest, ", not ", in_quotes(text)));
}

}  // namespace

arguments::arguments(const std::vector<parameter>& parameters, const settings& values) {
  for (const parameter& wanted : parameters) {
    const auto given = values.find(wanted.name);
    const std::string& text = given == values.end() ? wanted.default_value : given->second;
    if (wanted.kind != parameter_kind::path) {
      numbers_[wanted.name] = checked_number(wanted, text);
    } else if (text.empty()) {
      throw usage_error(absl::StrCat("missing --set ", wanted.name, "=PATH: ", wanted.meaning));
    } else {
      paths_[wanted.name] = text;
    }
  }
}

}  // namespace felbench
