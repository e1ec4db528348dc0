# Programs that may load modules depend on this target.
add_custom_target(veneer_modules)

# veneer_module(NAME sources... [LINK libraries...])
# Makes the target veneer_NAME_module, which load_module("NAME") finds (src/files/module.hpp).
# Keep its sources in a subfolder, where veneer_folder does not take them.
function(veneer_module name)
  cmake_parse_arguments(PARSE_ARGV 1 module "" "" LINK)
  set(target veneer_${name}_module)
  add_library(${target} MODULE ${module_UNPARSED_ARGUMENTS})
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME ${name} SUFFIX .so UNITY_BUILD ON INSTALL_RPATH_USE_LINK_PATH ON
    LIBRARY_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR}/lib/veneer)
  target_link_libraries(${target} PRIVATE veneer_files ${module_LINK})
  add_dependencies(veneer_modules ${target})
  install(TARGETS ${target} LIBRARY DESTINATION lib/veneer)
endfunction()
