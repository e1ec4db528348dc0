# The installed data, and the Debian packages. Programs and modules install themselves.

# Scenes name their pictures as ../textures/NAME, so the two folders stay side by side.
install(DIRECTORY scenes textures DESTINATION share/veneer
        PATTERN make EXCLUDE PATTERN reference EXCLUDE)
install(DIRECTORY docs DESTINATION share/doc/veneer PATTERN make EXCLUDE)
install(FILES README.md DESTINATION share/doc/veneer OPTIONAL)

# A build for this CPU alone must not be handed to others.
if(NOT VENEER_PORTABLE)
  return()
endif()

set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_CONTACT "The veneer project" CACHE STRING "The packages' Maintainer field")
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION graphics)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)

# veneer-mpi is a package of its own, so that veneer does not depend on MPI.
set(CPACK_DEB_COMPONENT_INSTALL ON)
set(CPACK_DEBIAN_VENEER_PACKAGE_NAME veneer)
set(CPACK_DEBIAN_VENEER_DESCRIPTION
    "Renders scenes written in JSON, and compares pictures for regression tests.")
set(CPACK_DEBIAN_VENEER-MPI_PACKAGE_NAME veneer-mpi)
set(CPACK_DEBIAN_VENEER-MPI_PACKAGE_DEPENDS "veneer (= ${PROJECT_VERSION}), mpi-default-bin")
set(CPACK_DEBIAN_VENEER-MPI_DESCRIPTION
    "Shares large pictures and animations among the machines of a cluster.")
include(CPack)
