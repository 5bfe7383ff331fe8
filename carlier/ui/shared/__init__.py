"""What the pages share: the visit, the shell around a page, blocks and widgets."""
