find_package(nlohmann_json REQUIRED)

felbench_test(bench_test
  SOURCES results/machine_test.cpp results/paired_test.cpp results/ranking_test.cpp results/verdict_test.cpp
          measure/lists/payload_test.cpp measure/contests/cycles_test.cpp
          measure/noise/crowding_watch_test.cpp measure/process/free_memory_test.cpp measure/meters/meters_test.cpp
          measure/passes/passes_test.cpp measure/passes/sample_test.cpp measure/contests/taking_back_test.cpp
          terminal/progress_test.cpp plan/plan_test.cpp
  LIBRARIES felbench_bench felbench_heap_meter nlohmann_json::nlohmann_json)
target_compile_definitions(bench_test PRIVATE
  VERDICT_CASES="${CMAKE_CURRENT_SOURCE_DIR}/results/verdict_cases.json")

add_executable(felbench_faulty faulty/main.cpp)
target_link_libraries(felbench_faulty PRIVATE
  structure_binary_heap felbench_counting felbench_bench felbench_heap_meter)
target_compile_options(felbench_faulty PRIVATE $<$<CONFIG:Release>:-Og>)
add_dependencies(tests felbench_faulty)
