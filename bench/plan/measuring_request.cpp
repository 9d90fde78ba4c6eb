#include "bench/plan/measuring_request.hpp"

#include "workloads/core/names.hpp"
#include "workloads/core/usage_error.hpp"

namespace felbench {

void measuring_request::declare_measuring(options& declare) {
  declare.names("--structures", "the structures to measure (all)", structures);
  declare.value(
      "--repetitions", "N", "timed repetitions of each cell (5)", [this](const std::string& text) {
        const std::uint64_t count = parse_count("--repetitions", text);
        if (count > 10'000) {
          throw usage_error("--repetitions must be at most 10000, not " + in_quotes(text));
        }
        repetitions = static_cast<unsigned>(count);
      });
  declare.budget("the time for all passes of a cell (2 us an operation)", budget);
  declare.text("-o,--output", "FILE", "write the results to FILE.json or FILE.csv", output);
}

}  // namespace felbench
