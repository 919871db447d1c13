"""From assignment.yaml to tasks and their cases."""
