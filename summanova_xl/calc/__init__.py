"""LibreOffice Calc: the extension, the worker process that computes for it, and their installer."""
