extra_margin: 0
mayday_bias: 0
fit:
  wording: {decoder: 0.8, letters: 0.15, grammar: 0.5, words: 2}
  softening: 0.3
  unlisted: {base: -8, ctc_entropy: 3, misfit: 0.2}
  mayday: {base: 0, detector: 1.5, written: 1}
