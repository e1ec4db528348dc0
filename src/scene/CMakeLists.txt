find_package(nlohmann_json REQUIRED)
veneer_folder(scene veneer_render PRIVATE nlohmann_json::nlohmann_json)
# These two alone read nlohmann/json, which is slow to compile.
set_source_files_properties(json.cpp schema.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
