felbench_test(workloads_test
  SOURCES analysis_test.cpp input_test.cpp models_test.cpp reference_list_test.cpp
          synthetic_test.cpp textbook_test.cpp
  LIBRARIES felbench_workloads)
add_subdirectory(trace)
