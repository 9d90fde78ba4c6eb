/// The felbench program, with broken lists beside a sound one.

#include "bench/cli/command_line.hpp"
#include "bench/measure/describe.hpp"
#include "tests/bench/faulty/lists.hpp"

namespace felbench::table {
structure binary_heap();
}

namespace {

/// Double times alone, which is a third of the compiling.
template <template <class, class> class List>
felbench::structure broken(const char* name, bool peer = false) {
  felbench::structure made{name, "broken on purpose", peer, {}};
  std::get<0>(made.all) = felbench::factories_of<felbench::one_form<List>::template type, double>();
  return made;
}

}  // namespace

int main(int argc, char** argv) {
  namespace faulty = felbench::faulty;
  return felbench::run_command_line(
      argc, argv,
      {felbench::table::binary_heap(), broken<faulty::unfair>("unfair"),
       broken<faulty::unfair>("unfair_peer", true), broken<faulty::crashing>("crashing"),
       broken<faulty::hanging>("hanging")});
}
