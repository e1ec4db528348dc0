veneer_folder(bsdf veneer_sampling)
