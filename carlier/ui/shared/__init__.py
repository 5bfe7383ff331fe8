"""What the pages share: the session, the header around a page, blocks and widgets."""
