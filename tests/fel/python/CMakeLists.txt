# The package as pip would lay it out, in python/fel of the build directory.
# scripts/test names the interpreter. If none was chosen, take the one that scripts/setup equips:
# a version manager's shim, first on PATH, takes seconds to question.
if("$ENV{VIRTUAL_ENV}$ENV{CONDA_PREFIX}$ENV{Python3_ROOT_DIR}" STREQUAL "")
  list(APPEND Python3_ROOT_DIR /usr)
endif()
find_package(Python3 QUIET COMPONENTS Interpreter Development.Module)
if(NOT Python3_Development.Module_FOUND OR FELBENCH_SANITIZE)
  return()
endif()

set(source ${PROJECT_SOURCE_DIR}/fel/python)
set(package ${PROJECT_BINARY_DIR}/python/fel)
Python3_add_library(_event_list MODULE WITH_SOABI ${source}/event_list.cpp)
target_link_libraries(_event_list PRIVATE fel::fel felbench_options)
set_target_properties(_event_list PROPERTIES CXX_STANDARD 17 LIBRARY_OUTPUT_DIRECTORY ${package})
add_dependencies(tests _event_list)

file(MAKE_DIRECTORY ${package})
file(GLOB modules RELATIVE ${source}/fel CONFIGURE_DEPENDS ${source}/fel/*.py)
foreach(module IN LISTS modules)
  file(CREATE_LINK ${source}/fel/${module} ${package}/${module} SYMBOLIC)
endforeach()
