felbench_test(trace_test
  SOURCES csv_test.cpp delays_test.cpp elog_test.cpp property_test.cpp recording_test.cpp
  LIBRARIES felbench_workloads)
target_compile_definitions(trace_test PRIVATE FIXTURES="${CMAKE_CURRENT_SOURCE_DIR}/fixtures/")

# docs/traces.md says how to build and run it.
if(CMAKE_CXX_COMPILER_ID STREQUAL Clang)
  add_executable(fuzz_readers fuzz_readers.cpp)
  target_link_libraries(fuzz_readers PRIVATE felbench_workloads)
  target_link_options(fuzz_readers PRIVATE -fsanitize=fuzzer)
endif()
