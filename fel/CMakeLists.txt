add_library(fel INTERFACE)
add_library(fel::fel ALIAS fel)
target_include_directories(fel INTERFACE $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>)
target_compile_features(fel INTERFACE cxx_std_17)
