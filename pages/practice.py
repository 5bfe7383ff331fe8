"""Predict each step, and get a diagnosis."""

from carlier.ui import practice

practice.show()
