veneer_folder(params veneer_files veneer_math)
