find_package(PNG REQUIRED)
find_package(ZLIB REQUIRED)
veneer_folder(image veneer_files veneer_math PRIVATE PNG::PNG ZLIB::ZLIB TBB::tbb)

# OpenImageIO's own CMake package names folders and tools that Debian does not install with it.
find_path(OIIO_INCLUDE_DIR OpenImageIO/imageio.h REQUIRED)
find_library(OIIO_LIBRARY OpenImageIO REQUIRED)
find_library(OIIO_UTIL_LIBRARY OpenImageIO_Util REQUIRED)
veneer_module(oiio oiio/module.cpp oiio/read.cpp oiio/write.cpp
              LINK veneer_image ${OIIO_LIBRARY} ${OIIO_UTIL_LIBRARY})
target_include_directories(veneer_oiio_module SYSTEM PRIVATE ${OIIO_INCLUDE_DIR})
