extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.551
    letters: -0.002
    check_decoder: 0.333
    check_letters: 0.062
    grammar: 0.397
    words: 2.211
    pars: 2.042
    stranger: -0.17
    no_meaning: -4.255
    plain_reply: 0.624
    garbled: -3.543
    hedged: -1.856
    nobodys_reply: -4.609
    far_too_many: -2.008
  softening: 0.304
  unlisted:
    base: -1.395
    no_meaning: 1.548
    bare_answer: -2.84
    units_reply: 0.002
    plain_reply: -1.329
    reply_grammar: 0.159
    decoder_doubt: 0.954
    ctc_entropy: 1.372
    misfit: 0.0
    last_misfit: 0.0
    check_ctc_entropy: 0.0
    check_differs: 0.111
  mayday:
    base: 5.9
    detector: 1.2
    written: 0.025
    caller_or_trouble: 0.116
    ctc_entropy: 0.23
    check_detector: 1.519
    check_written: 0.067
