# Types of unit that crews use for one another: Ladder 3 is also "the truck".
same_type:
  - truck, ladder, tower, quint
  - engine, pumper, wagon
  - medic, medics, ambulance, ambo, aid
  - tanker, tender

# Words of a call sign that name nobody by themselves.
too_common: fire, chief, car, command, water, county, city, unit, company, the, of

# What a crew may go by once it has been given the job. The first of each is how the board writes it.
roles:
  - RIT, rit, ric, rick, rig team, fast, fast team, fast truck, rapid intervention
  - Attack, attack, fire attack
  - Search, search
  - Vent, vent, ventilation
  - Roof, roof
  - Interior, interior
  - Basement, basement
  - Attic, attic
  - Lobby, lobby, lobby control
  - Safety, safety
  - Operations, operations, ops
  - Water Supply, water supply
  - Exposure, exposure, exposures
  - Salvage, salvage
  - Medical, medical
  - Backup, backup
  - Accountability, accountability
  - Rescue Group, rescue group, rescue branch, rescue sector
gives_a_role: you're, you're my, you're now, you are, you are now, you'll be, take over, take over as, is now, makes you
# These may follow a role. With a floor or a side, they make one: "Division 2", "Charlie Sector".
posts: division, sector, group

# The reader alone never lowers the guard on a crew. One of these must be said too.
says_out: out, outside, exited, off, clear, down, ground, back at the rig, back at the truck, street, sidewalk
says_rehab: rehab, take a blow, take a break, take a breather, cool off, get some water, rest
says_release: >-
  release, released, releasing, return, returning, clear, cleared, clearing, available, in service, back in service,
  pick up, picking up, take up, taking up, home, quarters, ten eight, cut loose, cutting you loose, transporting
# Before "out", these say that it is the crew that is out. The second list is for a crew of one.
whole_crew: we, we're, we've, us, all, both, crew, company, back
oneself: i, i'm, i've
# All that may come between the start of the clause and "out", besides names and numbers.
before_out: >-
  we, we're, we've, us, all, both, crew, company, back, i, i'm, i've, am, is, are, 's, has, have, just, now, also, and, of,
  my, our, the, whole, entire, mine, guys, members, came, come, made, it, safely, completely, on, at, in, to, from, this,
  yeah, yep, okay, ok, so, chief, command, well, finished, done, stepped, backed, pulled, officially, everybody, everyone
after_a_name: "'s, is, has"  # a number before one of these is no count
# In the clause that says "out", these mean that the crew is not out yet, or not out of the building.
not_out_yet: >-
  not, never, can't, cannot, isn't, aren't, going to, gonna, coming, heading, backing, working, making, trying, way,
  almost, about, will, we'll, be, need, needs, want, when, once, if, until, soon, was, were, should, think, maybe, probably,
  balcony, landing, fire escape, hallway, hall, stairs, stairwell, room, bedroom, kitchen, of air, of water, of rehab,
  team, outside crew, outside guys, outside man, outside vent
# Anywhere in a transmission, these mean that some of the crew may be inside.
not_all_out: >-
  still, except, but, minus, staying, stayed, the rest, the other, behind me, behind us, right behind, half, part of, some of,
  one of, two of my, two of mine, back in, back inside, back up, correction, disregard
# "Out of", "out in", "out on" and "outside the" leave the building only with one of these, and none of the next list.
out_of_doors: >-
  building, house, structure, residence, dwelling, barn, store, church, warehouse, there, here, it, front, back, rear, side, yard, lawn, porch,
  street, road, sidewalk, driveway, lot, ground, alpha, bravo, charlie, delta, rig, truck, engine, rehab, staging, zone
part_of_the_building: roof, deck, garage, apartment, unit, stairs
occupants: occupant, occupants, residents, family, civilians, victims, tenants, kids
# A crew's own word puts it in rehab only with one of the first list, and none of the second.
is_in_rehab: in rehab, at rehab, to rehab, for rehab, into rehab, over at rehab, rehabbing
only_wants_rehab: need, needs, want, could, can, ready, we'll, will, should, request, requesting, where, send, sending
# The dispatcher's timer. With the incident's age in minutes, one of the first list makes a notice.
says_elapsed: >-
  mark, notice, notification, timer, check, elapsed, clock, benchmark, on scene, on the box, into the incident,
  into the fire, into this, you're at, you are at, you're now at, we're at
