# PARs: asking, answering and repeating. A phrase that lies inside a longer one does not count,
# so "not accounted for" hides "accounted for", and "do you have PAR" hides "have PAR".

words:
  crew: |
    members|personnel|firefighters|people|guys|men|crew members|bodies|souls
    member|firefighter|man|guy|person|crew member
  seat: |
    driver|engineer|operator|pump operator|chauffeur|officer|captain|lieutenant|partner|probie|rookie
    nozzleman|nozzle man|probationary firefighter|irons man|irons|can man|roof man|backup man|tillerman|ov|o v|hydrant man
  person: <crew>|<seat>|{member}
  we_have: |
    (i|we) (have|have got|got)
    has|have|has got|got|reports|reporting|reporting a|showing|with|we are|i am|is|are|we are at|we do have|we still have
    (i am|we are|is) (showing|reporting|at)|(we|i) (show|report|still have|do have)|does have|still has|confirms|(we are|is) still
    [is|my|our] (crew|company) (has|is)|advising|remains|checks in [with]|(also|definitely|likewise) (has|is)|we do indeed have
  all_of_us: |
    all|everyone|we are all|all of us|all hands|personnel|members|[one|a] hundred percent|every [single|last] one of (my|our) <crew>
    (every|each) (member|firefighter|man|one of us)|all [of] [my|our|the] (<crew>|crew)|[my|our|the] [whole|entire|full] (crew|company|team)
    (my|our) <crew>|all [of] (mine|ours)|all my (folks|boys)|every [single|last] one of (us|mine)|[my|our|the] whole (gang|bunch)|(everyone|all members) (on|from) {unit}|(everyone|all members) (on|in|from) (my|our) (crew|company)
  my_whole_crew: |
    all [of] (my|our) (<crew>|crew|boys)|all [of] (mine|ours)|(my|our|the|a) (whole|entire|full) (crew|company|gang|bunch|team)|all (members|personnel)|every one of (mine|ours)|a full head count
  with_me: here|present|[right] (with|beside|next to|in front of) me|together|right here|[right] here with me|in sight|present and correct|[here|present] and (safe|ok|together|good|doing fine)|together and (safe|ok|good)
  safe: |
    accounted for
    [present and|here and|out and|safe and|together and|intact and|ok and|good and|outside and|fully|safely] accounted [for]
  unhurt: safe|ok|good|fine|all right|alright|safe and sound
  roll: par|par|roll call|par check|par report|par count|head count|roll call by name
  hesitation: uh|um|uhh|umm|ah|er
  civilian: |
    occupant|occupants|resident|residents|civilian|civilians|victim|victims|patient|patients|homeowner|owner|tenant|tenants
    family|kids|child|children|employees|employee|workers|students|guests|staff|dog|dogs|cat|pets|neighbor|neighbors|woman|mother
    customers|passengers|bystanders|visitors|homeowners|owners|families|wife|husband|baby|lady|male|female|animals|horses|public
  gear: tools|tool|equipment|hose|saw|radio|radios|ladders|stairs|steps|cap|keys|tags|bottles|camera|section|length|lengths|feet

