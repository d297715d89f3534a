"""Where graphs come from and go to: generators, samples, downloads, workspaces and writers."""
