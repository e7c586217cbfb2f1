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
  headcounts: head count is
  a countability: accountability
  on accounted: unaccounted
  an accounted: unaccounted
  not every one: not everyone
  all for accounted: all four accounted
  all for here: all four here
  all for members: all four members
  all for of: all four of
  all for present: all four present
  guise: guys
  airs: air is
  crews intact: crew is intact
  whole crews: whole crew is
  all presents: all present
  medicate: medic eight
  en route: en route  # or its "en" would be an engine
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
  yah: yeah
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
  both members: all two members
  my partner and i: all two of us
  me and my partner: all two of us
  gonna: going to
  outta: out of
  is got: has
  yessir: yes sir
  alrighty: alright
  okey doke: ok
  okey dokey: ok
  fixing to: going to
  em: them
  gotta: have to
  under way: underway
  whaddaya: what do you
  whatcha: what do you
  thats: that is
  fireman: firefighter
  firemen: firefighters
  y'all: you all
  nobody's: nobody is
  we'd: we would

words:
  unit_type: |  # with a number, these name a unit even when it is not on the roster
    engine|ladder|truck|tower|rescue|squad|medic|battalion
    quint|tanker|tender|brush|ambulance|car|chief|hazmat|pumper|aerial|utility|marine|wagon|e|l|t|r|m|sq|bc|s q|b c|tl
  chief_type: battalion|chief|car|district|deputy|bc|b c
  hailed: county|central  # where a call sign belongs, these are Dispatch; "County Engine 4" is another unit
  street_type: street|road|avenue|drive|lane|boulevard|way|court
  about_the_work: |  # a clause with one of these is about the job, so a "could" or a "no" in it does not hedge a reply
    fire|flames|smoke|heat|steam|visibility|conditions|extension|spots|knocked|knock|primary|secondary|progress
    line|lines|hose|handline|water|pressure|nozzle|hydrant|standpipe|pump|lengths|feet|gun|stream|streams|foam|supply
    ladder|ladders|aerial|bucket|saw|saws|fan|fans|hook|hooks|pike|pole|poles|axe|irons|tools|camera|lights|lighting|tarp|tarps
    bottle|bottles|cylinder|cylinders|air|packs|rig|rehab|staging|assignment|relief|orders|work|job|task
    door|doors|window|windows|ceiling|ceilings|wall|walls|roof|attic|basement|stairs|stairwell|hallway|kitchen|bedroom|bedrooms|room|rooms
    garage|porch|yard|lawn|driveway|lobby|landing|floor|floors|rear|front|exposure|building|structure|gas|power|utilities|hole|holes
    pulling|stretching|advancing|opening|venting|cutting|overhauling|flowing|throwing|laying|operating|working|continuing|finishing
    making|mopping|wetting|hitting|setting|forcing|protecting|backing|changing|swapping|picking|heading|doing|standing|holding
    overhaul|salvage|ventilation|fireground|scene|street|sidewalk|curb|alley|corner|side|deck|turntable|panel|truck|engine|tent|cot|treatment|triage|area|master
    apartment|house|office|bathroom|closet|hall|living|dining|cellar|cockloft|eaves|soffit|soffits|shed|warehouse|store|upstairs|downstairs
    drywall|plaster|insulation|contents|sprinkler|sprinklers|alarm|meter|electric|blower|chainsaw|halligan|shovels|battery|batteries
    monitor|stick|pipe|tank|tanks|inch|backup|attack|vent|vented|charged|secured|cleared|stretched|pulled|opened|darkened|darkening
    searching|checking|pumping|supplying|feeding|manning|loading|packing|cleaning|resting|hydrating|rotating|monitoring|knocking
    chasing|shuttling|drafting|laddering|assisting|starting|staying|operations|position|location|post|sweep|minutes
  harmless: |  # a reply is sure only if each word outside the grammar's phrases is one of these, or is about the work
    hey|hi|just|that|this|there|it|its|an|some|any|all|more|another|extra|second|new|fresh|next|same|little|bit|few|couple|lot|plenty
    my|our|me|myself|both|each|everyone|everything|anything|nothing|crew|company|team|members|personnel|guys|people|firefighters|heads|hands
    am|be|been|have|has|got|can|use|need|needs|needed|want|like|requesting|please|send|give|let|know|chance|time|then|as|by|into|over|too
    out|off|back|down|right|top|going|coming|moving|done|finished|complete|completed|made|keep|continue|counted|checked|confirmed|change|swap|withdrew|backed|way|stay|work
    fine|safe|well|great|set|ready|available|clear|full|solid|intact|present|shape|sound|healthy|uninjured|unhurt|definitely|absolutely|really
    light|moderate|heavy|low|high|clean|cool|cold|wet|open|shut|main|bulk|most|mostly|pretty|much|improving|lifting|better|found|showing
    reporting|advising|confirms|responding|request|check|report|count|status|update|delay|boss|lieu|ground|total|percent|above|visual|lowest
    alpha|bravo|charlie|delta|defensive|offensive|north|south|east|west|uphill|downhill|along|near|toward|towards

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
      command post|accountability [officer]|operations|ops|ic|i c|safety [officer]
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
      {side} side|side {side}|side {side_letter}|on [the] {side} [side]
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
