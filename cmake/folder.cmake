# veneer_folder(NAME [PUBLIC libraries...] [PRIVATE libraries...])
# Makes the library veneer_NAME from the sources in the current folder. They compile in unity
# batches, since reading the SIMD headers costs more than compiling a typical file.
function(veneer_folder name)
  file(GLOB sources CONFIGURE_DEPENDS *.cpp)
  add_library(veneer_${name} STATIC ${sources})
  set_target_properties(veneer_${name} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
  # A table names functions that other files specialise, so it must not share a batch with them.
  set_source_files_properties(table.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  target_include_directories(veneer_${name} PUBLIC ${PROJECT_SOURCE_DIR}/src)
  target_link_libraries(veneer_${name} PUBLIC veneer_cpu ${ARGN})
endfunction()
