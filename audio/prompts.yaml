# Every sentence that parvoice shows or speaks. To change some, put just those in a file and pass it with --wording.
# {unit} is a call sign. {detail} differs from prompt to prompt.

reasons:  # why a PAR is due
  interval: the interval is up
  mayday: mayday
  missing: someone is missing
  distress: someone is in trouble
  evacuation: evacuation
  strategy_change: change of strategy
  hazard: hazardous event
  under_control: fire under control
  benchmark: benchmark reached
  incomplete: the last one was not completed

console:  # `show` is on screen and is spoken at the console; `say` is for the dispatcher to say on the air
  elapsed: {show: "{detail} minutes elapsed.", say: "Command from Dispatch, {detail} minutes on the incident clock."}
  elapsed_given: {show: "Has Command copied the {detail}-minute notice?"}
  warning: {show: PAR due in one minute.}
  due: {show: "PAR due: {detail}.", say: "All units, stand by for a PAR."}
  due_face_to_face: {show: "PAR due: {detail}.", say: "All units, stand by for a PAR, face to face at your apparatus."}
  due_by_name: {show: "Roll call due: {detail}.", say: "All units, stand by for an emergency roll call by name."}
  due_signal_first: {show: "Roll call due: {detail}. Sound the distress signal first.", say: "Emergency traffic. All units, hold the air, and stand by for an emergency roll call by name."}
  still_due: {show: A PAR is still due.}
  next_unit: {show: "Call {unit}.", say: "{unit} from Command, your PAR?"}
  next_unit_by_name: {show: "Call {unit}, and tick each name.", say: "{unit} from Command, roll call by name: {detail}."}
  next_supervisor: {show: "Call {unit}.", say: "{unit} from Command, your PAR for {detail}?"}
  read_back: {show: "Read back {unit}.", say: "Command copies {unit}, {detail}."}
  suspended: {show: PAR suspended., say: "All units, hold the PAR for emergency traffic."}
  resumed: {show: PAR resumed.}
  complete: {show: PAR complete., say: "All units, the PAR is complete. All personnel are accounted for."}
  complete_for_those_asked: {show: "PAR complete. Not asked: {detail}.", say: "All units, the PAR is complete for the crews that were called."}
  # Someone who catches only the first words of this must not take it for good news.
  complete_but: {show: "Each unit has answered, but {detail}.", say: "Command, each unit has answered, but {detail}."}
  mayday: {show: "Mayday. {unit} {detail}", say: "All units, clear the air. Unit calling mayday, go ahead: who, what, where?"}
  mayday_called_off: {show: "Someone says that the mayday is over. Check, then clear it here."}
  missing: {show: "Someone is missing. {unit} {detail}", say: "{unit} from Command, who is missing, and where were they last seen?"}
  distress: {show: "Possible distress. {unit} {detail}", say: "{unit} from Command, do you have an emergency?"}
  concern: {show: "Listen to this: {unit} {detail}", say: "{unit} from Command, say again. Are you all right?"}
  danger: {show: "Danger. {unit} {detail}", say: "{unit} from Command, say again the danger, and where it is."}
  emergency_button: {show: "Emergency button. {unit} {detail}", say: "{unit} from Command, we show your emergency button. Do you have an emergency?"}
  emergency_traffic: {show: "Emergency traffic. {unit}", say: "All units, hold the air. Go ahead with your emergency traffic."}
  evacuation: {show: Evacuation ordered.}
  hazard: {show: "Hazardous event: {detail}"}
  possible_hazard: {show: "Possible hazard or evacuation order: {detail}", say: "Last unit, say again your message."}
  short_count: {show: "{unit} is short: {detail}.", say: "{unit} from Command, I show you {detail}. Who is not with you?"}
  consider_mayday: {show: "{unit} is short. Command should declare a mayday.", say: "Command, {unit} has {detail}. Do you declare a mayday?"}
  over_count: {show: "{unit} has too many: {detail}.", say: "{unit} from Command, I show you {detail}. Who has joined you?"}
  no_reply: {show: "No reply from {unit}.", say: "{unit} from Command, second call, your PAR?"}
  withdrawn: {show: "{unit} took back its PAR.", say: "{unit} from Command, say again your PAR."}
  discrepancy: {show: "{detail}, but check {unit}.", say: "Command, the board disagrees on {unit}."}
  passed_over: {show: "Command called the PAR complete, but never called {detail}.", say: "Command, nobody has called {detail}."}
  par_overdue: {show: "The PAR is still not complete: {detail}."}
  unknown_unit: {show: "{detail} is not on the board.", say: "{detail} from Command, give me your call sign and your crew size."}
  low_air: {show: "Low air. {unit} {detail}", say: "{unit} from Command, check your air and start out."}
  lone_member: {show: "{unit} has too few inside: {detail}.", say: "{unit} from Command, who is with your member inside?"}
  still_inside: {show: "{unit} still has {detail} inside.", say: "{unit} from Command, are you out of the building?"}
  other_exit: {show: "{unit} went {detail}.", say: "{unit} from Command, report to your entry point for your tags."}
  no_rescue_team: {show: "Crews are inside, and no rescue team is assigned.", say: "Command, who is your rescue team?"}
  no_accountability_officer: {show: "Level two needs an accountability officer, and none is named.", say: "Command, who is your accountability officer?"}
  own_par: {show: "{unit} {detail}, and owes a PAR.", say: "{unit} from Command, your PAR and your new location?"}
  decide_tracking: {show: "The fire is under control. End tracking, or extend it?", say: "Command, do you want tracking to continue?"}
  not_applied: {show: "Heard but not done: {unit} {detail}."}
  unreadable: {show: "A transmission was not read: {detail}. Listen to it."}
  fault: {show: "Fault. {detail}"}