rules:
  par_count:
    say: |
      [<we_have>] [a|our|my] [full|good|complete|solid] par [count] [of|with|is|at|times|x|equals|is at|is good with|for] [all] {count} [<crew>|of us]
      [<we_have>] [a] par [of|with|is] {count} (of|out of|for) {crew_size}|(i|we) [have] [only] (have|got) {count} of (my|our) {crew_size}
      [<we_have>] [all] {count} [<crew>|of us|of my <crew>|head] [are|is] [all|both] <safe>
      [<we_have>] {count} (of|out of|for) {crew_size} [<crew>] [are] (<safe>|present|here)
      ((i|we) (have|have got|got)|has|got) all {count} [of us|of (my|our) <crew>|of mine|<crew>]|[<we_have>] [a|my|our] full crew of {count}|all {count} [<crew>|of us] (have|are) par
      [<we_have>] all {count} [<crew>|of us|of my <crew>] [are] (<with_me>|safe)|{count} (for|of|out of) {crew_size} par
      [<we_have>] {count} (for|on) [a|the|our] par|crew of {count} [is] (intact|together|<safe>) [and safe]|[i|we] (can account for|(have|has) {command} (of|for|on)) [all] {count} [<crew>]|((i|we) (have|have got|got)|has|got) {count} (of|out of) {crew_size}|head count [is|of] {count}
      (all|the) {count} (<crew>|of us|of (my|our) <crew>) [are] [all] [standing] (<with_me>|<unhurt>)|all {count} of us are (out|outside)|count is {count} (all|everyone is|we are all) <unhurt>
      [<we_have>] [a] (full|complete) (crew|complement) [of|with] [all] {count} [<crew>]|[(i|we) (have|have got|got)] [a] (good|full) (count|head count) [of] {count}|with all {count} (members|personnel|firefighters|of us)
      that is all {count} [of us]|(i|we) (have|have got|got) ((my|our)|(eyes|[a] visual) on all) {count} [<crew>]|{count} <crew> par|[is] {count} strong [and] [all] <safe>
    examples: |
      Engine 5, PAR 4.
      Engine 5, PAR 3 of 4.
      Truck 7 to Command, all four members accounted for.
      Engine 5, three out of four accounted for.
      Engine 5, I have all four of my people.
      Engine 5, I have all four with me.
      Engine 5, four for the PAR.
      Engine 5, all four of us are fine.
      Engine 5, full complement, four.
      Engine 5, that's all four of us.
    counter_examples: Engine 5, PAR, Division 2.
  par_whole:
    say: |
      <we_have> [a|our] [full|good|complete|positive|solid|[a|one] hundred percent] par|(<my_whole_crew>|all of us) (is|are|has|have) par
      both (have|are) [a] par|[a] (full|good|positive|complete) par|[my|our] par is (good|confirmed|all good)|par (good|confirmed|affirmative|checks out)
      [<we_have>] <all_of_us> [is|are] [all] <safe>|(we are|is|are) [all|both] <safe>|(both|fully) <safe>
      [my|our|the] crew [is] (intact|all here|all together)|<all_of_us> [is|are] [all] <with_me>|(i|we) (can account for|(have|have got|got) (eyes|[a] visual) on) <all_of_us>
      ((i|we) (have|have got|got)|has|have|got) (<my_whole_crew>|everyone) [<with_me>]|[my|our|the] (crew|company) is (complete|whole|intact)|that is (everyone|all of us|<my_whole_crew>)
      that is [a] par|still par|(is|we are) (intact|whole)|[my|our|the] (crew|company) [is] [all] <safe>|(<my_whole_crew>|all of us) [is|are] <unhurt>
      (is good|we are good|affirmative|affirm|that is a yes) (on|for) (the|that|your) par|(i|we) (have|have got|got) (hands|a hand) on <my_whole_crew>
      ((i|we) have|has) [full] {command} (of|for|on) (<my_whole_crew>|everyone)|(all members|all personnel|all of us) [are] out and (safe|ok)
    examples: |
      Command, E-15 is PAR.
      Engine 5, PAR is good.
      Division 2 to Command, Engine 5 and Ladder 7 both have a PAR.
      Tower 12, all accounted for.
      Engine 5, crew intact.
      Engine 5, I have all my people.
      Engine 5 is intact.
      Engine 5, we're good on the PAR.
      Engine 5, we have accountability on all our members.
    counter_examples: Engine 5, not all accounted for.
  count_of_count:  # it claims PAR if the two are equal
    unbroken: yes
    say: "{count} (of|out of|for) {crew_size}"
    examples: Engine 5, four of four.
    counter_examples: Engine 5, all four of us.
  par_word:
    say: par|accounted for|roll call
    examples: Command to Rescue 1, PAR.
    counter_examples: Engine 5, part of the porch is burning.
  head_count:
    say: |
      {count} (<crew>|of us) [total]|{count} [in] total|total [of] {count}|crew of {count}|times {count}
      ((i|we) (have|have got|got|count)|has) [only|all] {count} [<crew>]|only [have] {count} [<crew>]|with {count} [<crew>]|all {count} [of us|of (my|our) <crew>|of mine]|{count} heads|counted {count}|count (is|of) {count}
      (me|myself) (and|plus) [my] {others} [others|<crew>]|{others} [<crew>] (and|plus) (me|myself)|(officer|captain|lieutenant|boss) (and|plus) {others} [<crew>]
    examples: |
      Engine 5 is PAR, me and three others.
      Engine 2 is PAR, three total.
      Squad 3 does not have PAR, I've got three.
    counter_examples: Engine 5, PAR 4.
  whole_crew:  # beside a word that all is well, this claims PAR
    unbroken: yes
    say: all of us|all [of] (my|our) <crew>|all [of] (mine|ours)|[my|our|the] (whole|entire|full) (crew|company)|me and (my|the) (crew|guys)|every one of us|we are all|got them all|[we are] at full strength
    examples: Engine 5, my whole crew is on the lawn, nobody's hurt.
    counter_examples: Engine 5, the whole house is clear.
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
      [{number}|<person>] [is|are] (unaccounted|not [yet|been|all] accounted) [for]|not <all_of_us> [is|are|of] (<safe>|here|out|with me)|not all (out|here)|crew is not intact
      (can not|could not|unable to) (account for|find|locate|reach|raise|contact|see) [my|our|the|a|one of my|firefighter] (<person>|him|her|them|{number}|everyone|{unit}|crew)
      (missing|lost|short|down) [a|my|our|the|one of my|{number}] (<person>|someone|fella)|(missing|short|lost|are down|am down) {number}
      (<person>|someone|{number}|{unit}|crew) [is|are|has gone|went] [still] (missing|lost|short|not with (me|us)|(did|has) not (come|make it) out|not answering)
      (<safe>|par|out|here) (except|but|apart from|other than|besides) [for] [my|the|our|firefighter] ({number}|<person>|{word})|<safe> [and] {number} [is|are] not
      one of (mine|ours|us) is (gone|missing|lost)|(am|are) {number} (light|short|shy)|(i am|we are) short|whereabouts [are|is] unknown|have not (seen|heard from) (my|our) <person>
      {word} [is|went] missing|(i am|we are) missing [firefighter] {word}|can not (find|locate|raise|account for) [firefighter] {word}
      (lost|no) (contact with|track of|sight of|sign of) [my|our|the|a|one of my] (<person>|{number}|him|her)|separated from [my|our|the] (<person>|crew|us|me)|(i|we) only (have|have got|got|count) {count} [<crew>|of us]
      (do not know|not sure|no idea) where [my|our|the] [other] (<person>|he|she|one|{ordinal} [<person>]) (is|went|are)|(do|does) not have (eyes on|contact with) [my|our|the|one of my] <person>|(do|does) not have (everyone|my <person>|all my <crew>|a full crew|{member})|(but not|but no|except|except for|no sign of) {member}
      (everyone|all of us) but [my|the|our|firefighter] ({number}|<person>|{member})
      (no|negative|nope) [chief|sir|{command}] ((we|i) [have] still (have|got|have got)|there (is|are) still) [a|some|{number}] (<crew>|crew|crews|someone) (inside|in there|in the <premises>)
    examples: |
      Negative, I still have a crew in the building.
      Engine 5, negative PAR.
      Squad 3 does not have PAR.
      Ladder 7, on that PAR we are minus 2.
      Rescue 1, two members unaccounted for.
      Medic 9, I can't account for my partner.
      Engine 5, we're missing one.
      Engine 5, Brennan is missing.
      Engine 5, all accounted for except one.
      Engine 5, everybody but my probie is accounted for.
      Engine 5, one of mine is gone.
      Engine 12, Kowalski is missing.
      Engine 5, I lost contact with my nozzleman.
      Engine 2, I don't know where my nozzleman is.
    counter_examples: |
      Squad 3, all accounted for, nobody missing.
      Engine 2, we're short on hose.
  in_and_out:  # someone is missing if the second number is the lower, and it claims PAR if they are equal
    say: (went in|came in|entered|started) with {crew_size} [<crew>] [and|but] [i|we] [only] (came out with|are out with|have|have got|got|count) [only] {count} [<crew>]|{crew_size} [<crew>|of us] went in [and] {count} [<crew>|of us] came out|out with {count} [and|but] [we] went in with {crew_size}|(i|we) had {crew_size} [and|but] now (i|we) [only] (have|have got|got) [only] {count}
    examples: |
      Engine 5, we went in with four and came out with three.
      Engine 5, we had four and now we have three.
    counter_examples: Engine 5, we went in with two lines.
  not_missing:
    unbroken: yes  # "No, one missing" is not "no one missing"
    say: |
      (nobody|no one|none|no <crew>|zero) [is|are] (missing|unaccounted [for]|lost|hurt|injured|down|trapped|low on air)|not missing (anyone|any <crew>)|not (out of|low on) air
      no (injuries|needs|problems|issues|change|changes|fire|smoke|heat|extension|victims|emergency)|nothing (found|needed|further|showing)
      (missing|short|lost|are down) {number} (<gear>|hundred|minutes|doors)|minus {number} (degrees|out)|(i am|we are) short (on|of|a <gear>|{number} <gear>)|[not] (below|up to|sub) par|[that is|is] par for the course|(the|a) {word} [is] missing
    examples: |
      Squad 3, all accounted for, nobody missing.
      Squad 3, PAR 4, no needs.
      Engine 2, we're short two lengths.
    counter_examples: Engine 5, no, one missing.
  not_crew:
    say: <civilian>|<gear> [is|are] [all] (<safe>|missing|unaccounted [for])|(everyone|people) ((from|in) the (house|home|building|apartment)|who (lives|live|works|work))|manager|teacher|mom|dad|parents|superintendent|caller|nurse|principal|landlord
    examples: Rescue 1, all four occupants are out and accounted for.
    counter_examples: Rescue 1, all five accounted for.
  hearsay:  # what follows is someone else's word
    say: |
      (talked|spoke|talking|speaking|checked|met) (to|with)|according to|per|says|said|asked|told|tells|telling|advises|states|stating|reportedly|reports of|report of
    examples: Engine 2, checked with the office, everyone is accounted for.
    counter_examples: Engine 2, everyone is accounted for.
  part_of_crew:
    unbroken: yes
    say: |
      (inside|outside|interior|exterior|entry|hose|nozzle|backup|first|second|other|a|b|{word}) (team|half|pair)|(inside|outside|roof|nozzle|hose) (crew|guys)|team {number}|outside vent|portable|(par|accounted for) on (this|my) (floor|side|end|level)
    examples: Ladder 7, inside team has PAR.
    counter_examples: Ladder 7, my team is all accounted for.
  show_us:  # a crew asks Command to write it down
    say: "[you can|go ahead and] (show|mark|put|count) (us|me) [down|in] [as]|[you can] check us off|(you can|you all can|go ahead and) (show|mark|put|log|check off|tick off)"
    examples: Command, you can show Engine 15 with a PAR of 3.
    counter_examples: Command shows Engine 15 with a PAR of 3.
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
      (go ahead|go|check in|call in|come in|come back|report [in|back]|respond|answer [up]|reply|advise|get back to me) (with|on) [a|your] <roll>|(give|send|provide|advise|state) [me|us] [a] <roll>
      [what is] your (<roll>|status|count)|requesting <roll>|(need|want|requesting|request) [a] <roll> (from|on|of) {everyone}|par (check|report|please)|(say again|repeat) [your] par
      par (status|update|time)
      (do you|did you|does {unit}|do we|can i|can you|could i|you) (have|get|got|give me|confirm) [a] [full] par|are you par|is {unit} par
      (confirm|verify|was that|is that|did you say|do you have) ([you have|your|a] par [of|with] [{count}]|[that] <all_of_us> [is|are] <safe>)|you are (next|up) for [a|your] par
      (are|is|do you have) (all [of] your <crew>|your [whole] crew|you all|you|everyone) (<safe>|out|with you|intact)|do you have (everyone|all [of] your <crew>|your [whole] crew)
      (are you|is anyone|anyone|is someone) missing [anyone|someone|a <person>]|how many [<crew>] (do you have|are with you)|account for your (<crew>|crew)
    examples: |
      Command to Engine 5, give me a PAR.
      Engine 5, go ahead with PAR.
      Engine 5, PAR update.
      Engine 5 from Command, your PAR?
      command to engine two do you have par
      Engine 5, confirm PAR 4?
      Command to Rescue 1, are all your people accounted for?
      Engine 5, are you missing anyone?
    counter_examples: Engine 5, PAR 4.
  par_wait:
    say: |
      (working on|getting|checking|checking on|hold|hold on|wait|stand by on|stand by one for|wait one for|wait one on|(minute|second|moment|sec) (on|for)) [a|the|that|our|your|my] <roll>
      can not give you a par (yet|just yet|right now|right this second)
      (will|going to|trying to) (have|get|give) [you] [a|the|that|our|your] par|par (in progress|pending|coming|is coming|to follow|in (a|{number}) (minute|minutes|second|seconds))|(back to you|hold off) (with|on) [that|the|a|our] par|no par yet|par after (this|that|we|i)
      stand by|wait [one]|let me|hold on|hang on|[still|am|are] counting|recount|give me a (minute|second|moment)
      (working on|getting|doing) (it|that) [now]|(need|needs|going|got|have) to (check|count|verify|make sure)|double (check|checking)|verifying|par (needed|sheet)
    examples: |
      Ladder 7 to Command, give me a minute on that PAR.
      Engine 5, we'll have a PAR in a second.
      Engine 5, can't give you a PAR just yet.
      Engine 5, stand by.
      Engine 5, PAR, working on it.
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
      copy [that]|copies|copied|received|receives|roger [that]|understood|understand|understands|ten four|acknowledged|acknowledges|thank you|thanks|got it|reading back|read back|very good|noted|(good|nice) (job|work)|well done|gotcha
      (i|we|{command}) (have|has|have got|got|show|shows|am showing|read|heard) you [at|with|as|down for]|got you|showing you|show you|you (have|are) [a] par [of|with] [{count}]
    examples: |
      Command copies Engine 5, PAR 4.
      Squad 3, Command, I have you PAR with four.
    counter_examples: Engine 5, PAR 4.
  responding:
    say: responding|en route|on the way|on our way|buckled|leaving (quarters|the station)|in service|available|in quarters|staffed|staffing
    examples: Engine 5 responding, PAR 4.
    counter_examples: Engine 5 on scene, PAR 4.
  turning_out:  # with one of these, a roll call is dispatch's, of the units on their way
    say: cross street|cross streets|(for|on) (the|your|this) (box|alarm|response|run|still)|(units|companies) (due|assigned to the|going to|dispatched)|station roll call|radio (check|test)
    examples: Roll call for the box at 12 Oak Street.
    counter_examples: All units, roll call.
  correction:
    say: correction [on|to] [my last|that]|make that|make it|i mean|i meant|i said|check that|change that [to]|sorry|actually|rather|no wait|strike that|scratch that|my (mistake|bad)|that is (wrong|incorrect|not right|not correct)
    examples: Engine 5, PAR 3, correction, PAR 4.
    counter_examples: Engine 5, PAR 4.
  disregard:
    say: (disregard|ignore|belay|retract) [that|my last|the last|my|our|the] [par]|(cancel|scratch) (that|my last|my|our|the) par|cancel (that|my last)
    examples: Engine 5, PAR 4, disregard.
    counter_examples: Engine 5, PAR 4.
  take_back:  # the crew's last reply does not stand
    say: |
      (that|it) was not (us|me|our par|my par)|(have|has|did) not [yet] (given|give|answered|answer|sent|send|called in) [you] (our|a|my|the) par|never gave [you] (our|a|my) par|spoke too soon|miscounted|counted wrong|(wrong|bad) (count|unit)|take (that|it|my par|our par) back|(hold|strike|withdraw|withdrawing|retracting|pull) (that|my|our) [last] par|(my|our|that) [last] (par|count) (was|is) (wrong|off|incorrect)
    examples: Engine 5, that was not us.
    counter_examples: Engine 5, PAR 4.
  present:
    say: "{member} [is|are] (here|present|with me|<safe>|ok)|(i have|we have|with me are|with me) {member}"
    examples: Engine 5, Alvarez here.
    counter_examples: Engine 5, where is Alvarez?
  doubt:  # a reply that holds one of these words, outside any longer phrase, is not sure
    say: |
      never|nobody|none|without|except|only|besides|other than|apart from|aside from|short|missing|lost|gone|unable|partial|left behind|still in there|looking for|not (counting|including)|excluding|sans|barring|pending|as soon as|eventually|close enough|judging by|running out|for the shift|on (paper|the (roster|board|list|sheet))|so far|as far as|as of
      unless|believe|guess|hope|assume|assuming|probably|possibly|unsure|unknown|unconfirmed|likely|supposed|pretty sure|not sure|else|rest|others|the other (is|one|guy|two|three|are)
      earlier|before|previous|ago|heard|test|testing|drill|example|say|they|their|did|who|why|break|hurt|injured|help
      can not|no (air|water|way|door|stairs|exit|pressure)|cut off|fell|through|(high|extreme) heat|(too|real|really|very|getting) (hot|warm)|on fire
      pretty much (all|everyone|par)|mostly|(over|up|down|in|out) there|(checking|check) (on|with) [my|our|the] (crew|<crew>)|for the most part|(minute|minutes|block|blocks|mile|miles) (out|away)|on the (road|air)|coming from [the] (north|south|east|west|town)|to the scene|out the door|(requesting|request|need|send|want) [a|another] [full] crew of
      (<structure>|air|bottle|pack|line|hose|ladder|aerial|door|window) (is|are) (out|done|down|going|moving|shut|coming (off|apart|at|toward)|behind|between|on top)
      (need|needs|want|get|send|bring|throw) [us|me] [a|an|the|some] (ladder|aerial|bucket|water|air|cot|way|rope|<rit>|fast)|to get out|(out|at|on to|to) the (window|windows)|(in|into|down) (the|a) (hole|void)|power (line|lines)|fire [is] (behind|around|above|below|between)
    examples: |
      Engine 5, PAR 4, except the driver.
      Engine 5, I believe we have PAR.
      Engine 5 had PAR earlier.
      Engine 5, PAR 4, we have no water.
      Engine 5, pretty much all accounted for.
      Engine 5, PAR 4, the line is out.
      Engine 5, PAR 4, we need a ladder.
    counter_examples: Engine 5, PAR 4, no injuries.
  past:  # these too, except in a clause about the work that comes before the claim
    say: was|were|had|went|hit
    examples: Engine 5, PAR 4, that was on the first floor.
    counter_examples: Engine 5, PAR 4.
  mild_doubt:  # these too, except in a clause of their own that is about the work
    say: |
      no|not|negative|but|almost|nearly|about|less|half|other|last|waiting|still|or|if|when|once|until|think|should|maybe|might|may|could|would|will|you|your|do|does|what|where|how
    examples: Engine 5, PAR 4, we could use another line.
    counter_examples: Engine 5, PAR 4, no injuries.
  someone:  # so is a reply that says more about one person
    say: <seat>|he|she|him|her|someone|member|firefighter|guy|man
    examples: Engine 5, PAR 4, my nozzleman went back for a hook.
    counter_examples: Engine 5, PAR 4, my driver is at the pump.
  filler:  # words that may stand beside a reply and change nothing
    say: |
      (where do you (want|need) us|(ready|available|looking|waiting) for (an|a new|another|our next|the next) assignment|ready for (reassignment|assignment|work)|(apartment|room|suite|tac|channel|side) {number} [a|b|c|d]|three (sixty|hundred sixty)|(as|working) <rit>|on deck|on the ground|(half|three quarters) [of] [a] (tank|bottle))
      (working|making) our way (up|down|along|toward) [the] [hall|hallway|stairs]|hot (spot|spots)|hanging (out|tight)|tied in|(hole|roof|vent) is cut|(way|working|searching|sweeping|sifting|halfway) through|rolling (up|hose)|(almost|about|nearly) (done|finished|halfway|ready)|about to|(checking|reporting|calling) in|coming back|back to you|(answering|(responding|replying|in response|in answer) to) (your|the) <roll>|(copy|copies) (your|the) (par request|roll call)|calling back|once again|one more time|as requested|for the record|fyi|[just] (so|letting) you know|happy to report|good news|no (worries|problem|sweat)|not a problem|do not worry [about us]|you bet|zero visibility|sure thing|[oh] for sure|oh (yeah|yes)|howdy|good (morning|afternoon|evening)|evening|bud|hon|down (as|with|for)|nothing else to report|whenever you are ready|when you get a (sec|second|minute)|ready for a break|(above|over) half|(about|around) {psi} [on air]|sorry (about|for) (the|that) [delay|wait]|is in place
      (for|with|from|relieve|let|need|want) us|if you need (anything|us)|until (relieved|you relieve us)|(can|could) you (send|get|bring) us|do you (want|need) us|when you get a chance|(we|i) do not need anything|how copy|do you copy|is starting to (lift|clear)|air is about half|(can|could) someone|when someone is free|need someone with|just (did|took|finished) a (head count|count|roll call)|(low|lowest) man is at|[is] at half|air is (in the green|at half)|(it|fire) is (slow going|loud)|deuce and a half|half story|(same|the) way we (went|came) in|i (repeat|say again)
      [we] never (went in|made entry|left the (lot|lawn|yard|street|sidewalk|driveway|rig|truck))|none of us went in|no extras
      (a little|a bit) (hot|warm)|(good|ready) to go|nothing to report|loud and clear|but (we are|everyone is) [all] <unhurt>|as before|no patients|(have|has) not found anything [yet]|thanks for (checking|asking)
      (for|in|in about|for about|for another) {number} [more] minutes|(above|over|better than) {number} percent|[at|above] three quarters|(up|are|am|working|operating) on {number}|pumping at {psi}|inch and three quarter|(on|at) {word} (street|road|avenue)
      (captain|lieutenant|lt|capt) {member}|this is [the] (captain|lieutenant|officer) (on|of)|(including|counting|that includes) (me|myself|(my|the|our) <seat>)
      (counting|including) {member}|with (the|my|our) (driver|engineer|operator|chauffeur)
      yeah|yes|yep|ok|sir|ma'am|chief|cap|firefighter {member}|affirmative|affirm|alright|all right|so|well|and|here|over|k|go ahead|be advised|also|now|currently|again
      at this time|right now|this is|it is|that is|we are|i am|is|are|we|i|to|from|calling|on|in|at|the|a|of|with|up|all good|we are good|good|all ok|together|located|for|answering|has evacuated|have evacuated|(standing by|in place) [as <rit>]|(the|a) (two and a half|inch and a half|inch and three quarter) [inch] [line]
    examples: |
      Engine 5, PAR 4, where do you want us?
      Yeah, Engine 51, PAR with 4.
      Engine 5, PAR 4, hitting hot spots.
      Engine 5, PAR 4, can you send us a fan?
      Engine 5, PAR 4, nothing to report.
      Engine 5, PAR 4, we never went in.
      Engine 5, PAR 4, we're up on three.
      Engine 5, PAR 4 including me.
      Engine 5, PAR 4 with the driver.
      Engine 5, PAR 4 at this time.
    counter_examples: Engine 5, PAR 4.
  whereabouts:
    say: inside|outside|interior|exterior|out front|out back|in the rear|at the (rig|truck|engine|ambulance|pump|panel|door|hydrant)
    examples: Engine 5, PAR 4, out front.
    counter_examples: Engine 5, PAR 4.
