# xsimd is only headers, and Debian's CMake package for it names a library that it does not install.
find_path(XSIMD_INCLUDE_DIR xsimd/xsimd.hpp REQUIRED)
veneer_folder(math)
target_include_directories(veneer_math SYSTEM PUBLIC ${XSIMD_INCLUDE_DIR})
