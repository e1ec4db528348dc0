find_package(fmt REQUIRED)
find_package(TBB REQUIRED)

# A folder includes only the folders before it.
set(folders files math params image mesh noise mapping texture material light geometry render scene
            compare cli)
set(VENEER_FOLDERS ${folders} PARENT_SCOPE)
foreach(folder IN LISTS folders)
  if(EXISTS ${CMAKE_CURRENT_SOURCE_DIR}/${folder}/CMakeLists.txt)
    add_subdirectory(${folder})
  endif()
endforeach()
