"""The player that the app, the offline page and the notebook share. Python makes every frame."""
