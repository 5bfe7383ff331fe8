"""The player that the app and the offline page share. Python makes every frame it shows."""
