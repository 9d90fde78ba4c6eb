#include "workloads/synthetic/distribution.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "workloads/synthetic/empirical.hpp"

namespace felbench {
namespace {

double exponential(generator& random) { return random.exponential(); }
double uniform(generator& random) { return 2 * random.uniform(); }
double biased(generator& random) { return 0.9 + 0.2 * random.uniform(); }
double triangular(generator& random) { return 1.5 * std::sqrt(random.uniform()); }
double negative_triangular(generator& random) { return 3 * (1 - std::sqrt(1 - random.uniform())); }
double constant(generator& /*random*/) { return 1; }
double zero(generator& /*random*/) { return 0; }
double discrete(generator& random) { return static_cast<double>(random.below(3)); }

double bimodal(generator& random) {
  const double near = 0.095238 * random.uniform();
  return random.chance(0.1) ? near + 9.5238 : near;
}

/// Marsaglia's polar method.
double normal(generator& random) {
  while (true) {
    const double x = 2 * random.uniform() - 1;
    const double y = 2 * random.uniform() - 1;
    const double square = x * x + y * y;
    if (square >= 1) continue;
    const double delay = 1 + 0.25 * x * std::sqrt(-2 * portable_log(square) / square);
    if (delay >= 0) return delay;
  }
}

/// The largest of three uniforms has the law of u^(1/3), which spares us the unportable `pow`.
double pareto(generator& random) {
  const double root = std::max({random.uniform(), random.uniform(), random.uniform()});
  return 1 / (3 * root * root);
}

/// Weighting a Pareto law by length lowers its shape by one, here to 0.5.
double length_biased_pareto(generator& random) {
  const double u = random.uniform();
  return 1 / (3 * u * u);
}

double length_biased_exponential(generator& random) {
  const double first = random.exponential();
  return first + random.exponential();
}

double camel(generator& random) {
  if (random.chance(0.001)) return uniform(random);
  const double hump = random.chance(0.5) ? 0.5 : 1.5;
  return hump + 0.001 * (random.uniform() - 0.5);
}

distribution change() {
  constexpr double jump = 1e5;
  return {.draw = [](generator& random) { return jump * exponential(random); },
          .draw_length_biased =
              [](generator& random) { return jump * length_biased_exponential(random); },
          .mean = jump,
          .alternate_scale = 1 / jump};
}

/// A law with mean 1 and an upper bound, which lets rejection do the weighting by length.
distribution bounded(double (*draw)(generator&), double longest, double lattice = 0) {
  const auto draw_length_biased = [draw, longest](generator& random) {
    while (true) {
      const double delay = draw(random);
      if (random.chance(delay / longest)) return delay;
    }
  };
  return {.draw = draw, .draw_length_biased = draw_length_biased, .lattice = lattice};
}

distribution_entry fixed(const char* name, const char* summary, distribution law) {
  return {{name, summary, {}}, [law = std::move(law)](const arguments&) { return law; }};
}

}  // namespace

const std::vector<distribution_entry>& distribution_table() {
  static const std::vector<distribution_entry> table = {
      fixed("exponential", "-ln u: a new event lands anywhere in the list",
            {exponential, length_biased_exponential}),
      fixed("uniform", "2u", bounded(uniform, 2)),
      fixed("biased", "0.9 + 0.2u: a new event lands near the back", bounded(biased, 1.1)),
      fixed("triangular", "1.5 sqrt(u)", bounded(triangular, 1.5)),
      fixed("negative_triangular", "3(1 - sqrt(1 - u))", bounded(negative_triangular, 3)),
      fixed("bimodal", "nine in ten below 0.1, the rest near 9.6", bounded(bimodal, 9.62)),
      fixed("constant", "1: first in, first out", {constant, constant}),
      fixed("discrete", "0, 1 or 2: nearly all ties", bounded(discrete, 2, 1)),
      // Ten deviations above the mean is as good as a bound.
      fixed("normal", "mean 1, deviation 0.25, redrawn when negative", bounded(normal, 3.5)),
      fixed("pareto", "shape 1.5, mean 1: a heavy tail", {pareto, length_biased_pareto}),
      fixed("camel", "two narrow humps: 99.9% of the mass on 0.1% of the range", bounded(camel, 2)),
      fixed("change", "exponential whose scale jumps by 10^5 and back", change()),
      fixed("zero", "0: all ties", {.draw = zero, .draw_length_biased = zero, .mean = 0}),
      empirical_entry(),
  };
  return table;
}

}  // namespace felbench
