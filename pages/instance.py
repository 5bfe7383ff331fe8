"""Type, paste, upload or generate an instance."""

from carlier.ui.pages import instance

instance.show()
