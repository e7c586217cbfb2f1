# PARs: asking, answering and repeating. A phrase that lies inside a longer one does not count,
# so "not accounted for" hides "accounted for", and "do you have PAR" hides "have PAR".

words:
  crew: |
    members|personnel|firefighters|people|guys|men|crew members|bodies|souls
    member|firefighter|man|guy|person|crew member
  seat: |
    driver|engineer|operator|pump operator|chauffeur|officer|captain|lieutenant|partner|probie|rookie
    nozzleman|nozzle man|irons man|irons|can man|roof man|backup man|tillerman|ov|o v|hydrant man
  person: <crew>|<seat>|{member}
  we_have: |
    (i|we) (have|have got|got)
    has|have|has got|is got|got|reports|reporting|reporting a|showing|with|we are|i am|is|are|we are at|we do have|we still have
  all_of_us: |
    all|everyone|we are all|all of us|all hands
    all [of] [my|our|the] (<crew>|crew)|[my|our|the] [whole|entire|full] (crew|company|team)
  safe: |
    accounted for
    [present and|here and|out and|safe and|together and|intact and] accounted [for]
  roll: par|par|roll call|par check|par report|par count|head count|roll call by name
  hesitation: uh|um|uhh|umm|ah|er
  civilian: |
    occupant|occupants|resident|residents|civilian|civilians|victim|victims|patient|patients|homeowner|owner|tenant|tenants
    family|kids|child|children|employees|employee|workers|students|guests|staff|dog|dogs|cat|pets|neighbor|neighbors|woman|mother
  gear: tools|tool|equipment|hose|saw|radio|radios|ladders|stairs|steps|cap|keys|tags|bottles|camera|section|length|lengths|feet

