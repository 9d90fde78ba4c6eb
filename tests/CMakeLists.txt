find_package(GTest REQUIRED)

add_custom_target(tests)

# felbench_test(NAME SOURCES file... LIBRARIES target...): one GoogleTest program, built by `tests`.
function(felbench_test name)
  cmake_parse_arguments(PARSE_ARGV 1 arg "" "" "SOURCES;LIBRARIES")
  add_executable(${name} ${arg_SOURCES})
  target_link_libraries(${name} PRIVATE ${arg_LIBRARIES} felbench_options GTest::gmock_main)
  target_compile_features(${name} PRIVATE cxx_std_20)
  set_target_properties(${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 0)
  # Optimised enough to run quickly and to expose undefined behaviour, and no slower to build.
  target_compile_options(${name} PRIVATE $<$<CONFIG:Release>:-O1>)
  add_dependencies(tests ${name})
  add_test(NAME ${name} COMMAND ${name} --gtest_brief=1)
endfunction()

add_subdirectory(bench)
add_subdirectory(fel)
add_subdirectory(workloads)
if(ns3_found)
  add_subdirectory(fel/ns3)
endif()
