cmake_minimum_required(VERSION 3.21)
project(felbench VERSION 0.1.0 LANGUAGES CXX)

option(FELBENCH_SUITE "Build the felbench program" ${PROJECT_IS_TOP_LEVEL})
option(FELBENCH_TESTS "Add the target `tests`, which builds the tests and examples" ${FELBENCH_SUITE})
option(FELBENCH_WERROR "Treat warnings in our own targets as errors" OFF)
option(FELBENCH_SANITIZE "Build our own targets with ASan and UBSan" OFF)

add_subdirectory(fel)

if(FELBENCH_SUITE)
  include(cmake/suite_options.cmake)
  add_subdirectory(workloads)
  add_subdirectory(bench)
  if(FELBENCH_TESTS)
    enable_testing()
    add_subdirectory(tests EXCLUDE_FROM_ALL)
  endif()
endif()
