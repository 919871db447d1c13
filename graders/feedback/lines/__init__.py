"""Finding the lines of a student's code that are likely at fault."""
