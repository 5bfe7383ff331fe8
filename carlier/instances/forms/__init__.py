"""The forms that data comes in, each turned into rows of cells."""
