"""Painters: each turns a Scene into one format, and knows nothing of scheduling."""
