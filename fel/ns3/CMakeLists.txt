add_library(fel_ns3_scheduler INTERFACE)
target_include_directories(fel_ns3_scheduler INTERFACE ${CMAKE_CURRENT_SOURCE_DIR}/include)
target_link_libraries(fel_ns3_scheduler INTERFACE fel::fel ns3_module::core)

# For when the table of structures has been read.
function(fel_ns3_list_structures)
  get_property(names GLOBAL PROPERTY FELBENCH_LIBRARY_STRUCTURES)
  foreach(name IN LISTS names)
    string(APPEND includes "#include <fel/${name}.hpp>\n")
    string(APPEND entries "      {\"${name}\", ns3_scheduler<${name}>::GetTypeId},\n")
  endforeach()
  get_target_property(folder fel_ns3 BINARY_DIR)
  configure_file(${CMAKE_CURRENT_FUNCTION_LIST_DIR}/preload/structures.cpp.in ${folder}/structures.cpp @ONLY)
endfunction()

add_library(fel_ns3 MODULE
  ${CMAKE_CURRENT_BINARY_DIR}/structures.cpp
  preload/preload.cpp
  preload/trace_file.cpp)
target_link_libraries(fel_ns3 PRIVATE fel_ns3_scheduler felbench_options)
target_compile_options(fel_ns3 PRIVATE $<$<CONFIG:Release>:-O2>)
# A preloaded library's symbols come before those of every other, so it should offer none.
set_target_properties(fel_ns3 PROPERTIES
  CXX_VISIBILITY_PRESET hidden VISIBILITY_INLINES_HIDDEN ON
  UNITY_BUILD ON LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

add_subdirectory(examples EXCLUDE_FROM_ALL)
