"""How likely each thing must be before it is believed.

These weigh what a mistake costs, so they hold for any model. What belongs to one model is in its `calibration.yaml`.
"""

GOOD_NEWS = 0.96  # that the unit, the claim and the count are all as heard
TEEN_OR_TY = 0.005  # a "sixty" for its "sixteen" that is this likely spoils good news, as some voices say both alike
OTHER_NEWS = 0.75  # the same, of what cannot show anyone as safe
DETAIL = 0.85  # a floor, a side or an air reading; one that is less likely is left out
NAME = 0.98  # a member's name
NEGATIVE = 0.15  # a crew's negative reply that is this likely is taken as said
CONCERN = 0.25  # any other bad news asks a person to listen
OFFER = 0.05  # a reply is put to a person
GUESS = 0.5  # if it is this likely that no wording that was tried is right, the words are a guess

SURE_MAYDAY = 0.9
MAYDAY = 0.5  # it takes over the screen
POSSIBLE_MAYDAY = 0.3  # it raises the lesser alert, as does any "mayday" that an ear wrote
EARLY_MAYDAY = 0.55  # by the detector alone, while the caller is still talking
