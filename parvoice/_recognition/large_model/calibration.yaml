extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.553
    letters: -0.009
    check_decoder: 0.296
    check_letters: 0.059
    grammar: 0.405
    words: 2.231
    pars: 1.603
    stranger: -1.916
    no_meaning: -1.908
    plain_reply: 0.348
    garbled: -2.12
    hedged: -1.674
    nobodys_reply: -6.491
    far_too_many: -1.727
  softening: 0.345
  unlisted:
    base: -1.183
    no_meaning: 1.327
    bare_answer: -2.509
    units_reply: 0.434
    plain_reply: -2.032
    reply_grammar: 0.28
    decoder_doubt: 1.173
    ctc_entropy: 1.405
    misfit: 0.0
    last_misfit: 0.0
    check_ctc_entropy: 0.0
    check_differs: 0.0
  mayday:
    base: 6.473
    detector: 1.241
    written: 0.019
    caller_or_trouble: -0.014
    ctc_entropy: 0.245
    check_detector: 1.635
    check_written: 0.05
