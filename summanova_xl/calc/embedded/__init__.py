"""Code that runs inside LibreOffice, on its own Python: 3.8 or later, the standard library and UNO only."""
