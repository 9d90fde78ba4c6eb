find_package(absl REQUIRED)

add_library(felbench_workloads STATIC
  names.cpp
  parameters.cpp)
target_link_libraries(felbench_workloads PUBLIC fel::fel felbench_options absl::btree absl::strings)
target_compile_features(felbench_workloads PUBLIC cxx_std_20)
