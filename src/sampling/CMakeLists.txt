veneer_folder(sampling veneer_math)
