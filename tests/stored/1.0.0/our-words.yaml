spellings:            # this word stands for that one
  pumper: engine
lists:                # more ways to say a value
  side:
    c: chicago
words:                # more words for a <name> that the templates use
  seat: bumper man
rules:                # more templates for a rule, one a line
  par_count:
    say: |
      all {count} [<crew>] on the rope
  missing:
    say: broken arrow
  mayday:
    say: signal thirteen
  mayday_over:
    say: signal fourteen
  evacuate:
    say: bug out
