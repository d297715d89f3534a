"""Where graphs come from: readers, generators, samples and downloads."""
