felbench_test(bench_test
  SOURCES results/ranking_test.cpp measure/meters_test.cpp
  LIBRARIES felbench_bench felbench_heap_meter)

add_executable(felbench_faulty faulty/main.cpp)
target_link_libraries(felbench_faulty PRIVATE structure_binary_heap felbench_bench felbench_heap_meter)
target_compile_options(felbench_faulty PRIVATE $<$<CONFIG:Release>:-Og>)
add_dependencies(tests felbench_faulty)
