"""A run of the algorithm: its steps, the moves between them, and what is known at each."""
