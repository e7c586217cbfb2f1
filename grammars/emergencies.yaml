# Maydays, emergency traffic, and the events that call for a PAR.

words:
  structure: roof|floor|ceiling|wall|chimney|porch|stairs|staircase|building|structure|deck|parapet|truss|trusses|awning|{place}
  premises: building|structure|house|hazard zone|hot zone|roof|interior
  get_out: evacuate|evacuation|abandon|withdraw
  if_or_not: |
    no|not|nobody|never|if|before|in case|cancel|disregard|unless|without|prevent|avoid|almost|nearly|close to|near|until|when|once
    possible|possibility|potential|imminent|impending|risk|danger|signs|sign|threat|chance|pre|watch|prepare|preparing|ready|consider|considering|worried|concerned
    may|might|could|about to|going to|will|would|should have|starting to|looks like it will|wants to|close
  link: a|an|the|of|for|to|be|is|it|yet|quite|have|has|had|been|need|we|go|going|any|ordered|called|order|about|get|fire|this|structural|partial|<structure>

lists:
  hazard:
    collapse: |
      collapse|collapsed|collapses|collapsing|cave in|caved in
      <structure> [has|is] [just] [partially] (came down|come down|came in|fell in|fell|gave way|gave out|given way|let go|failed|went in|caved|dropped|pancaked)|(roof|floor|ceiling) is (in|gone)
      (roof|floor|ceiling|wall|chimney) is (coming down|coming in|caving|giving way|letting go)|there goes the [whole] (<structure>|(front|back|rear) of the building)
    flashover: flashover|flashed [over]|flashing over
    backdraft: backdraft|smoke explosion
    explosion: explosion|exploded|blew up|just blew|bleve
    flooding: flooding|flooded|flash flood
    vapor: (vapor|gas|chemical|ammonia|chlorine) (cloud|release)|release of vapor

