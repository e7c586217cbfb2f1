extra_margin: 0.0
mayday_bias: 0.0
fit:
  wording:
    decoder: 0.698
    letters: -0.044
    grammar: 0.631
    words: 3.295
    pars: 0.494
    stranger: -1.522
    no_meaning: -2.544
    check_decoder: 0.235
    check_letters: 0.082
  softening: 0.627
  unlisted:
    base: -1.219
    no_meaning: 1.757
    bare_answer: -2.093
    units_reply: -1.127
    ctc_entropy: 1.344
    misfit: -0.014
    last_misfit: -0.003
    check_ctc_entropy: -0.038
    check_differs: 0.166
    decoder_doubt: 1.153
    reply_grammar: -0.111
  mayday:
    base: 3.722
    detector: 0.786
    written: 0.149
    caller_or_trouble: -0.071
    ctc_entropy: 0.475
    check_detector: 1.596
    check_written: 0.191
