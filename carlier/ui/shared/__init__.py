"""What the pages share: the session, the shell around a page, blocks and widgets."""
