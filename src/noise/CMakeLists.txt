veneer_folder(noise veneer_params)
