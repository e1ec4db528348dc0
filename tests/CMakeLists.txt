find_package(Catch2 REQUIRED)
find_package(JPEG REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(TBB REQUIRED)
find_package(ZLIB REQUIRED)
include(Catch)

# Catch2 3 is a compiled library with a main; version 2 is a header. See support/catch.hpp.
add_library(veneer_catch STATIC support/main.cpp)
target_include_directories(veneer_catch PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(veneer_catch PUBLIC Catch2::Catch2)
target_compile_options(veneer_catch PRIVATE -O0)

# veneer_tests(FOLDER libraries...) makes one test program from a folder's sources.
function(veneer_tests folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_executable(test_${folder} ${sources})
  set_target_properties(test_${folder} PROPERTIES UNITY_BUILD ON UNITY_BUILD_BATCH_SIZE 32)
  target_link_libraries(test_${folder} PRIVATE veneer_catch ${ARGN})
  add_dependencies(test_${folder} veneer_modules)
  target_compile_options(test_${folder} PRIVATE -O1)
  target_compile_definitions(test_${folder} PRIVATE VENEER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")
  catch_discover_tests(test_${folder} TEST_PREFIX "${folder}: "
                       PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:")
endfunction()

add_test(NAME "includes run one way, and each library stays in its folder"
         COMMAND ${CMAKE_COMMAND} -DSOURCES=${PROJECT_SOURCE_DIR}/src "-DFOLDERS=${VENEER_FOLDERS}"
                 -P ${CMAKE_CURRENT_SOURCE_DIR}/includes.cmake)

add_library(veneer_shots STATIC support/shots.cpp)
target_link_libraries(veneer_shots PUBLIC veneer_scene)
target_include_directories(veneer_shots PRIVATE .)
target_compile_options(veneer_shots PRIVATE -O1)
target_compile_definitions(veneer_shots PRIVATE VENEER_SOURCE_DIR="${PROJECT_SOURCE_DIR}")

veneer_tests(math veneer_math)
veneer_tests(noise veneer_noise)
veneer_tests(texture veneer_shots ZLIB::ZLIB)
veneer_tests(render veneer_shots TBB::tbb)
veneer_tests(sampling veneer_shots)
veneer_tests(light veneer_shots TBB::tbb)
veneer_tests(material veneer_shots TBB::tbb)
veneer_tests(modelling veneer_shots)
veneer_tests(povray veneer_shots)
veneer_tests(files veneer_files)
veneer_tests(image veneer_image JPEG::JPEG TBB::tbb ZLIB::ZLIB)
veneer_tests(mesh veneer_mesh ${DRACO_LIBRARY} ${MESHOPT_LIBRARY})
veneer_tests(scene veneer_scene)
veneer_tests(filtering veneer_scene)
veneer_tests(compare veneer_compare)
veneer_tests(grade veneer_grade)
veneer_tests(cli veneer_cli nlohmann_json::nlohmann_json)

# For support/program.hpp.
add_dependencies(test_cli veneer)
target_compile_definitions(test_cli PRIVATE VENEER_PROGRAM="$<TARGET_FILE:veneer>")
target_compile_definitions(test_povray PRIVATE VENEER_PROGRAM="$<TARGET_FILE:veneer>")

# veneer_script_test(NAME script) runs a Python script with the program as its argument.
# The system's Python goes first, since it has the system's packages.
find_program(VENEER_PYTHON python3 HINTS /usr/bin)
function(veneer_script_test name script)
  if(VENEER_PYTHON)
    add_test(NAME ${name}
             COMMAND ${VENEER_PYTHON} ${CMAKE_CURRENT_SOURCE_DIR}/${script} $<TARGET_FILE:veneer>)
    set_tests_properties(${name} PROPERTIES SKIP_REGULAR_EXPRESSION "SKIPPED:" ENVIRONMENT
                         "PYTHONPATH=${CMAKE_CURRENT_SOURCE_DIR}/support;PYTHONDONTWRITEBYTECODE=1")
  endif()
endfunction()

veneer_script_test("compare: SSIM and PSNR agree with scikit-image" compare/ssim_test.py)
veneer_script_test("scene: the schema is current, and an independent validator agrees with it" scene/schema_test.py)
veneer_script_test("compare: the report works from the keyboard" compare/report_test.py)
veneer_script_test("grade: another tracer's pictures get the right marks and causes" grade/marks_test.py)
veneer_script_test("grade: every student has a row, in every output" grade/class_test.py)

veneer_script_test("docs: the tables are current, the snippets load and the links lead somewhere"
                   ../docs/make/check.py)
veneer_script_test("references: a 3% change in a texture's scale is caught"
                   references/sensitivity_test.py)
add_test(NAME "references: every scene matches its own"
         COMMAND veneer test ${PROJECT_SOURCE_DIR}/scenes)

# Only the preset "fuzz" builds these, with Clang. They are always declared, so that they are linted.
add_custom_target(fuzzers)
function(veneer_fuzzer name source library)
  add_executable(fuzz_${name} EXCLUDE_FROM_ALL fuzz/${source}_fuzzer.cpp)
  target_include_directories(fuzz_${name} PRIVATE ${CMAKE_CURRENT_SOURCE_DIR})
  target_compile_definitions(fuzz_${name} PRIVATE VENEER_SOURCE_DIR="${PROJECT_SOURCE_DIR}"
                                                  VENEER_EXTENSION="${name}")
  target_link_libraries(fuzz_${name} PRIVATE ${library})
  target_link_options(fuzz_${name} PRIVATE -fsanitize=fuzzer)
  add_dependencies(fuzzers fuzz_${name})
endfunction()

veneer_fuzzer(scene scene veneer_scene)
veneer_fuzzer(formula formula veneer_formula)
veneer_fuzzer(netpbm netpbm veneer_image)
foreach(format obj ply stl gltf)
  veneer_fuzzer(${format} mesh veneer_mesh)
endforeach()
add_dependencies(fuzz_gltf veneer_modules)

# The benchmarks' programs, which ./dev bench builds.
find_package(benchmark QUIET)
if(benchmark_FOUND)
  add_executable(bench_floor EXCLUDE_FROM_ALL bench/floor.cpp)
  target_link_libraries(bench_floor PRIVATE veneer_scene TBB::tbb)
  add_executable(bench_textures EXCLUDE_FROM_ALL bench/textures.cpp)
  target_link_libraries(bench_textures PRIVATE veneer_scene benchmark::benchmark)

  find_package(embree 4 QUIET)
  if(NOT embree_FOUND)
    find_package(embree 3 REQUIRED)
  endif()
  add_library(bench_embree_scene STATIC EXCLUDE_FROM_ALL bench/scalar/embree_scene.cpp
                                                         bench/scalar/workload.cpp)
  target_link_libraries(bench_embree_scene PUBLIC embree nlohmann_json::nlohmann_json veneer_cpu)
  target_compile_definitions(bench_embree_scene PUBLIC VENEER_EMBREE=${embree_VERSION_MAJOR})
  add_executable(bench_scalar EXCLUDE_FROM_ALL bench/scalar/main.cpp)
  target_link_libraries(bench_scalar PRIVATE bench_embree_scene TBB::tbb)
  add_executable(bench_replay EXCLUDE_FROM_ALL bench/replay/main.cpp)
  target_link_libraries(bench_replay PRIVATE bench_embree_scene veneer_scene TBB::tbb)
endif()
veneer_script_test("cluster: three ranks write what one process does" cluster/cluster_test.py)
veneer_script_test("install: a moved prefix works" install/install_test.py)
if(CMAKE_BUILD_TYPE STREQUAL Release AND NOT VENEER_CPU)
  veneer_script_test("install: an old CPU is told so in words" install/old_cpu_test.py)
endif()
