veneer_folder(light veneer_params)
