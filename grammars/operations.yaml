# Who is where: arrivals, assignments, the hazard zone, crew changes and benchmarks.

words:
  rit: rit|ric|rick|r i t|r i c|fast (team|truck)|rapid intervention [team|crew]
  you_are: take|assume|you are|you will be|you have|you have got|set up|establish|be|assigning you|assigned

lists:
  task:
    fire attack: "[fire] attack|(take|stretch|pull|advance|advancing|operating|stretching) (a|the|an attack) [hose|hand] line|(find|locate|attack|hit) the [seat of the] fire"
    backup: backup [line]|back up {unit}|backing up {unit}
    search: search|searching|search and rescue
    ventilation: vent|venting|ventilate|ventilation|(cut|cutting) [me] a hole|open the roof
    overhaul: overhaul|overhauling|(pull|pulling) ceiling|(check|checking) for extension|opening up
    salvage: salvage
    water supply: water supply|(catch|get|grab) (a|the) hydrant|lay a supply line
    utilities: utilities
    forcible entry: forcible entry|force the door
    exposure: exposure protection|(protect|protecting) the exposure
    ladders: (throw|throwing) ladders

rules:
  working:
    say: "{task}"
    examples: Command to Engine 5, fire attack on Division 2.
    counter_examples: Engine 5, PAR 4.
  order:
    say: |
      take|go to|go do|go up|go in|get|stretch|pull|lay|bring|start|begin|set up|report to|head to|move to|proceed|relieve|assist|help with|cover|protect|check|secure|throw|open|force|advance|deploy|conduct|perform|handle|make entry|shut off|shut down|supply|feed|ladder|raise|cut|stand by as|join|meet|find|run|lay in|knock|hit|grab|move
      (i need|i want) you|you (are|will be) (assigned|going|on)|come (up|to|around|over)|kill|put|your assignment|assigning you|give me (a|an) (line|primary|secondary|ladder|three sixty)
    examples: |
      Command to Ladder 7, get topside.
      Engine 2 from Command, I need you on the Delta side.
    counter_examples: Engine 2 from Command, how is it looking?
  sent_to_help:  # the unit that is told this is not the one in trouble
    say: deploy|deploying|deployed|activate|activated|respond|go|get in there|(you are|is) up|make your way|head (in|up|down|over)|gear up|mask up|is on (it|the way)
    examples: There's a mayday in the basement, Squad 3, get in there.
    counter_examples: Mayday, Squad 3, in the basement.
  supervise:
    unbroken: yes
    say: <you_are> [over] [the|as] ({division}|{division_letter}|{group})|(assuming|taking|establishing|will be|has) [the] ({division}|{division_letter}|{group})
    examples: Command to Battalion 1, take Division Delta.
    counter_examples: Command to Engine 5, take a line to Division Charlie.
  arrived:
    say: on [the] scene|on location|on arrival|arriving|arrived|at the scene
    examples: Engine 2 is on scene.
    counter_examples: Engine 2 is responding.
  staging:
    say: (in|at|to) staging|staged|stage|staging
    examples: Engine 15 is staged at the hydrant.
    counter_examples: Engine 15 is on scene.
  rehab:
    say: (in|at|to|for|into|entering) rehab
    examples: Engine 5 is in rehab.
    counter_examples: Engine 5 is out of rehab.
  rested:
    say: (out of|leaving|done with|finished with|back from|clear of) rehab
    examples: Engine 5 is out of rehab.
    counter_examples: Engine 5 is in rehab.
  released:
    say: (you are|is|are) released|(return|returning) to (service|quarters)|(clear|clearing|leaving) the scene|you can (pick up|take up|go available|go in service)
    examples: Command to Medic 9, you are released.
    counter_examples: Medic 9, the pressure released.
  tag_in:
    say: (making|made) entry|entering|(going|heading) [back] (in|inside|interior)|(is|are) back (inside|interior|in the <premises>)|(tagging|tagged|tag) in|in the hazard zone
    examples: Engine 5 making entry, Alpha side.
    counter_examples: Engine 5 is in rehab.
  tag_out:
    say: (is|are|am) [all] [now] (out of|outside|clear of) the <premises>|[have|has] exited|(tagging|tagged|tag) out|(came|are|is) out (the|through|by|at|on)
    examples: Engine 15 is out of the building.
    counter_examples: Engine 15 is coming out.
  other_exit:
    say: (different|another|alternate|other) (door|exit|way|point|side)|(notify|tell|advise) [the] entry (point|officer|control)
    examples: Engine 5 has exited by a different door, Charlie side.
    counter_examples: Engine 5 has exited.
  moving:
    say: (moving|going|heading|relocating|coming) (up|down|over|to|out)|exiting [the <premises>]|relocating|relieved|reassigned|changing bottles
    examples: Rescue 1, moving up to the third floor.
    counter_examples: Rescue 1 is on the third floor.
  takes_command:
    unbroken: yes
    say: (assuming|establishing|taking|has|will have|will be|have|assumes) [the] [main] {command}
    examples: Engine 5 has Alder Street Command.
    counter_examples: Command, Engine 5.
  given_role:
    unbroken: yes
    say: <you_are> {command}
    examples: Command to Engine 2, you are Accountability.
    counter_examples: Command to Engine 2, you are next.
  rescue_team:
    say: (<you_are>|is|we are|will be|assuming|established as|in place as) [the|our|as] <rit>
    examples: Command to Rescue 1, you are RIT.
    counter_examples: Engine 5, send RIT.
  level:
    say: level {number} {command}|{command} [is|to] [now] [at] level {number}
    examples: Command to all units, we are at level two accountability.
    counter_examples: Engine 5 is at level two staging.
  greater_alarm:
    unbroken: yes
    say: (strike|striking|transmit|transmitting|request|requesting|give me|strike me|upgrade to|upgrading to|this is [now]|going to) [a|the] (second|third|fourth|fifth) alarm
    examples: Dispatch from Command, strike a second alarm.
    counter_examples: Engine 5, we reset the second alarm.
  incident_type:
    say: type {number} incident|incident [is] [now] [a] type {number}
    examples: Dispatch from Command, this is a type four incident.
    counter_examples: It is type five construction.
  split:
    say: splitting|split (the|my|our) crew|(is|are) split
    examples: Engine 5 is splitting, Castillo and Dawson are now Engine 5 Bravo.
    counter_examples: Engine 5, PAR 4.
  merge:
    say: (merging|merged|combining|combined|rejoining|rejoined) [back] [with|into] {unit}
    examples: Command, Engine 2 is merging with Engine 15.
    counter_examples: Engine 2 is with Engine 15.
  end_tracking:
    say: (ending|terminating|end|terminate|discontinue|discontinuing) [the] (tracking|passports|passport system|{command} tracking)
    examples: Dispatch from Command, terminating the passport system.
    counter_examples: Command is extending tracking.
  extend_tracking:
    say: (extending|continuing|extend|continue) [the] (tracking|passports|passport system|{command} tracking)
    examples: Command is extending tracking.
    counter_examples: Command is ending tracking.
  search_begun:
    say: (starting|beginning|started) [the|a|our] primary [search]|primary [search] [is] (underway|in progress|started)
    examples: Ladder 7, starting the primary search.
    counter_examples: Ladder 7, primary search complete.
  all_clear:
    say: all clear|primary [search] [is] (complete|completed|negative|clear)
    examples: Truck 7, we've got an all clear on the first floor.
    counter_examples: Truck 7, starting the primary.
  water_on_fire:
    say: water [is] on [the] fire
    examples: Engine 5, water's on the fire.
    counter_examples: Engine 5, we need water.
  knocked_down:
    say: knocked down|knock down
    examples: Engine 5, main body of fire is knocked down.
    counter_examples: Engine 5, we're coming down.
