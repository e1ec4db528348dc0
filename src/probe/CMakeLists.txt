veneer_folder(probe veneer_math fmt::fmt)
