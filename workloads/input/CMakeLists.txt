find_package(ZLIB REQUIRED)

target_sources(felbench_workloads PRIVATE bytes.cpp fields.cpp line_reader.cpp number_reader.cpp)
target_link_libraries(felbench_workloads PRIVATE ZLIB::ZLIB)
