veneer_folder(mesh veneer_files veneer_image PRIVATE TBB::tbb)

find_package(nlohmann_json REQUIRED)
find_path(DRACO_INCLUDE_DIR draco/compression/decode.h REQUIRED)
find_library(DRACO_LIBRARY draco REQUIRED)
find_path(MESHOPT_INCLUDE_DIR meshoptimizer.h REQUIRED)
find_library(MESHOPT_LIBRARY meshoptimizer REQUIRED)

file(GLOB gltf_sources CONFIGURE_DEPENDS gltf/*.cpp)
veneer_module(gltf ${gltf_sources}
              LINK veneer_mesh nlohmann_json::nlohmann_json ${DRACO_LIBRARY} ${MESHOPT_LIBRARY})
set_target_properties(veneer_gltf_module PROPERTIES UNITY_BUILD_BATCH_SIZE 32)
target_include_directories(veneer_gltf_module SYSTEM PRIVATE
  ${DRACO_INCLUDE_DIR} ${MESHOPT_INCLUDE_DIR})
