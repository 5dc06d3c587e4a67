cmake_minimum_required(VERSION 3.10)
project(user CXX)

find_package(lidarreg ${WANTED} REQUIRED NO_CMAKE_SYSTEM_PATH NO_SYSTEM_ENVIRONMENT_PATH)

add_executable(with_shared register.cpp)
target_link_libraries(with_shared lidarreg::lidarreg)

add_executable(with_static register.cpp)
target_link_libraries(with_static lidarreg::static)
