find_package(CLI11 REQUIRED)
find_package(nlohmann_json REQUIRED)

# The commands are a library, so that another program can offer them too.
veneer_folder(cli veneer_compare veneer_scene PRIVATE TBB::tbb CLI11::CLI11 nlohmann_json::nlohmann_json)
get_target_property(sources veneer_cli SOURCES)
list(FILTER sources EXCLUDE REGEX "/main\\.cpp$")
set_target_properties(veneer_cli PROPERTIES SOURCES "${sources}")
target_compile_definitions(veneer_cli PRIVATE VENEER_VERSION="${PROJECT_VERSION}")
# Alone, CLI11 is not compiled again whenever a command changes.
set_source_files_properties(parse.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)

add_executable(veneer main.cpp)
set_target_properties(veneer PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
target_link_libraries(veneer PRIVATE veneer_cli)
add_dependencies(veneer veneer_modules)
install(TARGETS veneer RUNTIME DESTINATION bin)
