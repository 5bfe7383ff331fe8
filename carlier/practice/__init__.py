"""Exercises for students: questions with a diagnosis, and checks of their own results."""
