"""The builders of the files in workbooks/, and of class sets."""
