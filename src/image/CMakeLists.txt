find_package(PNG REQUIRED)
find_package(JPEG REQUIRED)
find_package(ZLIB REQUIRED)
find_path(LCMS2_INCLUDE_DIR lcms2.h REQUIRED)
find_library(LCMS2_LIBRARY lcms2 REQUIRED)
veneer_folder(image veneer_files veneer_math
              PRIVATE JPEG::JPEG PNG::PNG ZLIB::ZLIB TBB::tbb ${LCMS2_LIBRARY})
target_include_directories(veneer_image SYSTEM PRIVATE ${LCMS2_INCLUDE_DIR})

find_package(OpenEXR 3 REQUIRED)
veneer_module(openexr openexr/module.cpp LINK veneer_image OpenEXR::OpenEXR TBB::tbb)

# OpenImageIO's own CMake package names folders and tools that Debian does not install with it.
find_path(OIIO_INCLUDE_DIR OpenImageIO/imageio.h REQUIRED)
find_library(OIIO_LIBRARY OpenImageIO REQUIRED)
find_library(OIIO_UTIL_LIBRARY OpenImageIO_Util REQUIRED)
find_path(WEBP_INCLUDE_DIR webp/demux.h REQUIRED)
find_library(WEBP_LIBRARY webp REQUIRED)
find_library(WEBP_DEMUX_LIBRARY webpdemux REQUIRED)
veneer_module(oiio oiio/exr.cpp oiio/input.cpp oiio/module.cpp oiio/read.cpp oiio/webp.cpp
              oiio/write.cpp
              LINK veneer_image ${OIIO_LIBRARY} ${OIIO_UTIL_LIBRARY} ${WEBP_DEMUX_LIBRARY}
                   ${WEBP_LIBRARY})
target_include_directories(veneer_oiio_module SYSTEM PRIVATE ${OIIO_INCLUDE_DIR} ${WEBP_INCLUDE_DIR})
