"""From the solver's events to what a student sees: steps, explanations and questions."""
