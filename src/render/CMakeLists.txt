veneer_folder(render veneer_integrator PRIVATE TBB::tbb)
