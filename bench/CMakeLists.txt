find_package(absl REQUIRED)
find_package(benchmark REQUIRED)
find_package(Boost REQUIRED CONFIG)
find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

string(TOUPPER "${CMAKE_BUILD_TYPE}" type)
string(STRIP "${CMAKE_CXX_FLAGS} ${CMAKE_CXX_FLAGS_${type}}" flags)
set(commit "@commit@")  # filled in at build time
configure_file(results/build_info.cpp.in build_info.cpp.in @ONLY)
add_custom_target(felbench_build_info
  COMMAND ${CMAKE_COMMAND} -DSOURCE=${PROJECT_SOURCE_DIR} -DTEMPLATE=build_info.cpp.in
          -DOUTPUT=build_info.cpp -P ${PROJECT_SOURCE_DIR}/cmake/build_info.cmake
  BYPRODUCTS build_info.cpp
  VERBATIM)

add_library(felbench_heap_meter OBJECT measure/heap_meter.cpp)
target_link_libraries(felbench_heap_meter PRIVATE felbench_options)
target_compile_features(felbench_heap_meter PRIVATE cxx_std_20)

add_library(felbench_bench STATIC
  ${CMAKE_CURRENT_BINARY_DIR}/build_info.cpp
  cli/command_line.cpp
  cli/list.cpp
  cli/plan.cpp
  cli/progress.cpp
  cli/run.cpp
  cli/session.cpp
  cli/simulate.cpp
  cli/verify.cpp
  measure/contest.cpp
  measure/cycle_clock.cpp
  measure/idle_structure.cpp
  measure/isolate.cpp
  measure/latencies.cpp
  measure/machine.cpp
  measure/passes.cpp
  measure/random_trace.cpp
  measure/structure.cpp
  measure/throughput.cpp
  results/csv.cpp
  results/json.cpp
  results/output_file.cpp
  results/ranking.cpp
  results/table.cpp)
target_link_libraries(felbench_bench
  PUBLIC felbench_workloads
  PRIVATE absl::cleanup absl::str_format absl::strings benchmark::benchmark CLI11::CLI11
          nlohmann_json::nlohmann_json)

# The timed loops are compiled with the structures. Nothing here is timed, so it is built for a
# short wait: in batches, and with the slowest libraries unoptimised.
target_compile_options(felbench_bench PRIVATE $<$<CONFIG:Release>:-O1>)
set_target_properties(felbench_bench PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
get_target_property(sources felbench_bench SOURCES)
foreach(folder IN ITEMS cli measure results)
  set(batch ${sources})
  list(FILTER batch INCLUDE REGEX "^${folder}/")
  set_source_files_properties(${batch} PROPERTIES UNITY_GROUP ${folder})
endforeach()
set_source_files_properties(cli/command_line.cpp cli/simulate.cpp results/json.cpp
  PROPERTIES COMPILE_OPTIONS -O0)
set_source_files_properties(measure/idle_structure.cpp PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

include(${PROJECT_SOURCE_DIR}/cmake/structure_table.cmake)
include(structures.cmake)
felbench_program(felbench ${structures})
set_target_properties(felbench PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