# What parvoice itself says on the air. No part of these may read as a crew's reply, or an echo could pass for one:
# so the read-back says "with 4", never "PAR 4". parvoice refuses a wording that breaks this rule.
air:
  announce: All units, stand by for par.
  announce_face_to_face: Accountability to all units, stand by for par, face to face.
  announce_by_name: Accountability to all units, stand by for an emergency roll call, by name.
  announce_post: Accountability to all units in {unit}, stand by for par.
  call: "{unit}, give me your par."
  call_next: "{unit}?"  # in the same keying as the announcement, or the last unit's read-back
  call_post: Accountability to {unit}, give me a par, and name each of your companies.
  call_again: "{unit}, second call, give me your par."
  call_last: Accountability to {unit}, last call, give me your par.
  call_by_name: Accountability to {unit}, roll call. Give me each name.
  # After an answer that did not count.
  confirm_count: "{unit}, I copy {detail}. Confirm?"
  ask_count: "{unit}, your count?"
  ask_call_sign: "{unit}, call sign and count?"
  say_again: "{unit}, say again, slowly."
  standing_by: "{unit}, I will call you back."
  read_back: Copy {unit}, {detail}.  # with its place, where the policy asks for that
  read_back_count: Copy {unit} with {detail}.
  read_back_whole: Copy {unit}.  # it gave no count
  read_back_post: Copy {unit}.  # for each company that a supervisor has named
  tell_short_count: Command from Accountability, {unit} is short. I count {detail}.
  tell_over_count: Command from Accountability, {unit} has too many. I count {detail}.
  tell_missing: Command from Accountability, {unit} reports a member missing.
  tell_possibly_missing: Command from Accountability, check on {unit}. I may have heard a negative.
  tell_low_air: Command from Accountability, {unit} is low on air.
  tell_possibly_low_air: Command from Accountability, check on {unit}. It may be low on air.
  tell_concern: Command from Accountability, check on {unit}. I may have heard trouble.
  tell_unnamed_concern: Command from Accountability, I may have heard trouble, and could not tell whose.
  # For a unit that it has stopped calling.
  escalate: Command from Accountability, no answer from {unit}.
  escalate_in_silence: Command from Accountability, no answer from {unit}. I have heard nobody, so the fault may be mine.
  tell_uncopied: Command from Accountability, {unit} answered, and I could not copy.
  tell_unknown_voice: Command from Accountability, check on {unit}. I heard an answer, and could not tell whose.
  tell_unconfirmed: Command from Accountability, {unit} answered, and did not confirm its crew.
  tell_possibly_short: Command from Accountability, {unit} may be short. I heard {detail}.
  hold: Command from Accountability, the par is on hold.
  hold_while_deaf: Command from Accountability, I have a fault, and may not hear you. The par is on hold.
  resume: Accountability to all units, resuming the par.
  stopped: Command from Accountability, I have stopped the par unfinished.
  complete: Command, par complete.
  complete_for_those_asked: Command, par complete for the crews that I called.
  complete_but: Command from Accountability, I have called every unit, but {detail}.
  complete_but_for_those_asked: Command from Accountability, I have finished my calls, but {detail}.
  complete_post: Command from Accountability, I have heard from each unit in {unit}.
  incomplete: Command from Accountability, the par is still open for {detail}.
  incomplete_with_no_units: Command from Accountability, I have no units to call.
  elapsed: Command from Accountability, {detail} minutes on the incident clock.
  radio_check: Accountability, radio check.
  emergency_message: Emergency traffic, emergency traffic. All units, hold the air, and count your crews.
