cmake_minimum_required(VERSION 3.18)
project(rooms C)

find_package(slotfit 1 REQUIRED)

add_executable(rooms rooms.c)
target_link_libraries(rooms PRIVATE slotfit::slotfit)

add_executable(rooms_static rooms.c)
target_link_libraries(rooms_static PRIVATE slotfit::static)
