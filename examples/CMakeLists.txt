# Builds the examples against an installed Plenum:
#   cmake -S . -B /tmp/examples -DCMAKE_PREFIX_PATH=PREFIX && cmake --build /tmp/examples
cmake_minimum_required(VERSION 3.13)
project(PlenumExamples C CXX)

find_package(Plenum 0.1 REQUIRED)

foreach(name publisher subscriber time_stepped event_driven)
  add_executable(${name} ${name}.c)
  target_link_libraries(${name} PRIVATE Plenum::plenum)
endforeach()

add_executable(federate federate.cpp)
target_link_libraries(federate PRIVATE Plenum::rti1516e)
