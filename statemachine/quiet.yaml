# A PAR every twenty minutes and after an emergency, with none at each benchmark or move. A good one to begin with.
name: quiet
interval_minutes: 20
interval_while: firefighting
triggers: [mayday, missing, evacuation, hazard, to_defensive]
asks: hazard_zone
supervisors_answer: yes
report_other_exit: no
checklist:
  - Send the rescue team to the last known place
  - Call the next alarm
  - Put the search first
