# Every reason that a reading may be unsure. `parvoice parse --why` prints those that fire.
#
# about     what it applies to; `About`, in doubt_registry.py, explains each
# reason    what a person is told, with {} for a word, a wording or a unit
# example   a transmission that fires it, on fixtures/roster.csv; for `context` and `sound`, a case in which it fires
# waivable  the learned reader may waive it, where the check finds that only the wording is odd
# garble    it is mostly a sign of a misheard word, so by ear a wording that has it is no rival to one without

doubts:
  # Whether the words say that the crew is accounted for.
  no_words:
    about: claim
    reason: no words were understood
    example: ...
  unknown_wording:
    about: claim
    garble: true
    reason: it sounds like a reply, but is not in words that are known for one
    example: Engine 5, all noses counted, nobody left behind.
  hedge:
    about: claim
    reason: it says '{}'
    example: Engine 5, I believe we have PAR 4.
  mild_hedge:
    about: claim
    reason: it says '{}'
    example: Engine 5, I think we have PAR 4.
    waivable: yes
  past_tense:
    about: claim
    reason: it says '{}'
    example: Engine 5, PAR 4, that was on the first floor.
    waivable: yes
  put_off:
    about: claim
    reason: it says '{}'
    example: Engine 5, PAR 4, hold on.
  hearsay:
    about: claim
    reason: it says '{}'
    example: Engine 5, checked with the office, everyone is accounted for.
  other_people:
    about: claim
    reason: it says '{}'
    example: Engine 5, PAR 4 with the homeowner.
  was_negative:
    about: claim
    reason: it first said that someone was missing
    example: Engine 5, one missing, correction, PAR 4.
  may_be_unaccounted:
    about: claim
    reason: it may be 'unaccounted for'
    example: Engine 5, two and accounted for.
  question:
    about: claim
    garble: true
    reason: it is a question
    example: Command from Engine 5, PAR 4?
    waivable: yes
  verb_first:
    about: claim
    reason: it is a question
    example: Engine 5, is everyone accounted for
  order:
    about: claim
    reason: it sounds like an order
    example: Engine 5, everyone with me.
  wished:
    about: claim
    reason: it may be something that is still to be done
    example: Engine 5, make sure everyone is accounted for.
  unfinished:
    about: claim
    garble: true
    reason: its last words may ask for a reply, or put one off
    example: Engine 5, PAR 4, right.
  trails_off:
    about: claim
    reason: its end may be cut off
    example: Engine 5, PAR 4, and
  unclear_correction:
    about: claim
    reason: the correction is not clear
    example: Engine 5, PAR 4, correction.
  claim_goes_on:
    about: claim
    garble: true
    reason: the sentence goes on
    example: Engine 5, all accounted for is the goal.
  strange_before:
    about: claim
    garble: true
    reason: the words before the PAR are not understood
    example: Engine 5, zero PAR 4.
    waivable: yes
  strange_after:
    about: claim
    garble: true
    reason: the words after the PAR are not understood
    example: Command from Engine 5, PAR 3 zebra.
    waivable: yes
  strange_clause_before:
    about: claim
    garble: true
    reason: the words before the PAR are not understood
    example: Engine 5, nugget, PAR 4.
    waivable: yes
  the_par:
    about: claim
    garble: true
    reason: the words before the PAR are not understood
    example: Engine 5, the PAR 4.
  only_counted:
    about: claim
    garble: true
    reason: it does not say that all is well
    example: Engine 5, all four of us, marooned.
    waivable: yes
  other_subject:
    about: claim
    garble: true
    reason: it may be said of someone else
    example: Engine 5, the bucket has PAR.
  other_object:
    about: claim
    garble: true
    reason: the sentence goes on
    example: Engine 5, we have all four windows open.
    waivable: yes
  rescued_people:
    about: claim
    reason: it may be about people who were rescued
    example: Engine 5, we have everyone off the balcony.
  whose_unsaid:
    about: claim
    garble: true
    reason: it does not say who is accounted for
    example: Engine 5, searched the attic, all accounted for.
    waivable: yes
  bare_count:
    about: claim
    garble: true
    reason: it gives a number, but does not say PAR
    example: Engine 5, I have four.

  # Whether that is the whole crew.
  sound_alike_count:
    about: count
    garble: true
    reason: "'{}' may be the count"
    example: Engine 5, PAR for.
  near_a_count:
    about: count
    garble: true
    reason: "'{}' may be the count"
    example: Rescue 2, we have PAR floor.
  lost_count:
    about: count
    garble: true
    reason: its count may be lost
    example: Engine 5, we have a PAR of floor.
  unclear_count:
    about: count
    garble: true
    reason: the count is not clear
    example: Command from Engine 5, PAR 2500 psi.
  two_counts:
    about: count
    reason: it gives two different counts
    example: Engine 5, PAR 4, three of us.
  stray_number:
    about: count
    garble: true
    reason: it holds a number that may be a count
    example: Engine 5, all accounted for, three.
    waivable: yes
  count_or_floor:
    about: count
    reason: the number after 'PAR on' may be a floor, or the count
    example: Engine 5, we have a PAR on 3.
  odd_count:
    about: count
    reason: the count is not the crew's, and may not be its total
    example: Engine 5, all three of us are fine.
  both:
    about: count
    reason: it says 'both', and the crew is not of two
    example: Engine 5, both accounted for.
  only_the_speaker:
    about: count
    reason: it may be about only the speaker
    example: Engine 5, I am accounted for.
  speaker_alone:
    about: count
    reason: the speaker may be alone
    example: Engine 5, we have PAR, just me.
  team:
    about: count
    reason: it says '{}'
    example: Engine 5, inside team has PAR.
  group_of_crew:
    about: count
    reason: it may be about only part of the crew
    example: Command from Ladder 3, roof team has PAR.
  in_the_bucket:
    about: count
    reason: it may be about only those in the bucket
    example: Tower 16, in the bucket, all accounted for.
  split_no_total:
    about: count
    reason: the crew is split, and no total is given
    example: Engine 5, two inside, we have PAR.
  parts_disagree:
    about: count
    reason: the parts of the crew do not add up to the count
    example: Engine 5, two inside, one outside, PAR 4.
  one_apart:
    about: count
    reason: something is said about one member
    example: Engine 5, PAR 4, one is inside.
  one_member:
    about: count
    reason: it says '{}'
    example: Engine 5, PAR 4, my nozzleman needs a hook.
    waivable: yes
  stranger_named:
    about: count
    garble: true
    reason: it names someone who is not of this crew
    example: Engine 5, PAR 4 with Foster.
  part_named:
    about: count
    reason: it names only part of the crew
    example: Engine 5, Alvarez and Brennan, all accounted for.
    waivable: yes
  member_remark:
    about: count
    garble: true
    reason: something is said about a member
    example: Engine 5, PAR 4, Dawson needs a hook.

  # Whether the rest of it is harmless.
  unknown_word:
    about: rest
    reason: it says '{}', which is not known to be harmless
    example: Engine 5, PAR 4, we are marooned.
    waivable: yes
  state_of_a_thing:
    about: rest
    reason: it says something of the fire or the building that is not known to be good
    example: Engine 5, PAR 4, the fire has the hallway.
  urgent_request:
    about: rest
    reason: it asks for something at once
    example: Engine 5, PAR 4, we need a line now.
  with_bad_news:
    about: rest
    reason: it also holds bad news
    example: Engine 5, PAR 4, we are trapped.
  with_a_concern:
    about: rest
    reason: it may also hold bad news
    example: Engine 5, PAR 4, my driver is down at the hydrant.

  # Which unit is named. The first two examples need a Kenmoor Tower 16 and an Engine 120 as well.
  other_town:
    about: call_sign
    reason: it also says '{}', which may make it another unit
    example: Tower 16, PAR 4, Kenmoor.
  oh_in_number:
    about: call_sign
    reason: "'oh' may or may not be part of the unit's number"
    example: Engine twelve oh, PAR 4.
  to_in_number:
    about: call_sign
    reason: "'to' may or may not be part of the unit's number"
    example: Engine fifty to, PAR 4.
  number_runs_on:
    about: call_sign
    reason: the unit's number runs into the next number
    example: Engine five four members accounted for.
  number_ends_in_count:
    about: call_sign
    reason: the end of the unit's number may be a count
    example: Engine five two members accounted for.
  number_follows:
    about: call_sign
    reason: the unit's number is not clear
    example: Engine 5 B, PAR 4.
  town_follows:
    about: call_sign
    reason: the call sign has more to it
    example: Engine 5 from Millbrook, PAR 4.
  town_before:
    about: call_sign
    reason: the words before the call sign are not understood
    example: Millbrook Engine 5, PAR 4.
  part_follows:
    about: call_sign
    reason: the call sign has more to it
    example: Ladder 3 roof, we have PAR.
  strange_before_call_sign:
    about: call_sign
    reason: the words before the call sign are not understood
    example: Foam Engine 5, PAR 4.
  no_unit:
    about: call_sign
    reason: the unit is not named
    example: PAR 4.
  only_a_number:
    about: call_sign
    reason: only a number names the unit
    example: Fifty-two, PAR 4.
  unclear_negative:
    about: call_sign
    reason: the unit is not clear
    example: We are missing one.
  lists_a_stranger:
    about: call_sign
    reason: it names a unit that is not on the roster
    example: Command from Division 2, PAR with Engine 5 and Engine 99.
  whose_count:
    about: call_sign
    reason: it is not clear whose count this is
    example: Command from Division 2, PAR 4 with Engine 5 and Engine 12.
  loose_list:
    about: call_sign
    reason: it is not clear which units have PAR
    example: Command from Division 2, Engine 5 has PAR, next is Engine 12.
  next_called:
    about: call_sign
    reason: the last unit may only be the next that is called
    example: Command from Division 2, we have PAR, Engine 12.
  more_of_last_unit:
    about: call_sign
    reason: more is said about the last unit
    example: Command from Division 2, PAR with Engine 5 and Engine 12 is coming.

  # Whether that unit is the one speaking. Command's requests and read-backs have the words of a reply.
  said_to_a_crew:
    about: speaker
    reason: it is not clear who is speaking
    example: Engine 12 from Engine 5, we have PAR.
  unclear_call_up:
    about: speaker
    reason: it is not clear who is speaking
    example: Engine 5 of Command, PAR 4.
  go_ahead:
    about: speaker
    reason: it is not clear who is speaking
    example: Engine 5 go ahead, PAR 4.
  only_spoken_of:
    about: speaker
    reason: the unit may only be spoken of
    example: We have PAR, next to Engine 5.
  bare_par:
    about: speaker
    reason: it is not clear who is speaking
    example: Engine 5, PAR.
    waivable: yes
  copies:
    about: speaker
    reason: it sounds like a read-back
    example: Engine 5, I believe we have PAR, thanks.
    waivable: yes
  says_you:
    about: speaker
    reason: it sounds like a read-back
    example: Command from Engine 5, I have you with PAR 4.
  you_for_we:
    about: speaker
    reason: it says 'you'
    example: Command from Engine 5, you have a PAR of 4.
  order_follows:
    about: speaker
    reason: it sounds like a read-back
    example: Engine 5, PAR 4, head to rehab.
  governed_call_sign:
    about: speaker
    reason: it is not clear who is speaking
    example: The Engine 5, PAR 4.
  preamble:
    about: speaker
    reason: it is not clear who is speaking
    example: Very well, Engine 5, PAR 4.
    waivable: yes
  may_be_command:
    about: speaker
    reason: it may be Command
    example: Engine 5, PAR is complete.

  # Whether a crew is out of the building, stood down or merged.
  for_a_person:
    about: leaving
    reason: only a person may merge two crews
    example: Engine 12 is merging with Engine 5.
  hedged_exit:
    about: leaving
    reason: it says '{}'
    example: Engine 5, I believe we are out of the building.
  anothers_exit:
    about: leaving
    reason: it may be said of another unit
    example: Command from Engine 12, Engine 5 is out of the building.
  who_is_out:
    about: leaving
    reason: it does not say who is out
    example: Engine 5, everyone is out of the building.
  speaker_is_out:
    about: leaving
    reason: it may be only the speaker who is out
    example: Engine 5, I am out of the building.
  part_is_out:
    about: leaving
    reason: it may be only a part of the crew that is out
    example: Engine 99, PAR 4, two of us are out of the building.
  part_leaves:
    about: leaving
    reason: it may be only a part of the crew
    example: Engine 5, two of us are in rehab.
  out_of_a_room:
    about: leaving
    reason: it may have left only a part of the building
    example: Engine 5, we have exited the bedroom.
  going_back_in:
    about: leaving
    reason: it may be going back in
    example: Engine 5 is out of the building, heading to the roof.
  still_inside:
    about: leaving
    reason: some of the crew may still be inside
    example: Engine 5 is out of the building, the line is still in.

  # The learned reader's objections.
  sounds_like_request:
    about: reader
    reason: it sounds like a request
    example: Engine 5, make sure everyone is accounted for.
  sounds_like_readback:
    about: reader
    reason: it sounds like a read-back
    example: Very well, Engine 5, PAR 4, head to rehab.
  sounds_like_civilians:
    about: reader
    reason: it may be about civilians
    example: Engine 5, PAR 4 with the homeowner.
  sounds_like_part:
    about: reader
    reason: it may be about only part of the crew
    example: Engine 5, inside team has PAR.
  sounds_like_unsure:
    about: reader
    reason: it sounds unsure
    example: Engine 5, I think we have PAR 4.
  sounds_like_dispatch:
    about: reader
    reason: it sounds like a unit on the way
    example: Engine 5, PAR 4, five minutes out.
  uneasy:
    about: reader
    reason: the rest of it may not be harmless
    example: Engine 5, PAR 4, we are marooned.
  no_report:
    about: reader
    reason: it does not sound like a crew's own report
    example: Engine 5, the bucket has PAR.
  no_release:
    about: reader
    reason: it does not sound as if the unit leaves the incident
    example: Engine 5, the saw is jammed, we are returning to service.
  no_exit:
    about: reader
    reason: it does not sound as if the crew is out
    example: Engine 5, we are out on the hydrant line.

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
  hedge_in_a_part:
    about: context
    reason: it answers for several crews, and is unsure of one
    example: '"We have PAR, and 31 has all four, I think", from Engine 5.'
  only_its_turn:
    about: context
    reason: only its turn on the air says whose reply it is
    example: A reply with no name and no radio ID follows a call to Engine 5.
  no_reply_here:
    about: context
    reason: it does not sound like a reply at this point in the talk
    example: The words "all three" follow a question about the windows.
  no_claim:
    about: context
    reason: it sounds like a reply, but does not say that all are accounted for
    example: A crew that is called for its PAR says "we're fine".
  unchecked_sound:
    about: context
    reason: the words of the reply were not checked by both ears
    example: A crew that is called for its PAR is heard to say only "three".
