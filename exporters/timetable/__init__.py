"""The sheets that show a task plan or a set of appointments."""
