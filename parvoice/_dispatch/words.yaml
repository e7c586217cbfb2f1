# The words of dispatch pages. Capitals and punctuation do not matter. A department adds its own in Set-up.

# Where a page has two labels for one thing, the one that comes first here is believed.
labels:
  number: >-
    incident number, incident no, incident num, incident nbr, incident id, inc number, inc no, inc num, inc id, inc,
    master incident number, cad number, cad no, cad id, cad incident, cad, cfs number, cfs no, cfs, event number, event no,
    event num, event id, call number, call no, call num, call id, id, run number, run no, run, case number, case no, case,
    report number, alarm number, dispatch number, reference, ref, number
  call: >-
    call type, nature, nature of call, incident type, inc type, event type, type of call, alarm desc, code detail,
    problem, complaint, call,
    incident, event, type, typ, nat, call description, description, desc, call code, code, category
  address: >-
    address, addr, adr, add, addx, ad, incident address, street address, incident location, location, loca, loc, street
  place: place, common name, commonplace, business, premise, location name
  apartment: apt, apartment, suite, apt unit, apt suite
  channel: >-
    talkgroup, talk group, tg, tgid, radio channel, tac channel, tactical channel, ops channel, fireground channel,
    channel, chan, ch, tac, fireground, fg, ops, radio
  units: >-
    units, units assigned, assigned units, responding units, units responding, dispatched units, units dispatched,
    units due, additional units, resources, resources assigned, apparatus, companies, disp, due, assigned, responding, unit s,
    unts
  unit: unit  # one unit, several, or the apartment
  time: date time, datetime, call time, time received, received, dispatch time, disp time, time out, time
  date: date, call date
  other: >-
    info, notes, note, comments, comment, remarks, narrative, details, city, town, state, zip, cross, cross street,
    cross streets, xst, xstreet, xstreets, x, map, grid, box, pri, priority, gps, lat, lon, long, caller, name, phone,
    phone number, ph number, tel number, cb number, alt number, sub type

# A label that has one of these words is not what its last word says: "Caller Address", "Hydrant Location".
not_the_calls_own: >-
  caller, callers, cross, hydrant, phone, callback, officer, operator, dispatcher, user, station, agency, knox, box, map,
  zip, gate, door, building, occupancy, construction, cancelled, canceled, cleared, available, total, previous, prior, last

# The first of these lists that has a word of the call gives its kind. The list `not_a_fire` is taken out beforehand.
not_a_fire: >-
  fire ant, fire ants, fire dept, fire department, fire station, fire arm, fire works, fire ems, fire rescue, fire assist,
  assist fire, fire service, fire drill, fire watch, fire inspection, fire hydrant, non fire, no fire, no smoke, smoke inhalation,
  gunfire, gun fire, misfire, backfire
alarm_phrases: >-
  fire alarm, fire alarms, alarm fire, firealarm, fire alrm, fire alm, smoke alarm, smoke detector, smoke det
signs_of_fire: fire, smoke, flames, burning, working  # these make a fire of an alarm, or of a collapse
kinds:
  fire: >-
    fire, fires, smoke, flames, burning, explosion, structure, structural, struct, struc, stru, dwelling, chimney,
    brush, grass, wildland, vegetation, dumpster, rekindle, rekindled, rekindling, reignition, reignited, working, box, second alarm, third alarm, 2nd alarm, 3rd alarm,
    first alarm, 1st alarm, full assignment, strf, strfir, fstru, fstruc, fstruct, sf, wf,
    fhou, fhouse, fbldg
  hazard: hazmat, haz mat, gas, leak, spill, fuel, wires, wire, carbon monoxide, co, odor, electrical
  rescue: >-
    rescue, mva, mvc, mvi, tc, crash, collision, accident, extrication, entrapment, trapped, collapse, trench,
    confined space, elevator
  medical: >-
    medical, med, ems, als, bls, ambulance, sick, ill, illness, pain, pains, breathing, cardiac, heart, chest, cpr, stroke,
    cva, seizure, seizures, fall, falls, overdose, od, diabetic, unconscious, unresponsive, fainting, allergic, bleeding,
    hemorrhage, injury, injured, trauma, burn, burns, choking, psych, psychiatric, pregnancy, childbirth, lift assist,
    patient, inhalation, assault, gunshot, stabbing
  alarm: alarm, alarms, afa, waterflow, water flow, detector
# One of these before "fire" makes a call a fire, whatever else it says.
buildings: >-
  structure, struct, struc, house, building, bldg, dwelling, residential, residence, commercial, apartment, apt, barn,
  garage, working
# Medical words that are also the names of units and places. They say nothing of a page that has no label for its call.
also_on_a_fires_page: med, ems, als, bls, ambulance, falls, burn, burns, ill, heart, od
# A call that begins with one of these is medical, whatever follows: "EMS - burns from a grease fire".
surely_medical: medical, med, ems, als, bls
# A call with one of these opens an incident, though it has the number of one that is over.
rekindle: rekindle, rekindled, rekindling, re kindle, reignition, re ignition, reignited

# Two addresses that share only these words are two places.
in_any_address: >-
  n, s, e, w, ne, nw, se, sw, north, south, east, west, st, street, rd, road, ave, av, avenue, dr, drive, ln, lane, ct,
  court, blvd, pl, way, hwy, apt, and, at

# How a page may shorten a kind of unit. One that the roster has under any of these names is that unit.
unit_types:
  Engine: e, en, eng
  Ladder: l, la, ld, lad, ldr
  Truck: t, tk, tr, trk
  Tower: t, tw, twr, tl
  Tanker: t, tk, tnk, tan
  Tender: t, wt, tnd
  Quint: q, qt
  Rescue: r, rs, res, rsq
  Squad: s, sq, sqd
  Medic: m, md, med
  Ambulance: a, am, amb
  Battalion: b, bc, bn, bat, batt
  Chief: c, ch
  Brush: br
  Car: c
not_units: sta, stn, st, station, box, zone, tac, ch, apt, alarm, page, tone, floor, fl, lot, room, rm, suite, ste, unit, bldg, no
