find_package(absl REQUIRED)

add_library(felbench_workloads STATIC
  catalogue.cpp
  named_workload.cpp
  names.cpp
  parameters.cpp
  tables.cpp
  models/birth_death.cpp
  models/station.cpp
  synthetic/delays_file.cpp
  synthetic/distribution.cpp
  synthetic/empirical.cpp
  synthetic/residuals.cpp
  trace/recorder.cpp)
target_link_libraries(felbench_workloads PUBLIC fel::fel felbench_options absl::strings)
target_compile_features(felbench_workloads PUBLIC cxx_std_20)
set_target_properties(felbench_workloads PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 7)
