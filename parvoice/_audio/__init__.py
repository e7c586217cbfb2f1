"""Sound in and out: files, the segmenter, signals and devices."""
