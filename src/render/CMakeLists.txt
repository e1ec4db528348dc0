veneer_folder(render veneer_geometry veneer_light PRIVATE TBB::tbb)
