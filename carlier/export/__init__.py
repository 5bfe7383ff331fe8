"""Files made from a run: one figure, a lecture, the offline player, worksheets."""
