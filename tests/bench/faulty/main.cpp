/// The felbench program, with broken lists beside a sound one.

#include "bench/commands/command_line.hpp"
#include "bench/structures/describe_own.hpp"
#include "tests/bench/faulty/lists.hpp"

namespace felbench::table {
structure binary_heap();
}

namespace {

template <template <class, class> class List>
felbench::structure own(const char* name) {
  return felbench::describe_own<List>(name, "lists.hpp");
}

felbench::structure as_peer(felbench::structure made) {
  made.listed.from = felbench::origin::peer;
  return made;
}

}  // namespace

int main(int argc, char** argv) {
  using namespace felbench::faulty;
  return felbench::run_command_line(
      argc, argv,
      {felbench::table::binary_heap(), own<unfair>("unfair"), as_peer(own<unfair>("unfair_peer")),
       own<crashing>("crashing"), own<hanging>("hanging"), own<crowded>("crowded"),
       own<narrowing>("narrowing"), own<ignoring_priority>("ignoring_priority"),
       own<unmoved>("unmoved"), own<least>("least"), own<wasteful>("wasteful")});
}
