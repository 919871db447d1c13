"""Starting, watching and ending the workers that run student code."""
