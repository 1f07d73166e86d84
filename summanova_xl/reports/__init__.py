"""From a file as people save it to a printed table or a finished report."""
