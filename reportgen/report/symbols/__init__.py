"""The report's symbols, each with one meaning. Every module here that has a tuple `SYMBOLS` adds to the list."""
