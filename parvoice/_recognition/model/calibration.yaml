extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.452
    letters: 0.072
    grammar: 0.295
    words: 1.225
    pars: 0.871
    stranger: -0.655
    no_meaning: -2.265
    plain_reply: -0.245
    garbled: -1.841
    hedged: -1.629
    nobodys_reply: -6.744
    far_too_many: -3.451
  softening: 0.097
  unlisted:
    base: -1.655
    no_meaning: 1.963
    bare_answer: -1.742
    units_reply: -0.834
    plain_reply: -2.116
    reply_grammar: -0.163
    decoder_doubt: 0.761
    ctc_entropy: 1.051
    misfit: 0.046
    last_misfit: 0.0
  mayday:
    base: 1.889
    detector: 2.339
    written: 0.383
    caller_or_trouble: 0.402
    ctc_entropy: 0.774
