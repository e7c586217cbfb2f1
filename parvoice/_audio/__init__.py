"""Sound as numbers: files, the segmenter, radio signalling and the horn. Sound cards are in `_radio`."""
