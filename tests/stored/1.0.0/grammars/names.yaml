# The nouns of the fireground: who, where and how much air. docs/grammar.md explains the format.
# One template a line: (a|b) is a choice, [x] is optional, <x> is a line of `words`, {x} is a value.

spellings:  # as written or transcribed: as the templates have it
  p a r: par
  personnel accountability report: par
  accountability report: par
  accountability check: par
  pars: par
  parr: par
  may day: mayday
  maydays: mayday
  standby: stand by
  rollcall: roll call
  role call: roll call
  headcount: head count
  enroute: en route
  in route: en route
  fire fighter: firefighter
  fire fighters: firefighters
  ff: firefighter
  flash over: flashover
  back draft: backdraft
  knockdown: knock down
  fire ground: fireground
  un accounted: unaccounted
  p s i: psi
  vapour: vapor
  okay: ok
  div: division
  eng: engine
  injun: engine
  agent: engine
  ng: engine
  en: engine
  italian: battalion
  lada: ladder
  lr: ladder
  latter: ladder
  batt: battalion
  everybody: everyone
  anybody: anyone
  somebody: someone
  cannot: can not
  can't: can not
  cant: can not
  couldn't: could not
  don't: do not
  dont: do not
  doesn't: does not
  doesnt: does not
  didn't: did not
  isn't: is not
  isnt: is not
  aren't: are not
  arent: are not
  ain't: is not
  wasn't: was not
  haven't: have not
  havent: have not
  hasn't: has not
  won't: will not
  i'm: i am
  im: i am
  i've: i have
  ive: i have
  i'll: i will
  i'd: i would
  we're: we are
  we've: we have
  weve: we have
  we'll: we will
  you're: you are
  youre: you are
  you've: you have
  you'll: you will
  they're: they are
  it's: it is
  that's: that is
  there's: there is
  what's: what is
  he's: he is
  let's: let us
  everyone's: everyone is
  everyones: everyone is
  everybody's: everyone is
  everybodys: everyone is
  both of us: all two of us
  gonna: going to

words:
  unit_type: |  # with a number, these name a unit even when it is not on the roster
    engine|ladder|truck|tower|rescue|squad|medic|battalion
    quint|tanker|tender|brush|ambulance|car|chief|hazmat|pumper|aerial|utility|marine|wagon|e|l|t|r|m|sq|bc|s q|b c|tl
  chief_type: battalion|chief|car|district|deputy|bc|b c
  street_type: street|road|avenue|drive|lane|boulevard|way|court

lists:
  side:
    a: alpha|adam
    b: bravo|baker
    c: charlie|charley
    d: delta|david
  side_letter: {a: a|one, b: b|two, c: c|three, d: d|four}
  first_floor: {"1": ground|main}
  area:
    roof: on the roof|to the roof|up on the roof|topside
    basement: (in|to) the (basement|cellar)|basement division|basement|cellar
    top floor: top floor
    attic: (in|to) the (attic|cockloft)
    stairwell: (in|on) the (stairwell|stairs)
    garage: in the garage
    command post: at the command post
  door:
    front door: front (door|entrance)|main (door|entrance)
    rear door: (rear|back) (door|entrance)
    side door: side (door|entrance)
    garage door: garage door
  group_name:
    attack: "[fire] attack"
    roof: roof
    vent: vent|ventilation
    search: search
    rescue: rescue
    interior: interior
    exposure: exposure
    salvage: salvage
    water supply: water supply

things:
  command:
    say: |
      [{word}] [{word}] [<street_type>] [incident] command
      accountability [officer]|operations|ops|ic|i c|safety [officer]
    examples: |
      Command from Engine 5, PAR 4.
      Engine 5 to Accountability, PAR 4.
    counter_examples: Engine 5, PAR 4.
  dispatch:
    say: "[central|county] dispatch|fire alarm office|communications"
    examples: Dispatch to all units, stand by for a PAR.
    counter_examples: Engine 5 was dispatched.
  everyone:
    say: |
      [attention] all [interior|exterior|fireground] (units|companies|crews|divisions) [operating] [on [the] (scene|fireground)]
      (everyone|all personnel|all members) [operating] on [the] (scene|fireground)|attention all personnel|attention on the fireground
    examples: |
      All companies, stand by for a PAR.
      Command to everyone on the fireground, roll call.
    counter_examples: Engine 5, all members accounted for.
  division:  # a place, and also the call sign of whoever supervises it
    say: |
      (division|sector) ({side}|{floor})
      {side} (division|sector)
    examples: |
      Engine 5, PAR 4, Division Charlie.
      Charlie Division to Command.
    counter_examples: Engine 5, PAR 4, Charlie side.
  division_letter:
    say: division {side_letter}
    examples: Engine 5, PAR 4, Division C.
    counter_examples: Engine 5, PAR 4, Division 2.
  group:
    say: "{group_name} (group|division|sector|team)"
    examples: Command, Roof Group, I have a PAR of four.
    counter_examples: Ladder 7 is on the roof.
  corner:
    say: ({side} {side}|(a|b|c|d) (a|b|c|d)) corner|exposure ({side}|{number})|quadrant ({side}|a|b|c|d)
    examples: Engine 5, PAR 4, Bravo Charlie corner.
    counter_examples: Engine 5, PAR 4, Bravo side.
  place:
    say: |
      {side} side|side {side}|side {side_letter}|on [the] {side}
      {ordinal} (floor|story|level)|floor [number] {floor}|{first_floor} floor
      {area}
      {door}
    examples: |
      Engine 51, side 3, PAR 4.
      Engine 5, PAR 4, 2nd floor.
      Ladder 7, PAR 4, on the roof.
      Engine 5 making entry at the front door.
    counter_examples: Engine 5, PAR 4.
  letter_side:
    say: (a|b|c|d) side
    examples: Engine 5, PAR 4, C side.
    counter_examples: Engine 5, PAR 4, outside.
  air:
    unbroken: no
    say: |
      [our|my] [lowest|low] (air|bottle|cylinder|pressure) [level|pressure|reading] [is] [at|of|about|around] {psi} [psi|pounds]
      (lowest|low man|lowest man|lowest member) [is] [has|at] {psi} [psi|pounds]
      {psi} (psi|pounds [of air]|on air|air)
      [lowest|low] air [level] [is] [at] {percent} percent|{percent} percent [on|of] air|(lowest|low man) [is] [at|has] {percent} percent
    examples: |
      Engine 5, PAR 4, lowest air 2500.
      Engine 5, PAR 4, low man has twenty-two hundred pounds.
      Engine 5, PAR 4, 1,800 psi.
      Engine 5, PAR 4, air 60 percent.
    counter_examples: Engine 5, we need two hundred feet of hose.
