"""Where instances come from and go to: files, samples, generators and links."""
