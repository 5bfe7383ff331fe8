"""The words for a step: explanations, the story of an iteration, and worked text."""
