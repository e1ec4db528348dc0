find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

# A folder includes only the folders before it.
foreach(folder files math params image mesh noise mapping texture material light geometry render
               scene compare cli)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
