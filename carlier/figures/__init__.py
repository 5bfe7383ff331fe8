"""Figures laid out as Scenes: geometry and roles, with nothing of how they are painted."""
