# Why each change that no test notices is harmless. See mutants.py.

It changes nothing that can happen:
  - "*: * or '' => *"  # None serves as well as the empty text
  - "*: * or () => *"
  - "*: reply.count or 0 => *"
  - "guards.all_counted: not answer or *"  # it is asked only of a unit that is in the PAR
  - "sure_replies._take_into_the_par: * and incident.par => answer.valid and (not was_valid)"
  - "escalation._withdraw: * => traffic.reading.unit == crew.id"  # every waiting question is earlier
  - "status.marks: * => alert.news.marks_tile"  # `current` has already left out those that are over

A second check does the same:
  - "handlers.check: * => isinstance(action, actions.EndIncident)"  # it is refused either way
  - "clock.review: * => clock.deadline_s is None or clock.spent"  # nothing falls due with no incident open
  - "par_cycle.reopen: not par or *"  # its callers have a PAR
  - "handlers._acknowledge: return => pass"
  - "maydays.clear: raise Refused(refusal) => pass"  # its search refuses too
  - "sure_replies.take: answer and answer.valid => answer (2)"  # the guard of `finish`
  - "status._in_the_last_par: answer.stale or par.outdated or *"
  - "reviews._accept_reply: True => False"  # `act_on` does not ask whether it is sure

It only refuses more, prompts more, or shows one warning for another:
  - "par_cycle.close: not par.post and *"
  - "answers._doubt_the_count: * => count is None or all(*"
  - "answers._second_hand: not reply.miscounts and *"
  - "clock._remind: * => incident.clock.due"
  - "par_cycle.reopen: answer and crew.changed > finished => crew.changed > finished"
  - "guards.place_seen: not crew.said_inside or *"
  - "status._in_the_last_par: answer.state is AnswerState.NO_REPLY and *"

That cell of the table is never consulted, and is checked only against the manual:
  - "table.Mayday: tells_command *"  # the PAR is suspended, so nothing is said
  - "table.Emergency traffic: tells_command *"
  - "table.Transmission not read: *"  # these name no crew
  - "table.Unit not on the board: *"
  - "table.Fault: *"
  - "table.PAR overdue: *"
  - "table.No reply: *"  # these two only raise their alert
  - "table.Good news that the board contradicts: *"

It runs at import, before any change is made, or only draws the diagrams:
  - "machines.Chart.__init__: *"
  - "machines.Chart.markdown: *"

It touches a reminder, a role or a detail of the report, and no safety rule:
  - "calls.call: incident.policy.board_order and *"
  - "duty.arrive: crew.staffing or *"
  - "fold.corrected_words: *"
  - "orders._roles: *"
  - "orders.spoken: Topic.SPLIT in topics and *"  # a split with no call sign is refused
  - "par_cycle.finish_if_whole: *Reason.UNDER_CONTROL*"
  - "staffing.assign: action.supervises and post => *"
  - "traffic.hear: Topic.MAYDAY_OVER in *"
  - "zone._check_exit: *"
  - "staffing.assign: place and crew.facts.place and *"
  - "traffic._lowers_the_level: *"
  - "calls._check_order: *"
  - "duty._check_own_par: *"
  - "par_cycle._note_how_it_opened: *"
  - "sure_replies._take_into_the_par: answer.valid and (not was_valid) and *"