not_elapsed: out, away, eta, ago, air, another, more, every, give, need, left, did, do
copies: >-
  copy, copies, copied, received, receives, roger, ten four, okay, ok, thanks, thank you, understood, got it, got that,
  acknowledged, acknowledges, affirm, affirmative, clear, check, very good, noted
did_not_copy: didn't, did not, not copy, no copy, say again, repeat, unreadable, all clear, clear the air
stops: discontinue, discontinuing, stop, stopping, cancel, cancelling, canceling, kill, quit, terminate, end, secure, drop, suspend, shut
the_timer: timer, timers, clock, notifications, notices, time checks, minute checks, par checks
no_more_timer: no more notifications, no further notifications, no more timer, no more time checks, no further time checks
keeps_the_timer: don't, do not, not yet, keep, continue, never, when, once, if, until, before
asks_about_the_timer: do you, did you, would you, you want, should, shall, can we, can i

# A claim with one of these is of the crew, whatever was asked before it.
says_crew: par, crew, company, members, firefighters, personnel, us, my, mine
# Heard text has no question marks. A question has one of the first list, or one of the second before one of the third.
asks: any, anyone, anybody, what, how, where, who, did
asking_verbs: do, does, is, are, was, were, have, has
asked_of: you, your, the, they, those, there, all, everyone, everybody

# With nothing else but the unit's name or number, these only answer the radio: "Four, go ahead".
answers_the_radio: go ahead, go, this is, here, on, yes, yeah, sir, to command, command, to accountability, accountability, from, over

# After "I copy four. Confirm?", a yes has one of these, and nothing else but a call sign and the second list.
# "Copy", "roger" and "ten four" only say that the question was heard.
says_yes: affirm, affirmative, yes, yeah, yep, correct, confirmed
beside_a_yes: that, that's, is, 's, a, sir, ma'am, command, accountability, from, to command, to accountability, this, over
not_a_yes: correct that, correct this, is that, is this

# In an order that says "rehab", these put it off, or send something other than the crew.
not_rehab_yet: >-
  when, once, after, if, until, as soon as, then, on your way, relieved, don't, not, bring, carry, take a case, take the,
  take some, set up, send one, send him, send her, send somebody, send someone, one of
before_a_floor: on, to, search  # "back them up on four"
# One transmission may answer for several crews. Only these may come before the first, unless the speaker answers for itself.
in_a_call_up: command, ic, accountability, operations, chief, to, from, this, is, yeah, yes, okay, ok, and, division, sector, group
# Only these may come before a crew's name in its own clause, if the claim is to be sure.
leads_a_report: >-
  i have, we have, i've got, we've got, i got, we got, i show, i'm, we're, we are, a, par on, par for, par with, par, also, both, so, plus
leaves_some_at_the_rig: drivers, engineers, operators, chauffeurs
own_crew: we, we're, we've
says_no: no, not, negative, nope, doesn't, don't
beside_a_no: on, for, but, and, does, do, that, 's, a, is
in_the_first_person:
  - we 's got, we have
  - we 's, we are
  - we is, we are
  - we has, we have
  - they're, we're
  - they've, we've
  - they, we
  - their, our
  - theirs, ours
  - of them, of us
answers_for_itself: stand by on, standby on, stand by for, checking on, ask them, ask him, ask her, answer, still need, haven't, don't have
# An order to evacuate may be for others only with one of these.
evacuates_others: >-
  police, pd, cops, deputies, sheriff, occupants, residents, tenants, neighbors, civilians, customers, patients, bystanders,
  apartments, on doors, next door, exposure, exposures
# With one of these, it is for the firefighters, whatever the reader makes of it.
calls_everyone_out: >-
  all units, all companies, all crews, all personnel, all members, all interior, all hands, emergency, urgent, abandon, withdraw,
  defensive, evacuation, air horns, now, immediately, the building, the structure, the roof
# A PAR is opened or called only with one of these, unless one is running.
says_par: par, pars, roll call, accountability, head count, headcount, count, counted, accounted
offers_a_par: you want, you need, would you like, are you ready
# One of the first list resumes a PAR, if only the second comes between the two: "back to our PAR".
resumes_a_par: finish, finishing, continue, continuing, resume, resuming, back to, rest of
before_the_par: the, that, this, our, my, up, with, on
