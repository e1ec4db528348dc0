veneer_folder(compare veneer_image PRIVATE TBB::tbb)

file(READ report.css report_style)
file(READ report.js report_script)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS report.css report.js)
configure_file(report_assets.hpp.in report_assets.hpp @ONLY)
target_include_directories(veneer_compare PRIVATE ${CMAKE_CURRENT_BINARY_DIR})
