# The classes of words that the grammar's checks ask about. Each is in the spelling of names.yaml, with | between its
# entries; @unit, @member, @place and the like stand for any one of those things.
# A department's own file cannot change these, as a word in the wrong class could confirm a crew.

# Where a call sign starts and ends
before_a_call_sign: from|to|is|command  # a number starts a call sign after one of these: "from seven truck"
after_a_call_sign: to|from|has|have|is|par|we|i|with|here|copies|command|on|all|mayday  # and ends one before these
starts_a_reply: par|has|his|is|have|we|i
after_a_count: members|personnel|firefighters|guys|men|of|for  # the number before one of these counts people
after_a_town: |  # a town's name before one of these is no part of a call sign
  command|dispatch|street|road|avenue|drive|lane|boulevard

# "Were" for "we're"
no_subject: |  # none of these is the subject of "were"
  @command|but|chief|yeah|ok
ends_a_reply: |
  @air|for|par|and|@corner|@division|@division_letter|@letter_side|@place

# Who is speaking
second_speaks: from|this is|it is|from the|this is the  # between two names
first_speaks: to|calling|to the|back to
sounds_like_to: two|too|of|for
noises: yeah|ok|main  # between two names, these say nothing
command_does: |  # "Command copies"
  copies|received|receives|has|is|shows|needs|understands|acknowledges|here|to|calling|wants
after_a_task_name: to|from|has|is|i|we|par  # "Attack has PAR"
first_person_plural: we|us|my|our|mine
in_a_favour: we|us|someone|send|bring  # a question with one of these is one that a crew asks
reads_back_a_unit: have|show|showing|got  # "I show Engine 5"
posts_in_short: alpha|bravo|charlie|delta|interior|battalion|chief|control  # "Charlie from Engine 5"
all_of_a_unit: everyone|all|all members|all personnel|the crew|the whole crew  # "all of Engine 5"
whole_of: all|both|everyone|members|personnel|crew  # "all members of 35"
only_some: most|some|part|several|few|couple  # "accounted for most"
part_of_a_rig: nozzle|bucket|basket|tip|pump|driver|officer  # "Engine 5's nozzle"
may_quote_a_unit: have|got|show|see|like|that|is|has  # "looks like Engine 5"
crews_voice: we|us|my|our|me|mine|myself|chief|sorry|counted  # no read-back has these
governs_a_unit: the|for|to|with|on|at|of|in|up|over|i|we|are|is|calling  # all that may be left of a misheard read-back
tells_a_crew: head|continue|keep|stay|take|come|move  # after a claim, these make it a read-back and an order
speaks_of_a_par: |  # before a bare "PAR", in its clause
  for|to|help|helping|starting|proceeding|continuing|coming|come|report|meet|after|command|@command|post
in_a_crews_news: fire|primary|secondary|search|attic
answers_a_call: here|affirmative|reporting in|everyone is fine|everyone is ok  # "Engine 5 here, PAR"
before_a_bare_number: |
  @command|from|this|is|it|yeah|ok|and
in_a_list_of_units: and|with|for|on|of|both|all
of_the_whole_unit: reports|crew|company  # "Engine 5 crew" is no part of Engine 5
names_no_part: |  # nor is "Engine 5 out front"
  in|on|at|out|has|have|made|came|found|took|safe|fine|doing|same|clear of|down off|down from|back at|back on|back in
  light smoke|moderate smoke|heavy smoke|good smoke|light fire|moderate fire|heavy fire|good fire|light water|moderate water|heavy water|good water
duties: rehab|staging
no_part_of_a_crew: fire|smoke|water|air|bottles|heads|primary|secondary  # "Engine 5 fire is out"

# Where a clause starts and ends, when no pause was heard
speaker: we|i
starts_a_clause: |  # none can be part of a call sign, or what a claim counts
  we|i|me|my|our|both|all|everyone|nobody|no|nothing|that|it|there|just|still|got|need|could|can|please|now|yeah|yes
  ok|sorry|chief|off|when|want|by
ends_a_clause: |
  myself|everyone|here|together|chief|sir|ok|fine|good|safe|healthy|uninjured|unhurt|present|intact|knocked|spot|place
before_a_last_me: with|of|beside|and  # "with me" ends a clause, and "send me" does not
conjunctions: and|but|so
starts_a_dependent_clause: if|when|once|until|or

