veneer_folder(mesh veneer_files veneer_image PRIVATE TBB::tbb)

find_path(ASSIMP_INCLUDE_DIR assimp/Importer.hpp REQUIRED)
find_library(ASSIMP_LIBRARY assimp REQUIRED)
find_path(RAPIDJSON_INCLUDE_DIR rapidjson/document.h REQUIRED)

file(GLOB gltf_sources CONFIGURE_DEPENDS gltf/*.cpp)
veneer_module(gltf ${gltf_sources} LINK veneer_mesh ${ASSIMP_LIBRARY})
target_include_directories(veneer_gltf_module SYSTEM PRIVATE
  ${ASSIMP_INCLUDE_DIR} ${RAPIDJSON_INCLUDE_DIR})
# RapidJSON 1.1's iterator class has comparisons that are ambiguous in C++20.
target_compile_definitions(veneer_gltf_module PRIVATE RAPIDJSON_NOMEMBERITERATORCLASS)
