veneer_folder(files fmt::fmt PRIVATE ${CMAKE_DL_LIBS})