rules:
  par_count:
    say: |
      [<we_have>] [a|our|my] [full|good] par [count] [of|with|is|at|times|x|equals|is at|is good with|for] [all] {count} [<crew>]
      [<we_have>] [a] par [of|with|is] {count} (of|out of|for) {crew_size}
      [<we_have>] [all] {count} [<crew>|of us|of my <crew>] [are|is] [all] <safe>
      [<we_have>] {count} (of|out of|for) {crew_size} [<crew>] [are] (<safe>|present|here)
      [<we_have>] all {count} [<crew>|of us|of my <crew>] [are] (here|present|with me|together|safe)|{count} (for|of|out of) {crew_size} par
      [<we_have>] {count} (for|on) [a|the|our] par|crew of {count} [is] (intact|together|<safe>) [and safe]|[i|we] (can account for|(have|has) {command} (of|for|on)) [all] {count} [<crew>]|(i|we) (have|have got|got) {count} (of|out of) {crew_size}|head count [is|of] {count}
    examples: |
      Engine 5, PAR 4.
      Engine 5, PAR 3 of 4.
      Truck 7 to Command, all four members accounted for.
      Engine 5, three out of four accounted for.
      Engine 5, I have all four with me.
      Engine 5, four for the PAR.
    counter_examples: Engine 5, PAR, Division 2.
  par_whole:
    say: |
      <we_have> [a|our] [full|good|complete|positive] par
      [a] (full|good|positive) par|par is (good|confirmed|all good)|par (good|confirmed|affirmative)
      [<we_have>] <all_of_us> [is|are] [all] <safe>|(we are|is|are) [all] <safe>
      [my|our|the] crew [is] (intact|all here|all together)|<all_of_us> [is|are] (here|present|with me)|(i|we) (can account for|(have|have got|got) eyes on) <all_of_us>
    examples: |
      Command, E-15 is PAR.
      Engine 5, PAR is good.
      Tower 12, all accounted for.
      Engine 5, crew intact.
    counter_examples: Engine 5, not all accounted for.
  par_word:
    say: par|accounted for|roll call
    examples: Command to Rescue 1, PAR.
    counter_examples: Engine 5, part of the porch is burning.
  head_count:
    say: |
      {count} (<crew>|of us) [total]|{count} [in] total|total [of] {count}|crew of {count}|times {count}
      (i|we) (have|have got|got|count) [only|all] {count} [<crew>]|only [have] {count} [<crew>]|with {count} [<crew>]|all {count} [of us]
    examples: |
      Engine 2 is PAR, three total.
      Squad 3 does not have PAR, I've got three.
    counter_examples: Engine 5, PAR 4.
  crew_part:
    say: |
      [i have|we have|with] {count} [<crew>|of us] [are|is] (inside|interior|in|outside|exterior|out|on|at|searching|working|pumping|venting|[on|in] [the] {place})
      [my|the|our] <seat> [is] (outside|out|at|on|with|pumping)
    examples: |
      Rescue 1 has PAR 5, three searching and two on the door.
      Engine 5, three inside, driver outside, PAR.
    counter_examples: Engine 5, PAR 4.
  missing:
    say: |
      (negative|no|not|incomplete|short|bad|failed) [on] [a|the|that|our|at] [full|complete] par|par [is] (negative|incomplete|short|not complete|not good|no good)
      (not|never|no longer) (have|got|get|give you|make|confirm|at) [a|our] [full|complete|good] par|unable to (give|get|confirm|complete) [you] [a] par
      minus [{number}|<person>|a <person>|my <person>]
      [{number}|<person>] [is|are] (unaccounted|not [yet|been|all] accounted) [for]|not <all_of_us> [is|are] (<safe>|here|out|with me)|not all (out|here)|crew is not intact
      (can not|could not|unable to) (account for|find|locate|reach|raise|contact|see) [my|our|the|a|one of my|firefighter] (<person>|him|her|them|{number}|everyone|{unit}|crew)
      (missing|lost|short|down) [a|my|our|the|one of my|{number}] (<person>|someone)|(missing|short|lost|are down|am down) {number}
      (<person>|someone|{number}|{unit}|crew) [is|are|has gone|went] [still] (missing|lost|short|not with (me|us)|(did|has) not (come|make it) out|not answering)
      (<safe>|par|out|here) (except|but|apart from|other than|besides) [for] [my|the|our|firefighter] ({number}|<person>|{word})|<safe> [and] {number} [is|are] not
      one of (mine|ours|us) is (gone|missing|lost)|(am|are) {number} (light|short|shy)|(i am|we are) short|whereabouts [are|is] unknown|have not (seen|heard from) (my|our) <person>
      {word} [is|went] missing|(i am|we are) missing [firefighter] {word}|can not (find|locate|raise|account for) [firefighter] {word}
      (lost|no) (contact with|track of|sight of|sign of) [my|our|the|a|one of my] (<person>|{number}|him|her)|separated from [my|our|the] (<person>|crew|us|me)|(i|we) only (have|have got|got|count) {count} [<crew>|of us]
      (do not know|not sure|no idea) where [my|our|the] [other] (<person>|he|she|one|{ordinal} [<person>]) (is|went|are)|(do|does) not have (eyes on|contact with) [my|our|the|one of my] <person>|(do|does) not have (everyone|my <person>|all my <crew>|a full crew)
    examples: |
      Engine 5, negative PAR.
      Squad 3 does not have PAR.
      Ladder 7, on that PAR we are minus 2.
      Rescue 1, two members unaccounted for.
      Medic 9, I can't account for my partner.
      Engine 5, we're missing one.
      Engine 5, Brennan is missing.
      Engine 5, all accounted for except one.
      Engine 5, one of mine is gone.
      Engine 12, Kowalski is missing.
      Engine 5, I lost contact with my nozzleman.
      Engine 2, I don't know where my nozzleman is.
    counter_examples: |
      Squad 3, all accounted for, nobody missing.
      Engine 2, we're short on hose.
  not_missing:
    unbroken: yes  # "No, one missing" is not "no one missing"
    say: |
      (nobody|no one|none|no <crew>|zero) [is|are] (missing|unaccounted [for]|lost|hurt|injured|down|trapped)|not missing (anyone|any <crew>)
      no (injuries|needs|problems|issues|change|changes|fire|smoke|heat|extension|victims|emergency)|nothing (found|needed|further|showing)
      (missing|short|lost|are down) {number} (<gear>|hundred|minutes|doors)|minus {number} (degrees|out)|(i am|we are) short (on|of|a <gear>|{number} <gear>)|(below|up to|sub) par|[that is|is] par for the course|(the|a) {word} [is] missing
    examples: |
      Squad 3, all accounted for, nobody missing.
      Squad 3, PAR 4, no needs.
      Engine 2, we're short two lengths.
    counter_examples: Engine 5, no, one missing.
  not_crew:
    say: <civilian>|<gear> [is|are] [all] (<safe>|missing|unaccounted [for])|(everyone|people) ((from|in) the (house|home|building|apartment)|who (lives|live|works|work))|manager|teacher|mom|dad|parents|superintendent|caller
    examples: Rescue 1, all four occupants are out and accounted for.
    counter_examples: Rescue 1, all five accounted for.
  par_announce:
    say: |
      (stand by|prepare|get ready|be ready|time) for [a|an|the|your|our] [emergency|{number} minute|another] <roll>
      (conducting|starting|beginning|initiating|doing|calling|calling for|running|taking|conduct|start|begin|initiate|do|run) [a|an|the|another] [emergency|{number} minute] <roll>
      (this is|commencing) [a|an|your] [emergency|{number} minute] <roll>|emergency <roll>|<roll> (to follow|for {everyone}|of {everyone})
    examples: |
      All companies from Command, stand by for a PAR.
      This is a priority message, we are conducting a PAR.
      All units, emergency roll call.
    counter_examples: Engine 5, PAR 4.
  par_ask:
    say: |
      (give me|give us|get me|send me|need|want|request|requesting|go ahead with|go with|report|how about|waiting on|waiting for|calling {unit} for|for) (a|an|your|another) <roll>
      [what is] your (<roll>|status|count)|requesting <roll>|(need|want|requesting|request) [a] <roll> (from|on|of) {everyone}|par (check|report|please)|(say again|repeat) [your] par
      (do you|did you|does {unit}|do we|can i|can you|could i|you) (have|get|got|give me|confirm) [a] [full] par|are you par|is {unit} par
      (confirm|verify|was that|is that|did you say|do you have) ([you have|your|a] par [of|with] [{count}]|[that] <all_of_us> [is|are] <safe>)|you are (next|up) for [a|your] par
      (are|is|do you have) (all [of] your <crew>|your [whole] crew|you all|you|everyone) (<safe>|out|with you|intact)|do you have (everyone|all [of] your <crew>|your [whole] crew)
      (are you|is anyone|anyone|is someone) missing [anyone|someone|a <person>]|how many [<crew>] (do you have|are with you)|account for your (<crew>|crew)
    examples: |
      Command to Engine 5, give me a PAR.
      Engine 5 from Command, your PAR?
      command to engine two do you have par
      Engine 5, confirm PAR 4?
      Command to Rescue 1, are all your people accounted for?
      Engine 5, are you missing anyone?
    counter_examples: Engine 5, PAR 4.
  par_wait:
    say: |
      (working on|getting|checking|checking on|hold|hold on|wait|stand by on|stand by one for|wait one for|wait one on|(minute|second|moment|sec) (on|for)) [a|the|that|our|your|my] <roll>
      (will|going to|trying to) (have|get|give) [you] [a|the|that|our|your] par|par (in progress|pending|coming|is coming|to follow|in (a|{number}) (minute|minutes|second|seconds))|(back to you|hold off) (with|on) [that|the|a|our] par|no par yet
      stand by|wait [one]|let me|hold on|hang on|[still|am|are] counting|recount|give me a (minute|second|moment)
    examples: |
      Ladder 7 to Command, give me a minute on that PAR.
      Engine 5, we'll have a PAR in a second.
      Engine 5, stand by.
    counter_examples: Engine 5, PAR 4.
  par_done:
    say: |
      <roll> [is|has been] [now] (complete|completed|finished|done|over|concluded)|(completed|finished|concludes|end of) [the|our|a] <roll>
      {everyone} ([are] <safe>|(are|have|has) [a] par)|(have|has|got|full) [a] par (on|from|for) {everyone}
    examples: |
      Dispatch from Command, PAR is complete.
      Dispatch from Command, all companies are accounted for.
    counter_examples: Engine 5, PAR 4.
  copy:
    say: |
      copy [that]|copies|copied|received|receives|roger [that]|understood|understand|understands|ten four|acknowledged|acknowledges|thank you|thanks|got it|reading back|read back|very good|noted
      (i|we|{command}) (have|has|have got|got|show|shows|am showing|read|heard) you [at|with|as|down for]|got you|showing you|show you|you (have|are) [a] par [of|with] [{count}]
    examples: |
      Command copies Engine 5, PAR 4.
      Squad 3, Command, I have you PAR with four.
    counter_examples: Engine 5, PAR 4.
  responding:
    say: responding|en route|on the way|on our way|buckled|leaving (quarters|the station)|in service|available|in quarters|staffed|staffing
    examples: Engine 5 responding, PAR 4.
    counter_examples: Engine 5 on scene, PAR 4.
  correction:
    say: correction [on|to] [my last|that]|make that|i mean|check that|sorry|actually|rather|no wait|strike that|scratch that
    examples: Engine 5, PAR 3, correction, PAR 4.
    counter_examples: Engine 5, PAR 4.
  disregard:
    say: (disregard|ignore|belay|retract) [that|my last|the last|my|our|the] [par]|(cancel|scratch) (that|my last|my|our|the) par|cancel (that|my last)
    examples: Engine 5, PAR 4, disregard.
    counter_examples: Engine 5, PAR 4.
  present:
    say: "{member} [is|are] (here|present|with me|<safe>|ok)|(i have|we have|with me are|with me) {member}"
    examples: Engine 5, Alvarez here.
    counter_examples: Engine 5, where is Alvarez?
  doubt:  # a reply that holds one of these words, outside any longer phrase, is not sure
    say: |
      no|not|never|negative|nobody|none|without|except|but|only|almost|nearly|about|besides|other than|apart from|less|short|missing|lost|gone|unable|partial|left behind|still inside|still in there|looking for
      if|when|once|until|unless|think|believe|guess|hope|assume|should|maybe|probably|possibly|might|may|could|would|will|unsure|unknown|unconfirmed|likely|supposed|pretty sure|or|else|rest|half|other|waiting|still
      was|were|had|earlier|last|before|previous|ago|said|says|told|tells|heard|test|testing|drill|example|say|you|your|they|their|did|do|does|what|who|where|how|why|break|hurt|injured|help
    examples: |
      Engine 5, PAR 4, except the driver.
      Engine 5, I think we have PAR.
      Engine 5 had PAR earlier.
    counter_examples: Engine 5, PAR 4, no injuries.
  someone:  # so is a reply that says more about one person
    say: <seat>|he|she|him|her|someone|member|firefighter|guy|man
    examples: Engine 5, PAR 4, my nozzleman went back for a hook.
    counter_examples: Engine 5, PAR 4, my driver is at the pump.
  filler:  # words that may stand beside a reply and change nothing
    say: |
      yeah|yes|yep|ok|sir|ma'am|chief|cap|firefighter {member}|affirmative|affirm|alright|all right|so|well|and|here|over|k|go ahead|be advised|also|now|currently|again
      at this time|right now|this is|it is|that is|we are|i am|is|are|we|i|to|from|calling|on|in|at|the|a|of|with|up|all good|we are good|good|all ok|together|located|for|answering|has evacuated|have evacuated|(standing by|in place) [as <rit>]|(the|a) (two and a half|inch and a half|inch and three quarter) [inch] [line]
    examples: |
      Yeah, Engine 51, PAR with 4.
      Engine 5, PAR 4 at this time.
    counter_examples: Engine 5, PAR 4.
  whereabouts:
    say: inside|outside|interior|exterior|out front|out back|in the rear|at the (rig|truck|engine|pump|panel|door|hydrant)
    examples: Engine 5, PAR 4, out front.
    counter_examples: Engine 5, PAR 4.
