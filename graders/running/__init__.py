"""The grader's side of running student code: starting, watching and ending workers."""
