# The shapes of whole transmissions. The recognisers learn from these, and from every rule, which words follow which.
# They only make a wording likelier: any other words can still be heard. <x> may also name a rule.

words:
  boss: command|command|command|accountability|<command>|<dispatch>
  from_unit: |
    {unit}
    {unit}
    <boss> from {unit}
    {unit} to <boss> [{unit}]
    <boss> [this is] {unit}
    (yeah|uh|okay|this is) {unit}
  to_unit: <boss> to {unit}|{unit} from <boss>|{unit} <boss>|<boss> calling {unit}|{unit}
  to_all: <everyone> [from <boss>]|<boss> to <everyone>|dispatch from command
  where: |
    division {side}|{side} side|{ordinal} floor
    [on] (division {floor}|division {side})|on the ({side} side|{ordinal} floor)|side {side}
    <place>|<division>|<corner>|{task}|<moving> [to] [the] <place>
  details: "[<where>]|<where> [<where>] [lowest air {psi}|<air>]"
  reply: |
    par {count}
    par (of|with) {count}
    (i|we) have a par of {count}
    (has|is|we are) par [with] [{count}]
    all [{count}] [members] accounted for
    <par_count>|<par_whole>
  no_reply: negative par|no par|[par] minus {count}|(we do|does) not have par|{count} [<crew>] (missing|unaccounted for|not accounted for)|<missing>
  decoy: |  # ordinary speech that sounds like a reply or a mayday
    (car|bar|far|park|part|power|pump|door|yard|pair) {count}
    part of the <structure> is (burning|down)|[the] power is (off|on|out)|we are parked|we (need|want) {count} more
    we made (it|a|entry|the)|maybe|may be|may need|monday|today
  chatter: |
    (heavy|light|moderate) (smoke|fire|heat)|{count} story|nothing showing|(charge|shut down) the line|last seen|we need (a|another) (line|ladder|fan)
    do you read|go ahead|say again|radio check|loud and clear|{number} minutes|{number} year old (male|female)

traffic: |
  <from_unit> <reply> <details>
  <from_unit> <reply> <details>
  <from_unit> <reply> <details>
  <from_unit> [<where>] <reply> [<crew_part> [and] <crew_part>|<correction> (<reply>|<no_reply>|<where>)|<disregard>|<not_missing>]
  <from_unit> <no_reply> [<no_reply>|<details>]
  <from_unit> <no_reply> <details>
  <to_unit> (par|your par|give me a par|<par_ask>)
  <to_all> (stand by for [a] par|<par_announce>|<par_done>)
  (<boss> (copies|received)|copy|<to_unit> <copy>|<copy>) [{unit}] par [of|with] {count} <details>
  <from_unit> (stand by for par|<par_wait>|<responding> [par {count}]|all {count} <civilian> [are] accounted for)
  <from_unit> <decoy> <details>
  <from_unit> (<chatter>|<chatter> <details>|{member} {member} [and {member}] <par_whole>|<present>)
  (mayday mayday [mayday] {unit}|<from_unit> mayday) [<where>] <distress>
  <to_unit> (<order> [a|the] [{task}]|{task}|<supervise> [with {unit} and {unit}]|<rescue_team>|<released>) <details>
  (<from_unit>|<to_all>) {any_rule} <details>
  (<from_unit>|<to_all>) {any_rule} [{any_rule}]
  [command from] <division> (has|we have) par with {unit} and {unit}
