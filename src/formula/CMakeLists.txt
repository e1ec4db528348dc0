veneer_folder(formula veneer_noise veneer_sampling)

# A CPU predicts the comparisons that pick an instruction better than a jump through a table.
target_compile_options(veneer_formula PRIVATE -fno-jump-tables)
