extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.472
    letters: 0.001
    check_decoder: 0.266
    check_letters: 0.029
    grammar: 0.346
    words: 2.011
    pars: 0.745
    stranger: -1.043
    no_meaning: -3.077
    plain_reply: -0.498
    garbled: -1.269
    hedged: -3.086
    nobodys_reply: -5.959
    far_too_many: -2.559
  softening: 0.292
  unlisted:
    base: -1.071
    no_meaning: 1.639
    bare_answer: -2.029
    units_reply: -0.306
    plain_reply: -0.649
    reply_grammar: 0.083
    decoder_doubt: 1.175
    ctc_entropy: 1.189
    misfit: -0.011
    last_misfit: -0.002
    check_ctc_entropy: -0.07
    check_differs: 0.17
  mayday:
    base: 3.722
    detector: 0.786
    written: 0.149
    caller_or_trouble: -0.071
    ctc_entropy: 0.475
    check_detector: 1.596
    check_written: 0.191
