veneer_folder(mapping veneer_params)
