find_package(Threads REQUIRED)
veneer_folder(files fmt::fmt PRIVATE ${CMAKE_DL_LIBS} Threads::Threads)