# Claims of PAR
subjects: we|i|my|our|all|everyone  # a claim that starts with one is a sentence of its own
says_whose_par: |  # with none of these, "all accounted for" may be said of anyone
  par|us|my|mine|our|crew|company|member|members|firefighters|personnel|hands|roll|@member|@unit
crew_people: us|me|myself|crew|members|firefighters|personnel|guys|men|bodies|souls|heads
well: safe|ok|fine|good|alright|together|present|intact|here|unhurt|uninjured|accounted|complete|whole
well_alone: fine|good|ok|here|present
counts_people: everyone|nobody|count|total
before_all_of_a_crew: with|out|outside|@member  # "out with all four"
after_all_of_a_crew: we|on|@unit|@place|@command
before_well: all|are|is|and|both|everyone|right|still|us
wishes: |  # just before a claim, these make it an order: "check that everyone is accounted for"
  check|checking|confirm|confirming|verify|verifying|make|making|get|getting|keep|keeping|need|needs|want|like|see
  send|requesting|request|advise|report|ensure
unfinished: right|clear|checking  # as all that follows a claim, these ask for a reply or put one off
ranks: officer|captain|lieutenant
asks_for_something: could|would|do|what|where
of_other_people: people|them|apartment|house|office|store|warehouse|found|checked|confirms
looks_for_people: search|searched|searching|primary|secondary|evacuated|evacuating|evacuation
claim_verbs: has|have|is|are|got|reports|reporting|showing|does|still
between_subject_and_verb: also|now|here|currently|crew|company|and|officer|captain|lieutenant|all|is|@member
prepositions: on|in|at|as|with|from|by|off
after_a_whole_claim: and|we|i|here|right|over|now|so|@command|@unit

# Counts
beside_the_speaker: me|myself|right|next|beside|have|got|both  # all that may be said of a named member
aloft: bucket|basket|platform  # it seldom holds a whole crew
whole: whole|entire|full
measures: feet|line|length|inch|pounds|gallons|story|percent|degrees  # a number before one of these counts no people
distances: houses|doors|blocks
before_a_room_number: in|apartment|room|suite|unit  # "in 304"
alone: by myself|just myself|just me|am solo|my own
after_par_with: all|everyone|both|my|our|good|plenty|@unit|@member|@air  # no count is lost in "PAR with everyone"
leads_on: the|an|and|of|with|at|to|my|our  # no sentence ends in one; "in" and "on" may, as in "going in"

# A crew that is counted in parts: "three inside, engineer's at the panel"
drivers: driver|engineer|operator|chauffeur
before_a_part: and|plus|with|have|has|got|par|of|is|are|all|still|same|@unit
opens_a_part: the|a|my|our|all|pump|just|same
within_a_part: of|us|mine|members|guys|men|firefighters|personnel|others|more|is|are|right|still
starts_a_place: |
  in|on|at|up|down|out|inside|outside|interior|here|upstairs|downstairs|with|aboard|by
ends_a_place: |
  in|up|down|out|inside|outside|interior|here|upstairs|downstairs|top|kitchen|hall|line|nozzle|door|ladder|bedroom|pump
out_of_doors: out|outside  # a driver who is there is apart from the working crew
after_a_part: and|plus|too|also|now|par|all|accounted|total|we|@place
at_the: at the|on the|with the|by the|in the|running the|working the
rig: pump|panel|rig|truck|engine|wagon|apparatus|pumper|tanker|hydrant|plug|turntable|pedestal|table|aerial|ground|cab|tank
medical_care: ambulance|medic|medics|bus|cot|stretcher|hospital
pump: pump|panel|pumping
including: counting|including|includes|included|count
works_the_rig: pumping|drafting

# Short names: "41 has a PAR", "Rescue's PAR", "Fire Attack has four"
before_a_short_name: and|then|so|now|yeah|yes|ok|oh|sorry|chief|command|the|this|is|from
starts_a_claim: par|a|all|accounted|everyone|both|got|still  # a type or a role is a name only before "is" or "has" and one of these
ladder_types: ladder|truck|tower|quint
roles: |
  fire attack|attack|interior|search|vent|ventilation|roof|backup|rit|ric|fast|lobby|water supply|exposure|salvage|overhaul

# The rest of a reply
state_verbs: is|are|has|have|came|took|got
before_a_state: all|now|pretty|much|just|been|very|nice|and|getting|looking|about|still|well|mostly
determiners: the|a|an|some|our|my
requests: need|needs|get|send|bring|want

