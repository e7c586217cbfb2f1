# Labelled transmissions for the stress set, on roster.csv. Model-written; each label follows from its template.
# {unit} is on the roster, {stranger} is not, nor is {twin}, which is a -teen or -ty away from one that is.
# {count} is the crew's size or near it, and {short} is one under it.
# One template a line.
boss: |
  Command
  Command
  Accountability
  Harbor Street Command
letter: |
  Alpha|Bravo|Charlie|Delta
from: |
  {unit},
  {unit},
  <boss> from {unit},
  {unit} to <boss>,
  <boss>, {unit},
  <boss>, this is {unit},
where: |
  Division <letter>
  <letter> side
  (first|second|third) floor
  on the roof
  in the basement
tail: |
  ()
  , <where>
  , <where>
place: |
  ()
  , Division {side}
  , {side} side
  , {floor} floor
  , {floor} floor, {side} side
  , {floor} floor, lowest air {air}
  , we're changing bottles
  , working our way down the hall
par_report: |
  <from> par {count} <place>.
  <from> par {count} <place>.
  <from> (we have a par of|par of|par with|I've got a par of|we're par with) {count} <place>.
  <from> all {count} [members] accounted for <place>.
  {unit} (has par with|has a par of|is par with) {count} <place>.
  {unit} (has par|is par) <place>.
  <from> (we have a par|we have par|all accounted for) <place>.
par_negative: |
  <from> (no par|negative par|we don't have par|we are not par|par minus one|minus two) <tail>.
  <from> par {count}, (one missing|missing one|but I can't find my driver|correction, no par).
  {unit} has par, correction, we do not have par.
  <from> (one member is not|not everyone is|we're not all) accounted for.
  <from> (one|two) unaccounted for <tail>.
par_request: |
  (<boss> to {unit}|{unit} from <boss>), (par|your par?|I need your par|do you have a par of {count}?|can you confirm par {count}?).
  {unit}, (give me a par|what is your par?|do you have par?|are you par?)
  {unit}, (give me a par|I need a par|get me a par|go ahead with your par|let me have a par).
readback: |
  (<boss> copies|Copy|Received,|<boss> has|I have|I show) {unit}, par {count} <tail>.
  (<boss> to {unit},|{unit} from <boss>,) (copy|I have you|understood,) par {count}.
mayday: |
  (Mayday, mayday, mayday.|Mayday, mayday,|Mayday!) {unit}, <where>, (I'm pinned|we're cut off by fire|my partner is down).
  <from> mayday, (I'm lost|firefighter down|the stairs are gone).
other: |
  [Command from] {stranger}, (par|par of|we have a par of) {count} <tail>.
  [Command from] {stranger}, (par|par of|all accounted for, par) {count} <tail>.
  <from> (car|bar|pump|door|part|tower|yard) {count} (is blocking the street|is locked|is out back|is no good).
  (Car {count} from {unit}|{unit} to Car {count}|{unit}, Car {count}) <tail>.
  <from> (we have a par on|par on|we've got par on|I only have par on) {short} <tail>.
  <from> (I think we have par|we should have par|I believe we're par|probably par {count}|par for {short} of us).
  [Command from] {twin}, (par|par of|we have a par of) {count} <tail>.
  <from> (we're parked|we're about|the car is|we are) {count} (doors down|houses up|blocks away).
  <from> (stand by for par|working on a par|wait one for par|we'll have a par in {count} minutes|still counting).
  <from> (responding|en route,) par {count}.
  <from> all {count} (occupants|residents|children|patients) [are] accounted for.
  <from> (the power is cut|part of the stairs is gone|send {count} more|we made a hole|we made the landing|maybe ten more minutes|we may need a fan) <tail>.
  <from> par {count}, (disregard|disregard that|stand by, let me recount).
# What a crew says when a hands-free PAR asks it to confirm, or for its count. Only calibration has these.
answer: |
  [{unit},] [we have|that's|I've got] {count}.
  [{unit},] (affirm|affirmative|yes|that's correct).
  (affirm|affirmative|yes|correct), {count}.
  (negative|no|correction)[, {short}].
  (say again|stand by|go ahead|wait one|go for {unit}).
# The radio drops out in the last word.
cut_off: |
  <from> (par {count}|we have par|all accounted for), (negative|correction|except|missing|disregard).
  {unit} (has par|is par), (negative|correction|minus).
# No crew says these. They are scored apart, and never fitted on.
nonsense: |
  <from> (far|park|bar|tar) {count} <tail>.
