extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.595
    letters: 0.22
    grammar: 0.698
    words: 2.658
    pars: 0.167
    stranger: -0.333
    no_meaning: -3.381
  softening: 0.736
  unlisted:
    base: -3.612
    no_meaning: 1.639
    units_reply: -1.293
    ctc_entropy: 2.888
    misfit: 0.061
    last_misfit: -0.015
  mayday:
    base: 1.112
    detector: 1.568
    written: 0.032
    caller_or_trouble: 0.55
    ctc_entropy: 0.537
