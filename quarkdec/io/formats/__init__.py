"""A module for each file format. A reader is imported only when a file needs it."""
