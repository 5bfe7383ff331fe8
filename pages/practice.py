"""Predict each step, and get a diagnosis."""

from carlier.ui.pages import practice

practice.show()
