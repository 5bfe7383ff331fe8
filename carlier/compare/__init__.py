"""Runs side by side, and the experiment over random instances."""
