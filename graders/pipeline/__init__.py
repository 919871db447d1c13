"""From a class to its results: `grade_class`, then `grade_student`, then `grade_task`."""
