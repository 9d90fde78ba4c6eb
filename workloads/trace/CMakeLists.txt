target_sources(felbench_workloads PRIVATE
  csv_layout.cpp
  csv_trace.cpp
  elog_trace.cpp
  label_table.cpp
  profile.cpp
  trace_builder.cpp
  trace_file.cpp)
