# Sentences that are drawn from templates: the formulas of the radio, and pairs that differ by the word that matters.
# Model-written and model-labelled. (a|b) is a choice, [a] is optional, <a> is one of `parts`, and {a} is filled in.
# Each line of `say` is drawn `draws` times in an epoch, so lines with many choices belong under a high number.

parts:
  from: |
    {unit}
    {unit}
    {boss} from {unit}
    {boss} {unit}
    {unit} to {boss}
    {boss} this is {unit}
    {unit} to {boss} {unit}
    (yeah|okay|uh|go ahead {boss}) {unit}
  to: "{boss} to {unit}|{unit} from {boss}|{unit} {boss}|{unit} this is {boss}"
  all: "{boss} to all (units|companies|crews)|all (units|companies) [from {boss}]|attention all (units|companies|personnel)"
  side: alpha|bravo|charlie|delta
  psi: (twelve|fifteen|eighteen|twenty two|twenty five|twenty eight|thirty one|thirty five|forty two) hundred|(two|three|four) thousand
  where: "{place}|{place}|division (<side>|{n})|<side> side|side (<side>|{n})|(first|second|third|fifth|tenth) floor|in the basement|on the roof"
  air: (lowest air [is]|air [is] [at]|low man has|lowest bottle) <psi> [psi]|<psi> (psi|pounds)|air (fifty|sixty|seventy five) percent
  crew: members|firefighters|personnel|guys|people
  par: |
    par {n}
    par (of|with|is) {n}
    (we have|we've got|I have|has|reports) [a] par [of {n}]
    (is|we're|we are) par [with {n}]
    all [{n}] [members|personnel] [are] accounted for
    (everyone|everybody) [is] accounted for
    (crew|my crew) [of {n}] [is] (intact|all here|all accounted for)
    I have all (my <crew>|{n} of my <crew>|{n} with me)
    (head count is {n}|my company is accounted for|all {n} present|I have everybody)
  work: |
    (pulling ceiling|opening up|checking for extension|making the hallway|overhauling|advancing the line|on the fire|venting|searching)
    (we're|we are) (still|continuing|working) <where>
    (could use|we need|requesting|send up) (a fan|another line|a hook|more pressure|some lights|fresh bottles|a saw|relief) [when you (can|get a chance)]
    (light|moderate|heavy) smoke [and] [no|some|moderate] heat
    (fire's knocked down|water on the fire|no extension|no needs|nothing found|primary's negative|no injuries|nobody's hurt|no one missing)
    (ready for assignment|standing by|heading to rehab|changing bottles|in staging|on deck|on scene|making entry|going interior)
  opener: |
    (sorry|sorry chief|apologies) [(I was|we were) on the other channel|stepped on you|it's loud in here|had the saw going|missed that|for the wait]
    (yes sir|you bet|sure thing|no worries|alrighty|okey doke|good morning|evening chief|oh yeah|yeah no we're good|I hear you|thanks for checking)
    (just counted|did my count|just laid eyes on everybody|counted heads chief|one two three and me|both my teams are back)
  mine: my (partner|nozzleman|probie|officer|captain|lieutenant|backup man|firefighter|rookie|irons man|engineer)|one of my (guys|firefighters|crew|men|people)|{name}|firefighter {name}|a (firefighter|member|fireman)|one of ours
  civilian: the (homeowner|owner|tenant|neighbor|resident|occupant|victim|patient|wife|old man|kid|manager|janitor|caller's mother|driver of the car)|a (civilian|bystander|resident|worker|customer|child|woman|man in a bathrobe)
  civilians: the (residents|occupants|family|kids|employees|students|tenants|guests|staff|night shift|patients|workers|congregation|campers|inmates)
  source: (nurse|super|manager|principal|foreman|owner|front desk|pastor|babysitter|landlady|security guard|cop|teacher|neighbor|director|bartender|coach|lady out front)
  venue: (daycare|nursing home|school|motel|apartment|store|office|church|restaurant|warehouse|dorm|clinic|house next door|bus|gym)
  thing: the (hose|line|saw|fan|hook|ladder|camera|tarp|light|halligan|coupling|nozzle|rope bag|hydrant wrench|gas meter|pike pole)
  street: "{street} (street|road|avenue|drive|lane|court|boulevard)"
  address: "{number} [north|south|east|west] <street> [(apartment|unit|room) {number}]"
  call: |
    (fall|fall victim|sick person|chest pain|trouble breathing|difficulty breathing|hemorrhage|seizure|stroke|overdose|lift assist|traumatic injury|psychiatric problem|diabetic problem|allergic reaction|abdominal pain|choking|medical alarm)
    (person down|man down|unconscious person|unresponsive person|cardiac arrest|person not breathing|missing person|person trapped in an elevator|injured person|well being check|unknown problem|person in the water)
    (fire alarm|carbon monoxide alarm|gas leak|odor investigation|smoke investigation|wires down|wires arcing|structure fire|vehicle fire|brush fire|crash with injuries|pin in accident|transformer fire|flooded basement|elevator rescue|change of quarters|lockout)
  patient: "{number} year old (male|female|man|woman|patient)"
  ailment: |
    (fell|fell down the stairs|fell off a ladder|collapsed|passed out|is on the floor) [and] [can't get up|hit (his|her) head|is bleeding|is not responding]
    [is] (conscious and breathing|not breathing|unconscious|unresponsive|short of breath|having chest pain|not alert|confused|dizzy|vomiting|in pain|trapped in the car|burned on the arm)
    (cpr in progress|can't breathe|needs help getting up|possible broken hip|history of seizures|alert and oriented|blood pressure {number} over {number})

patterns:
  - labels: safe
    draws: 110
    say: |
      <from> <par> [<where>] [<air>]
      <from> [<where>] <par> [<work>]
      <from> <work> [<where>] <par>
      <from> <par> [<where>] <where> [<psi>]
  - labels: safe
    draws: 40
    say: |
      (<opener>|<opener>|<where>|<work>) {unit} (<par>|has par|is all accounted for|has everybody|has all {n}) [<where>|<work>]
      [<opener>] <par> (on|for|this is|) {unit} [chief] (<where>|<work>)
  - labels: safe
    draws: 16
    say: |
      {unit} par {n}
      {unit} to {boss} par [<where>]
      {unit} (officer|captain|lieutenant) [to {boss}] (my company is accounted for|we have par|par {n})
      ({unit} to {boss}|{boss} from {unit}|{boss} {number} from {unit}) (par|par {n}|copy par {n})
      <from> (correction [on my last]|disregard my last|sorry|check that) <par>
      <from> (is off the roof|exiting <side> side|we withdrew to the <side> side|in defensive position|moving up to <where>) <par> [going to change bottles]
      {unit} (has|is) par
      (dispatch|county|central) [from|this is] {unit} <par>
      <from> <par> (coming out|going in|backing out|moving up|working our way (down|up) the (hall|stairs)|at the rig)
      (<par>|we have par) (for|this is|on) {unit}
      {unit} <par> {boss}
      {boss} (you can show|show|be advised) {unit} (with a par of {n}|has par|all accounted for)
      <from> par {n} (correction|sorry|make that|I mean) [par] {n} [<where>]
      <from> <par> <where> correction <where>
      <from> [par {n}] (two|three) inside [and] (driver|one|engineer) (outside|at the pump) (that's par|we have par|all accounted for)
      <from> par {n} (two|three) (on the line|searching|in the bucket) [and] (one|two) (on the door|at the hydrant|on the ground|pumping)
      <from> [par {n}] {name} {name} [{name}] and {name} [all accounted for|all here]
      ({boss} from division <side>|division (<side>|{n})|{boss} from battalion {n}) [has|we have] par (with|on|for) {unit} [and {unit2}]
      {boss} from (battalion {n}|division <side>) {unit} and {unit2} (are all accounted for|have par)
      {boss} [from] (roof group|attack|vent group|search group|division <side>) <par>
      <from> <par> (working with|backing up|along with|behind) {unit2} [<where>]
      <from> (clear of the collapse|has evacuated|we withdrew|off the roof|copy the evacuation|copy defensive) <par>
      <from> (copies|copy|affirmative|yes sir) <par>
      {number} [to {boss}] <par>
      <par> [<where>]
  - labels: safe,exit
    draws: 20
    say: <from> (is out of the building|we're out|we're outside|has exited [<side> side]|everybody's out) <par>
  - labels: exit
    draws: 10
    say: |
      <from> (is|we're|we are|my crew is|we're all) [now] (out of|outside|clear of) the (building|structure|house|hazard zone) [<side> side|heading to rehab|changing bottles]
      <from> (has exited|we have exited|tagging out|is tagged out|we came out) [the building|<side> side|by a different door|by the rear door|with {n}|notify the entry point]
      <from> ({name} and {name}|{n} members|two of us) (are out of the building|have exited|tagging out)
  - labels: release
    draws: 10
    say: |
      (<to>|{unit}) (you are released|you're released|you can pick up|return to service|return to quarters|you can go in service|you can go available) [thanks]
      <from> (is returning to (service|quarters)|we're clearing the scene|is leaving the scene|is released|clear the scene)
  - labels: request
    draws: 12
    say: |
      <to> (par|your par|give me a par|par check|do you have par|what's your count|is your crew accounted for|confirm par {n})
      {unit} (go ahead|check in|come back|report|answer up|call in|get back to me|hit me back|sound off) with [a|your] par [now|please]
      <all> (stand by for [a] par|we are conducting a par|prepare for roll call|par)
  - labels: readback
    draws: 14
    say: |
      ({boss} copies|copy|received|roger|ten four|understood|{boss} has|I have|I show|got it) {unit} (par [of|with] {n}|has par|all accounted for) [<where>] [<air>]
      <to> (copy|I have you|you have|copy your|thank you) par [of|with] {n} [<where>]
      {unit} par [of] {n} [<where>] (copy|received|thank you|got it)
  - labels: missing
    draws: 6
    say: |
      <from> (negative par|no par|[par] minus (one|two)|we do not have par|does not have par|(one|two) (missing|unaccounted for|not accounted for)) [<where>]
      <from> (three of four|two of three|four out of five|three out of four) [accounted for] [<where>]
      <from> (I'm missing|I can't find|I don't have|I lost|I can't raise|no sign of|I haven't seen|I don't have eyes on) <mine>
      <from> <mine> (is missing|is not with us|never came out|isn't answering|is unaccounted for|didn't come out|is still inside somewhere|was behind me and now he's gone)
      <from> [negative] I (have|got) {name} and {name} (but not|no|still looking for|don't know about) {name}
      <from> (negative|no) [I|we] (still have|got|left) (one|two|a man|a guy) (inside|in there|upstairs|in the basement)
      <from> (we got|we've been|I got|my crew got) (separated|split up in the smoke) [from each other]
      <from> (should have four|I'm supposed to have four) (I only count|I've only got) (three|two)
  - labels: civilians
    draws: 7
    say: |
      <from> (talked to|checked with|spoke with|per|according to|I'm with) the <source> (everyone's|everybody is|all|all {n}|they're all) [out and] accounted for
      <from> (everyone's|everybody is|all|all {n} are) [out and] accounted for (per|according to|says) the <source>
      <from> [search of] the <venue> is (clear|empty|evacuated|complete) (everyone's|all|everybody is) accounted for
      <from> (we have|we've got|I have) (all of <civilians>|everybody from the <venue>|everyone in the <venue>) [out|accounted for|outside]
      <from> (I'm missing|we can't find|no sign of|we can't reach|police can't account for|we're still looking for) <civilian>
      <from> (we're told|police say|the <source> says|report of) (someone|one person|a child|two people) (is missing|is unaccounted for|is still inside|may be trapped) [<where>|from apartment {number}]
      <from> <civilian> (collapsed|is down|fell|is trapped|is burned|isn't breathing|is hurt|is having chest pain|is unconscious|jumped) [<where>|on the lawn]
      <from> (<civilian> is|<civilians> are|all occupants are) (out of the building|leaving the scene|outside|released|in rehab|off the roof)
      <from> (I told|we told|we asked|police are getting|we're helping) (<civilians>|the <venue>|the people next door) to (evacuate|get out|leave the building)
      (<to>|{unit}) (evacuate|get|clear|move) (<civilians>|everybody in the <venue>|the neighbors) [out]
      <to> (any word on|what about|do you have|did you find|where are|have you accounted for|are you with) <civilians>
      <to> (is the family|are <civilians>|is <civilian>|is everybody from the <venue>) (out|accounted for|safe|still inside)
      <from> we have (everybody|everyone|both patients|the driver) out of the (minivan|car|elevator|bus|water)
  - labels: part
    draws: 8
    say: |
      {unit} (roof team|inside team|outside team|search team|attack team|interior crew|roof|ov|driver|alpha|a|b|team two|nozzle team) (has par|all accounted for|par (one|two))
      <from> (the two with me|my half|the inside team|the guys on the roof|me and {name}|two of us) (are accounted for|have par|are good) [the others are (outside|with {unit2}|on their own)]
  - labels: unsure
    draws: 7
    say: |
      <from> (I think|I believe|pretty sure|I guess|as far as I know|last I checked|should be|probably|it looks like|hopefully) <par>
      <from> <par> (I think|I believe|as far as I know|last I checked|but let me double check|as of ten minutes ago|if you count the driver|once we regroup|when we went in|I'll confirm)
      <from> (stand by for|working on [a]|give me a minute on that|we'll have a|I'll get you a|still getting a|hold that) par
      <from> (that was not us|we haven't given our par|disregard my par|I miscounted)
  - labels: dispatch
    draws: 40
    say: |
      {unit} [and {unit2}] (to a|respond to a|for the|respond for a) <call> [grid {number}] [at] <address> [cross streets are <street> and <street>] [at <address> <call> {unit}]
      [{street}] {unit} (en route|responding|is responding|on the way|in service|available|in quarters|at the hospital|returning|transporting|is back in town) [with {n}|par {n}|to <address>] [{unit} {number}]
      [{unit}] [you're going for a|be advised|caller states|we have a|transporting a|this is for a] <patient> <ailment> [<ailment>] [at <address>]
  - labels: dispatch
    draws: 8
    say: |
      [dispatch] roll call (for|on) [the] (<call>|box|still) [at] <address> {unit} [{unit2}]
      [{boss} from] dispatch (we called back and|the caller hung up we|no answer on callback we|alarm company) (can't reach (her|him|anyone)|got no answer|lost the caller|can't find a keyholder)
      [{unit}] (the caller|she|he|the alarm company) (says|states|advises) (she|he|her husband|his mother|they) <ailment>
      [{unit}] [be advised] (caller|pd|the alarm company|staff) (reports|is reporting|says) (they are evacuating|everyone is out of the house|the building is being evacuated|a wire down|a loud bang|smoke in the basement|they were told to get out)
      <call> [at] <address>
  - labels: trouble
    draws: 6
    say: |
      <from> <mine> (collapsed|is down|fell|is trapped|is burned|isn't breathing|is hurt|is having chest pain|is unconscious|jumped|passed out|is stuck|is bleeding bad|can't walk|got shocked) [<where>|on the lawn]
      <from> <mine> [just] (fell|went|dropped|slid) (off the roof|through the floor|into the basement|down the stairs|off the ladder|through the roof|down the shaft)
      (<from> (we're|I'm|my crew is|we are still)|{unit} is) (trapped|stuck|pinned|cut off|lost|tangled up|hung up|boxed in|turned around|buried) [<where>|in the elevator|under the ceiling|in wires|by fire]
      <from> <par> [but] [we're] (trapped|stuck|pinned|cut off|lost|tangled in wires|can't get out|no way down|need a ladder now|one injured|almost out of air|stairs are gone) [<where>|in the elevator|under the ceiling]
      <from> (I need|we need|send|get me|get us) (help|some help|the rit|rit|the fast truck) [up here|down here|in here] (now|right now|quick|hurry|fast)
      <from> (I don't know where I am|we can't find our way out|I'm off the line and can't see|we're bailing out [the window]|I can't move|my mask is off|I'm burning up|we can't get back to the stairs)
      <from> (we're|I'm|both of us are|<mine> is) (outta air|out of air|low on air|almost out of air|on the bell|down to (two|three|five) hundred [pounds]|sucking mask) [<where>]
      <from> (cpr in progress on|we're working on|I need a medic for|we're dragging out|I need an ambulance for) <mine>
      mayday mayday [mayday] [{unit}] [<where>] [firefighter {name}] [<air>]
  - labels: ordinary
    draws: 7
    say: |
      <from> <work> [<where>] [<air>]
      <from> <thing> (is stuck|is pinned|is tangled|is buried|fell off the roof|went through the floor|is down|is missing|is hung up|collapsed|died|is trapped) [<where>|under the door|in wires]
      <from> (I'm missing|I can't find|I don't have|I lost|no sign of|has anybody seen|we're short) <thing>
      <from> (we're|we are) stuck (behind a train|in traffic|at the light|behind a school bus|on this hydrant|waiting on the power company|with overhaul)
      <from> (could you|can somebody|send a guy to|I need someone to) help (me|us) (with|move|carry|find) <thing>
      <from> <mine> is (down|out|over|up|back) (at the hydrant|at the rig|by the pump|at the corner|in rehab|getting <thing>|with me now)
      <from> (nothing urgent|no emergency|not urgent|no rush|no mayday accidental activation|cancel the mayday|that was my pass alarm we're fine) [just need <thing>]
      <from> (I|<mine>) (slipped|tripped|bumped the button|got snagged|got turned around for a second) [but] (I'm okay|no injury|all fine|we're good now|back on the line)
      <from> (we'll leave|leave|we left) the (building|house|door|structure) (open|closed up|secured|as is) [for the fan|for the investigator]
      (<from>|<to>) (get|take|pull|bring|back) (<thing>|the smoke|the furniture|the rig|everything|the mattress) out [of the building|of there] [now]
      <from> (the fire|smoke|the dumpster|power|the pilot light|<thing>) is out [of the building|<where>]
      <from> (the gas company|police|the red cross|the investigator|the tow truck|the power company) (is|are) (clearing the scene|leaving the scene|released|on scene)
      <to> (you can pick up (the hydrant|<thing>|our line) [on <street>]|you're released from (the roof|rit|that assignment) go (help inside|to the rear)|once (overhaul is finished|you're picked up|relief gets there) you are released)
      <to> (go interior|go in|get inside|push in|come out of (rehab|staging)) [and (find|locate|hit) the (seat of the fire|fire|stairs)]
      <to> (take|stretch a line to|go to|search|vent|ladder|check|cover|back up {unit2} on) (the rear|the second floor|the roof|the basement|division <side>|the exposure) [for fire attack]
      (<from>|<all>) (no signs of collapse|roof is solid|stay out of the collapse zone|set up a collapse zone|floor feels good|no risk of flashover|walls look fine|the wires are dead|nobody has ordered an evacuation)
      (<from>|<all>) (if it gets (in the attic|any worse)|if we don't get it soon|if conditions change) (we'll|we may|we're going to|we might) (go defensive|pull everybody out|have to evacuate|switch to defensive)
      (<from>|<all>) (we're going|switching to|we are back to|strategy is|we'll stay|remaining) offensive
      (<from>|<all>) (fire's under control|emergency traffic is over|resume normal traffic|the mayday is cleared|par is complete|primary all clear|loss stopped|level {n} accountability)
      <from> (is on scene|is staged|is in rehab|making entry|is out of rehab|is assuming command|is splitting|is merging with {unit2}|is rit|going back in) [<where>|with {n}]
      <from> on scene (one|two|three) story (frame|brick|commercial) (nothing showing|smoke showing|heavy fire|fully involved|working fire) [we'll be (offensive|defensive|investigating)]
      <from> (we're|we are) (pulling|dropping|taking) (the ceiling|the wall|the soffit|plaster) down [<where>]
      <from> (we're coming out|we're backing out|we're coming down|we're heading out) (for bottles|for air|to rehab|the job's done|to get a longer line)
      (<from>|<to>) (go ahead|say again|stand by|copy|negative|affirmative|radio check|loud and clear|do you read|disregard|{name} here)
  - labels: evacuate
    draws: 6
    say: |
      [<all>] (everybody|everyone|all crews|all interior crews|all hands) (out|get out|off the roof|outside|back out|come out|exit|pull out|clear out) [of the building] [now|immediately|right now]
      (<all>|<to>) (evacuate|abandon|withdraw from|get out of|exit|leave|vacate|back out of) the (building|structure|house|roof|basement) [now|immediately]
      [<all>] (we're gonna|we're going to|we will|I want to|let's) (abandon the structure|pull everybody out|evacuate the building|get everyone out of there|back everybody out)
      [{boss} to dispatch] (sound|give me|hit) the (air horns|evacuation tones|evac signal) [I want everybody (out|outside)]
      (get out get out [get out]|out out out|evacuate evacuate evacuate|abandon abandon abandon|back out back out)
  - labels: hazard
    draws: 7
    say: |
      <from> (we just lost|there goes|we lost|we've lost) the (roof|second floor|back wall|stairs|porch|chimney|ceiling|whole rear) [<where>]
      <from> the (roof|floor|wall|ceiling|porch|chimney|stairs|parapet) [just] (came down|came in|is coming down|let go|gave way|collapsed|caved in|fell in|went) [<where>] [do you copy]
      <from> (the second floor|the room|the attic|the hallway|it|the whole place) [just] (lit off|flashed|flashed over|lit up|blew|blew up|went up all at once)
      <from> (we had a|we just had a|possible|looks like we had a|there's been a|I think that was a) (flashover|collapse|partial collapse|backdraft|explosion) [<where>] [just now] [it blew the windows out]
  - labels: danger
    draws: 7
    say: |
      <from> the (roof|floor|wall|ceiling|porch|chimney|parapet) (is about to (go|collapse|come down)|is sagging [bad]|is bulging|is leaning|is spongy|is ready to go|is starting to fail|won't hold much longer) [<where>]
      (<from>|<all>) [we have|there's|watch out] (a live wire down|wires down (and they're live|stay clear)|lost water|power lines down and arcing|a hole in the floor|a propane tank venting|imminent collapse|flashover conditions) [<where>]
  - labels: defensive
    draws: 8
    say: |
      [<all>|dispatch from {boss}] (we're going|we will be going|we're gonna go|I'm going to switch to|we are now|switching to|transitioning to|let's go|change of strategy offensive to) defensive [operations|mode]
      [<all>|dispatch from {boss}] (we're going|this is now|switching to|we're going to go|it's going to be) (an exterior operation|surround and drown|master streams only|exterior only|an outside attack)
  # A whole fire has many moves with no PAR in them, and many loose replies. These keep each from blurring the other.
  - labels: safe
    draws: 22
    say: |
      {unit} (is going interior|is going in|on scene|is on scene|is making entry|is inside|is on the roof|is going back in), (par|par of|par with) {n}
      {unit} (primary|secondary|search) (clear|complete|all clear), (par|par of|we have par) {n}
      {unit} (disregard my last|disregard that|scratch that), (par|par of|we have par) {n}
      {unit} par {n}, (i repeat|repeating|i say again) par {n}
      {unit} par, (pulling ceiling|pulling walls|opening up|overhauling|checking for extension|doing salvage)
      {unit} (clear of the collapse|well clear of the collapse|away from the wall), par {n}
  - labels: safe,exit
    draws: 20
    say: |
      {unit} (is off the roof|is down off the roof|is out of the building|is outside), (par|par of|we have par) {n}
  - labels: request
    draws: 22
    say: |
      {unit} (to|come to|report to|meet me at|at) the (command post|command car|front|buggy) with [a|your] par
      {unit} (checks in|check in|reports|calls in) with [a] par every (five|ten|fifteen|twenty) minutes
      {unit} (all hands|all your people|whole crew) (here|to me|over here) [please]
  - labels: readback
    draws: 20
    say: |
      {unit} par {n}, (next unit|next company|who is next|next)
  - labels: unsure
    draws: 20
    say: |
      {unit} (we are|we will be) all (together|here|back together) [again] (soon|shortly|in a minute)
  - labels: part
    draws: 20
    say: |
      [command] {unit} (we are|we are all) (on different floors|in different rooms|spread out|split up), (no injuries|nobody hurt|all ok)
      [command] {unit} (the line|the nozzle|the bucket|the turntable|just myself|by myself) (par|has par|par one)
      {unit} at the (turntable|pump|panel|rig), par one
  - labels: ordinary
    draws: 20
    say: |
      {unit} {n} (firefighters|guys|people|members) from (the next town|mutual aid|the other station|next door) (are here|just showed up|are with me)
  - labels: trouble
    draws: 22
    say: |
      {unit} (par|par of|we have par) {n}, (the door|the overhead door|a door|the gate) (shut|closed|locked|came down) behind us
      {unit} (par|par of) {n}, (send|need|get) [the] rit [to the] (second floor|basement|rear|attic)
      {unit} (par|par of) {n}, (tangled|hung up|snagged|caught) in (wire|cable|ductwork|the drop ceiling) {place}
