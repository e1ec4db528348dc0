veneer_folder(light veneer_geometry veneer_material PRIVATE TBB::tbb)
