"""A search that can be walked: its steps, the moves between them, and what is known at each."""
