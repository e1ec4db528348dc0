veneer_folder(displacement veneer_camera veneer_geometry veneer_material PRIVATE TBB::tbb)
