"""Type, paste, upload or generate an instance."""

from carlier.ui import instance

instance.show()
