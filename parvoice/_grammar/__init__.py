"""From text to a Reading, in one pass. `grammar.Grammar.read` runs the four steps:

1. Tokens: `tagger` finds the call signs (`mentions`), names, places and phrases.
2. Values: `parties` says who is speaking, `claims` what is claimed of a crew, and `details` the rest.
3. The learned reader, `parvoice._reader`, says what the whole transmission is doing.
4. `decision` puts those together. It asks `par_talk`, `reporter`, `doubts`, `news`, `maydays`, `callers` and
   `facts` once each.

`speakers` and `conversation` then add what is known from outside the words.
"""
