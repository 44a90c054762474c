add_executable(picket-fuzz target.cpp readers.cpp)
target_link_libraries(picket-fuzz PRIVATE picket_shared)
target_link_options(picket-fuzz PRIVATE -fsanitize=fuzzer)