rules:
  mayday:
    say: mayday
    examples: Mayday, mayday, mayday, Engine 5, I'm trapped.
    counter_examples: Squad 3, cancel the mayday.
  mayday_talk:
    say: (the|your|that|his|her|their|copy|copies|received|acknowledge|acknowledges|on|about|for) mayday|mayday (firefighter|crew|company|update|traffic|operation|in progress)
    examples: Command copies your mayday, Engine 5.
    counter_examples: Engine 5, we have a mayday.
  another_mayday:
    say: (second|third|another|new|additional|separate|different|one more) mayday|(two|three|multiple) mayday
    examples: Dispatch from Command, we have a second mayday.
    counter_examples: Mayday, mayday, second floor.
  mayday_over:
    unbroken: yes
    say: |
      (cancel|cancelling|canceling|disregard|terminate|terminating) [the|my|that|our|your] mayday|(clear|clearing|end|ending) (the|my|that|our|your) mayday
      mayday [is|has been|was] [now] (cancelled|canceled|cleared|resolved|terminated|ended)|mayday is [now] (clear|over)
    examples: |
      Squad 3, cancel the mayday.
      All units from Command, the mayday is cleared.
    counter_examples: |
      The hallway is not clear mayday.
      Engine 15 mayday over.
  no_mayday:
    unbroken: yes
    say: (no|(is|was|have|has) no|not a|not have a|not declaring a|not calling a|false alarm on [the]|accidental) mayday|no mayday here
    examples: Engine 2, no mayday, I bumped the button.
    counter_examples: No, mayday, mayday, I'm stuck.
  reassurance:  # a bare "no mayday" alarms without one of these, as it may be "no, mayday"
    say: accidental|accidentally|by (accident|mistake)|bumped|(sat|leaned) on|false (alarm|activation)|button|(am|are|is) [all] fine
    examples: Engine 2, no mayday, I bumped the button.
    counter_examples: Engine 2, no mayday.
  distress:
    say: |
      (firefighter|firefighters|member|<seat>|{member}) [is|are] [still] (down|trapped|pinned|unconscious|unresponsive|buried|not breathing|fell through|collapsed|hurt|injured)
      ((i am|we are)|({unit}|crew) [is|are]) [still|all] (trapped|pinned|disoriented|entangled)|(i am|we are) (lost|cut off|tangled|hurt|injured)
      (out of|ran out of|running out of|have no) air|(i|we) can not (breathe|get out|find (my|the|our) way out)|(i|we|{member}) (fell|went) through the (floor|roof)|{member} [just] fell (off|through|into|down|from)|get (me|us) out
      {number} of us [is|are] (injured|hurt|burned|trapped|pinned)|(cap|lieu) is down|{unit} has (a|one) (man|guy) (down|trapped|hurt|injured)|(my|our) (air|pack|regulator) (is (out|gone|dead)|quit|ran out|failed)
      lost (contact with|hold of|my grip on) (the|my|our) (hose|line|rope|hose line)|help someone help
    examples: |
      Engine 2, firefighter down, first floor.
      Engine 2, I'm trapped.
      I've lost hold of the rope.
      Engine 2, we're out of air.
      Ladder 7 has a man down.
    counter_examples: |
      Engine 2, we have a wire down.
      Engine 2, my driver is down at the hydrant.
  distress_signal:  # distress, unless it comes with a `reassurance` or is explained
    unbroken: yes
    say: |
      emergency (button|activation|key|identifier)|(orange|panic|man down) button|man down (alarm|alert)|(radio|portable) is in emergency
      (hear|hearing|hears|heard|picking up) (a|someone is|another) pass|a pass [alarm|device] [is] (going off|sounding|screaming|activation|in [full] alarm)
    examples: |
      Dispatch to Command, I have an emergency activation from Engine 5.
      Ladder 3, we can hear a PASS below us.
    counter_examples: |
      Engine 5, hit the emergency stop button.
      Ladder 3, we made a pass through the bedrooms.
  signal_explained:
    unbroken: yes
    say: no emergency (button|activation)|reset|was a mistake|in error|standing still|lying (on|in)|(medical|life) alert|(radio|button) test
    examples: Dispatch, reset that emergency button.
    counter_examples: Dispatch, whose emergency button is that?
  worry:  # often distress and often not: a concern, unless the learned reader agrees
    say: |
      (i am|we are) (stuck|burning|turned around)|help me|man [is] (down|trapped)|can not (breathe|get out|find (my|the|our) way out)|(he|she) (fell|went) through the (floor|roof)
      (firefighter|firefighters|member|<seat>|{member}) (is|are) down (at|by|to|there|here|the|on|in|with|{place})|(driver|operator) [is] (trapped|pinned|unconscious|unresponsive|hurt|injured) (in|inside)
      were (trapped|pinned|disoriented)|my bottle is (out|done|empty|gone)|(stairs|stairway|stairwell) (is|are) (out|gone|burned out)|need (a|another) way (out|down)
      {unit} needs help|something (is|went) [very|really] wrong|(i|we) do not know where (i am|we are)|pass (alarm|device) [is] (going off|sounding|activated)
      (lost|losing|about to lose) [our|all] (water|pressure|supply)|(line|supply line|length) [just] (burst|went flat|went limp|is gone flat)|hydrant is (dead|dry|frozen)|pump [just] (quit|died|failed)
      (tangled|entangled|snagged|hung up|caught) [up] (in|on) [the|some] (wire|wires|wiring|cable|cables|ductwork)
      (i am|we are) off the (line|hose|rope)|(i|we) [have] lost (the|our|my) (line|hose|rope)|sharing [our] air|buddy breathing|regulator is free flowing|(need|use|requesting|start) [the] <rit>|ladder is gone|(power line|wire|wires) [just] (came|fell) down|(bucket|aerial|ladder|stick) is (in|on|touching) the (wires|power lines)
    examples: |
      Engine 2, we're stuck.
      Engine 2, we need another way out.
      Engine 2, we lost water.
      Engine 2 needs help.
      Engine 2, tangled up in some cable.
      Engine 2, we're off the line.
      Engine 2, my driver is down at the hydrant.
    counter_examples: Engine 2, firefighter down, first floor.
  low_air:
    say: low on air|low air [alarm]|air is [getting] low|vibralert|bell is ringing
    examples: Engine 5, we're low on air.
    counter_examples: Engine 5, low air 2500.
  emergency_traffic:
    say: emergency traffic|emergency message|urgent|priority traffic|emergency emergency
    examples: Emergency traffic, wires down on the Delta side.
    counter_examples: Emergency traffic is over.
  not_urgent:
    unbroken: yes
    say: (nothing|not|non|no|not that|not an|not too) (urgent|emergency traffic)|urgent care
    examples: Engine 2, nothing urgent, just need a fan.
    counter_examples: Urgent, the wall is leaning.
  traffic_over:
    say: |
      (emergency traffic|the emergency) [is|has been] [now] (over|ended|cleared|clear|complete|cancelled|canceled|terminated|lifted|concluded)
      (end|end of|ending|clear|clearing|cancel|terminate|terminating|lifting|all clear on) [the] emergency traffic
      (resume|resuming|return to|back to) (normal|regular|routine) [radio] (traffic|{command}|{dispatch})|(resume|resuming|continue|continuing) [with] [the] <roll>
    examples: |
      All units, emergency traffic is over.
      Command is clearing the emergency traffic.
      All units, resume normal radio traffic.
    counter_examples: Emergency traffic, the wall is leaning over.
  evacuate:
    say: |
      evacuate|abandon|withdraw|(emergency|ordering an|order an|sound the|sounding the) evacuation|evacuation (order|tones|signal)
      (everyone|{everyone}|all personnel) [get|back|pull|come|needs to get] out [of] [the] [<premises>]|(get|pull|back) (everyone|{everyone}) out
      (get out of|exit|vacate|leave|clear out of) the (building|structure|house)|get out now|(bail|come on) out|clear the (building|structure)|({everyone}|everyone) [get|come] off [of] the roof
      (we are going to|i am going to|we will) (evacuate|abandon|withdraw from) the <premises>|get out get out|(back|get|pull) your (crew|crews|people|guys) out|(exit|get out) (immediately|right now)|{everyone} (exit|get out)|drop (your tools|everything) and (run|get out)
    examples: |
      We're going to abandon the structure.
      All crews abandon the building.
      Command to all companies, everybody out.
      All units, exit the structure now.
    counter_examples: |
      Nobody has ordered an evacuation.
      Ladder 7, evacuate the neighbors.
      Engine 5, everyone is out.
  evacuate_others:
    say: |
      <get_out> [of] [the|all|all the|any] (<civilian>|exposure|exposures|{corner}|apartments|homes|houses|block|street|(neighboring|neighbouring|adjacent|adjoining) (building|buildings|house|houses|homes))
      (police|pd|p d|deputy|deputies|sheriff) [to] evacuate
      <get_out> the (house|building|home) next door|evacuation [is] (in progress|underway|complete)|everyone out and <safe>
    examples: |
      Ladder 7, evacuate the exposure.
      Have the police evacuate number 40.
      Engine 5 on scene, evacuation in progress.
    counter_examples: Evacuate the building.
  defensive:
    say: |
      (go|going|gone|switch|switching|change|changing|transition|transitioning|moving|shifting) [over] [to|into] [a|the] defensive
      (are|is|now) [now] [in|operating] [a|the] defensive|offensive to [a] defensive|strategy [is|to] [now] defensive|defensive ({command}|operation|strategy|mode|attack|fire|defensive)|(this|it) will be [a] defensive [operation|fire|attack]
      (we|i) (will|are going to|am going to) [have to] [be] (go|going|switch|switching|transition|transitioning|change|changing) [over] [to] [a] defensive
    examples: |
      We're gonna go defensive.
      All units, we're going defensive.
      Change of strategy, offensive to defensive.
    counter_examples: We may go defensive.
  offensive:
    say: |
      (going|go|switch|switching|change|changing|transition|transitioning|moving|returning|back) [back] (to|into) [an|the] offensive
      (going|go) [back] offensive|are now offensive|defensive to [an] offensive|strategy [is] now offensive|resuming (offensive|interior) ({command}|attack)
    examples: |
      All units, switching to offensive.
      Command to all units, we are going back offensive.
    counter_examples: Engine 5 on arrival, we'll be offensive.
  hazard_event:
    say: "{hazard}"
    examples: Ladder 7, the roof just came down.
    counter_examples: |
      Ladder 7, the wall is about to collapse.
      Stay out of the collapse zone.
  deterioration:  # the building threatens to fail
    unbroken: yes
    say: <structure> [is|are] [starting to|beginning to] (sag|sagging|bulge|bulging|bowing|buckle|buckling|deteriorating|failing|spongy|unstable)|structural deterioration
    examples: Ladder 7, the roof is sagging.
    counter_examples: Ladder 7, the roof is not sagging.
  under_control:
    say: under control|fire control|(fire|incident|situation|it|this [one]) [is|as] controlled
    examples: Dispatch from Command, mark the fire under control.
    counter_examples: The fire is not under control.
  unreal:  # feared, denied or only planned
    unbroken: yes
    say: |
      <if_or_not> [<link>] [<link>] [<link>] [<link>] ({hazard}|<get_out>|[go|going|switch to] defensive|under control|fire control)
      (if|in case) (anyone|they|you|we) (need|needs|has|have) to (bail out|get out)
      {hazard} [is|looks] (zone|zones|training|drill|class|potential|risk|hazard|danger|imminent|possible|likely|conditions)|(bleeding|traffic|crowd|patient|leak|spill) [is] under control|(roof|floor|ceiling) is in (good|bad|poor|trouble)
    examples: |
      There is a risk of collapse.
      We laddered the porch in case anybody has to bail out.
      Set up a collapse zone.
    counter_examples: We had a collapse.
