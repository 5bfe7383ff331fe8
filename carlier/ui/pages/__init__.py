"""One module for each page. The scripts in pages/ call their `show`."""
