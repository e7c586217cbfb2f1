"""From text to a Reading. `grammar.Grammar.read` runs the steps:

1. `matching` finds the call signs, names, places and phrases.
2. `parsing` says who is speaking, what is claimed of a crew, and the rest.
3. The learned reader, `parvoice._reader`, says what the whole transmission is doing, and then the rest of a reply.
4. `meaning` puts those together. It calls on `doubts` for good news, and on `parsing` for what depends on its topics.

`effects` says what each topic does, and `doubt_registry` names each reason that a reading may be unsure.
"""
