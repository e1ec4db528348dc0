# Checks that a folder of src/ includes only the folders before it, and that each library stays in
# its own. Run as: cmake -DSOURCES=path/to/src -DFOLDERS="first;second" -P includes.cmake
cmake_minimum_required(VERSION 3.21)

# How a library's headers start, and then the folders that may include them.
set(libraries
  "fmt/=.*"
  "tbb/=.*"
  "xsimd/=math"
  "[a-z0-9]*intrin\\.h=math"
  "arm_neon\\.h=math"
  "png\\.h=image"
  "jpeglib\\.h=image"
  "OpenEXR/=image/openexr"
  "zlib\\.h=image"
  "OpenImageIO/=image/oiio"
  "draco/=mesh/gltf"
  "meshoptimizer\\.h=mesh/gltf"
  "lcms2\\.h=image"
  "webp/=image/oiio"
  "embree[34]/=geometry"
  "nlohmann/=mesh/gltf|scene|cli"
  "archive(_entry)?\\.h=grade/archive"
  "CLI/=cli"
  "mpi\\.h=cli")

function(check_project_include source header)
  get_filename_component(folder ${SOURCES}/${source} DIRECTORY)
  if(NOT header MATCHES "/" AND NOT EXISTS ${folder}/${header})
    return()  # the build generates it
  endif()
  string(REGEX MATCH "^[^/]*" own "${source}")
  string(REGEX MATCH "^[^/]*" other "${header}")
  list(FIND FOLDERS "${own}" own_rank)
  list(FIND FOLDERS "${other}" other_rank)
  if(other_rank EQUAL -1 OR header MATCHES "\\.\\./")
    message(SEND_ERROR "${source} includes \"${header}\", which is not a path from src/")
  elseif(other_rank GREATER own_rank)
    message(SEND_ERROR "${source} includes \"${header}\", but ${other} is not before ${own}")
  endif()
endfunction()

function(check_library_include source header)
  foreach(library IN LISTS libraries)
    string(REGEX REPLACE "=.*" "" start "${library}")
    string(REGEX REPLACE ".*=" "" homes "${library}")
    if(header MATCHES "^${start}")
      if(NOT source MATCHES "^(${homes})/")
        message(SEND_ERROR "${source} includes <${header}>, which belongs in ${homes}")
      endif()
      return()
    endif()
  endforeach()
  if(header MATCHES "/|\\.hpp$" AND NOT header MATCHES "^(sys|linux)/")
    message(SEND_ERROR "${source} includes <${header}>; give its library a home in includes.cmake")
  endif()
endfunction()

file(GLOB_RECURSE sources RELATIVE ${SOURCES} ${SOURCES}/*.cpp ${SOURCES}/*.hpp)
if(NOT sources OR NOT FOLDERS)
  message(FATAL_ERROR "there is nothing to check")
endif()
foreach(source IN LISTS sources)
  file(STRINGS ${SOURCES}/${source} lines REGEX "^ *# *include" ENCODING UTF-8)
  foreach(line IN LISTS lines)
    if(line MATCHES "include *\"([^\"]*)\"")
      check_project_include(${source} ${CMAKE_MATCH_1})
    elseif(line MATCHES "include *<([^>]*)>")
      check_library_include(${source} ${CMAKE_MATCH_1})
    endif()
  endforeach()
endforeach()
