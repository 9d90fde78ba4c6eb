felbench_test(fel_test
  SOURCES faults_test.cpp interface_test.cpp memory_test.cpp random_test.cpp
  LIBRARIES fel::fel felbench_heap_meter)
