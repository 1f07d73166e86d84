"""Excel on Windows: the xlwings functions, the add-in builder and its installer."""
