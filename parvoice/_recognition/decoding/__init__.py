"""From audio to a transcript: Moonshine's graphs, the CTC scores, the trigram and the beam search."""
