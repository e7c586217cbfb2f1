"""From text to a Reading. `grammar.Grammar.read` runs the steps:

1. `matching` finds the call signs, names, places and phrases.
2. `parsing` says who is speaking, what is claimed of a crew, and the rest.
3. The learned reader, `parvoice._reader`, says what the whole transmission is doing.
4. `meaning` puts those together, and asks `doubts` whether good news is sure.

`context` then adds what is known from outside the words.
"""
