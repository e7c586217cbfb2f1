# Every reason that a reading may be unsure. `parvoice parse --why` prints those that fire.
#
# about     what it applies to; `About`, in doubt_registry.py, explains each
# reason    what a person is told, with {} for a word, a wording or a unit
# example   a transmission that fires it, on fixtures/roster.csv; for `context` and `sound`, a case in which it fires
# waivable  the learned reader may waive it, where the check finds that only the wording is odd

doubts:
  # The sound. Nothing waives these.
  near_wording:
    about: sound
    reason: it may instead be '{}'
    example: The sound fits "PAR three" nearly as well as "PAR four".
  poor_audio:
    about: sound
    reason: the audio is too poor
    example: A reply is made beside a running saw.
  cut_off:
    about: sound
    reason: its end may be cut off
    example: The key is let go in the middle of a word.
  unexplained_speech:
    about: sound
    reason: some of the speech is not explained
    example: There is more speech than the written words account for.
  unclear_mayday:
    about: sound
    reason: the word 'mayday' is not clear
    example: Only one of the votes for "mayday" is clear.
  too_long:
    about: sound
    reason: it is too long to be one transmission
    example: It had to be heard in pieces.
  lost_audio:
    about: sound
    reason: part of the audio is lost
    example: A stream drops packets in the middle of a reply.
  bad_recording:
    about: sound
    reason: "{}"
    example: The recorder did not say when it was spoken, or its radio ID changed in mid-sentence.
  unreadable:
    about: sound
    reason: "{}"
    example: The recogniser failed.
  own_voice:
    about: sound
    reason: it may be parvoice's own voice, or was spoken over it
    example: A reply overlaps a call that parvoice is sending.

  # The talkgroup and the board.
  other_incident:
    about: context
    reason: "{}"
    example: It was not on this incident's talkgroup, or it names a unit that is on another incident.

  # The radio ID, and the talk before it.
  other_radio:
    about: context
    reason: it came from a radio of {}
    example: Engine 5's reply comes from a radio that Ladder 3 lists.
  only_radio:
    about: context
    reason: only the radio ID names the unit
    example: A reply with no call sign comes from a listed radio.
  other_speaker:
    about: context
    reason: the transcript gives the speaker as {}
    example: Engine 5's reply is on a row whose speaker is Ladder 3.
  takes_back:
    about: context
    reason: it takes back the reply before it
    example: A reply is followed by "correction".
  dispatch_roll_call:
    about: context
    reason: it may answer dispatch's roll call of the units on their way
    example: Dispatch has just held a roll call of the units that are responding.
  civilians_just_spoken_of:
    about: context
    reason: it may be about the civilians who were just spoken of
    example: The words "all accounted for" follow a question about the occupants.
  other_question:
    about: context
    reason: it may answer another question
    example: The words "all accounted for" follow a question about the tools.
