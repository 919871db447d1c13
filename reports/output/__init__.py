"""The data files of the output folder, and the names of its pages."""
