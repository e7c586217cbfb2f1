extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.411
    letters: 0.092
    grammar: 0.333
    words: 1.516
    pars: -0.381
    stranger: -0.632
    no_meaning: -2.842
    plain_reply: -0.276
    garbled: -1.758
    hedged: -1.311
    nobodys_reply: -6.873
    far_too_many: -3.113
  softening: 0.073
  unlisted:
    base: -1.567
    no_meaning: 1.887
    bare_answer: -1.954
    units_reply: -1.154
    plain_reply: -1.635
    reply_grammar: -0.153
    decoder_doubt: 0.906
    ctc_entropy: 1.115
    misfit: 0.102
    last_misfit: -0.096
  mayday:
    base: 1.625
    detector: 2.195
    written: 0.386
    caller_or_trouble: 0.45
    ctc_entropy: 0.698
