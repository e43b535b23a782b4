"""Running the course: working folders, executing, assigning and marking."""
