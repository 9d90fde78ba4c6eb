# Sets `ns3_found`, and makes a target ns3_module::NAME for each module that we use.
#
# Debian's ns3Config.cmake and pkg-config files name libraries that libns3-dev does not install, and
# a shared ns-3 needs none of them at link time. So the modules are looked for directly.

set(ns3_found OFF)
if(NOT FELBENCH_NS3)
  return()
endif()

find_path(NS3_INCLUDE_DIR ns3/scheduler.h)
foreach(module core network internet applications point-to-point mobility wifi aodv)
  find_library(NS3_${module}_LIBRARY ns3-${module})
  if(NS3_INCLUDE_DIR AND NS3_${module}_LIBRARY)
    add_library(ns3_module::${module} UNKNOWN IMPORTED)
    set_target_properties(ns3_module::${module} PROPERTIES
      IMPORTED_LOCATION ${NS3_${module}_LIBRARY}
      INTERFACE_INCLUDE_DIRECTORIES ${NS3_INCLUDE_DIR})
  endif()
endforeach()

if(TARGET ns3_module::core)
  set(ns3_found ON)
else()
  message(STATUS "No ns-3: libfel_ns3.so and the ns3_* peers are left out")
endif()
