veneer_folder(render veneer_geometry veneer_material veneer_light PRIVATE TBB::tbb)
