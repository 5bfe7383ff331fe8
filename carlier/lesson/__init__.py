"""What is said about each step, and which facts its figures show."""