# Someone missing
of_a_member: par|crew|firefighter|firefighters|fireman|firemen|member|members|my|our|mine|ours|us|minus|@member
after_a_person: |  # "lost one in the attic", and not "lost one glove"
  and|in|on|at|of|last|since|from|somewhere|inside|right|now|we|i|he|she|par
not_asking: i repeat|i say|this is|it is  # "I repeat, PAR 4" holds the words of "repeat PAR"
searches: search|primary|secondary|extension  # "primary negative" is no negative PAR
anyone: someone|person|people|he|she|him|her|them

# Orders, and coming and going
starts_own_news: |  # after a call sign, these start no order
  is|are|we|has|will|assuming|taking|establishing|returning|clear|clearing|leaving
not_yet: |  # what follows one of these has not happened
  no|not|never|if|when|once|until|before|after|will|should|may|might|could|would|need|want|ready
conditions: if|when|once|until|after|unless|soon
itself: |  # all that may stand between a call sign and what a crew says of itself
  we|i|you|my|our|us|all|of|the|crew|company|whole|entire|members|guys|firefighters|personnel|everyone|both|are|am|is
  have|has|will|be|now|just|and|also|back|safely|go|ahead|can|going|heading|headed|to|with
sent: your|take|report|come|head|send|need|want|please  # and what more may, in an order
before_staging: level|one|two|at|on|scene|location|arriving|arrived  # what more may, of a crew that stages
after_staging: |
  north|south|east|west|at|on|in|by|behind|near|out|outside|here|there|for|and|with|now|level|one|two|half|short|over|@place
staff_roles: operations|ops|safety
one_part_of_a_fire: room|rooms|bedroom|kitchen|here|floor|side|end|exposure|my|our|apartment|unit
a_whole_crew: we|my|our|us|crew|company|members|firefighters|personnel
still_in: still|but|minute|minutes|seconds|behind
indoors: roof|basement|cellar|attic|cockloft|stairwell|stairs|floor|topside
way_out: |  # all that may follow "has exited" or "came out on", besides a place
  the|a|on|at|by|through|via|from|to|of|in|and|with|different|another|other|same|front|rear|back|side|door|exit
  building|structure|house|street|sidewalk|lawn|yard|driveway|now|safely|we|are|is|heading|going|for|air|bottles|rehab
  all|@command|@member|@corner|@division|@division_letter|@letter_side|@place

# Bad news
orders_out: evacuate|abandon|withdraw|evacuation
said_of_anything: collapsed|collapsing|flooded|flashed|blew  # "the runner collapsed"
lone_cries: help|trapped|pinned  # a call for help, if nothing else is said
plans: if|unless|once|when|otherwise|or  # with one of these, "we're going defensive" is only a plan
premises: building|structure|house|roof|interior|zone|area  # to evacuate any other place is most often to move civilians
urgent: now|immediately|everyone|@everyone|emergency|urgent|defensive
before_own_news: we|i|will|have|got|getting|counted  # "we have everybody out" is no order

# Whose a mayday is
sends: send|need|want|get|deploy|deploying|activate|activating|sending|have|give|tell|bring
before_the_caller: from|for|on|with|of  # "a mayday from Ladder 7"
after_the_caller: |
  @member|firefighter|member|on|in|at|the|@corner|@division|@division_letter|@letter_side|@place
near_a_unit: |  # "I was behind Ladder 7"
  saw|seen|see|behind|near|above|below|under|following|followed|find|found|hear|raise|reach|by|to
left_behind: was|were|in|up|separated|contact|away|off|working  # "I was with Ladder 7"
own_plea: me|us|help
governs_nothing: mayday|help|yeah|ok|oh|god|please|unit|again|@command|@dispatch|@unit|@member
introductions: this is|unit is|name is|we are|i am|mayday from
titles: firefighter|captain|lieutenant
of_a_unit: with|from|of|on|off
starts_a_predicate: is|are|has|have|was|were|just|went|fell|got|crew|guys|members|that
of_oneself: i|me|my|we|us|our|this
of_a_witness: they|them|their|saw|watched|found
of_anothers_call: someone|they|he|she|who|hear|heard|hearing
declares: calling|declaring|transmitting|declare|call|transmit
has_one: have|has|got|with  # "we have a mayday"
