# Dispatch starts a PAR every ten minutes while anyone is in the hazard zone.
name: dispatch-10
interval_minutes: 10
interval_while: hazard_zone
started_by: dispatch
triggers: [mayday, missing, hazard, to_defensive, under_control]
hazards: [collapse, flashover, backdraft, explosion]
asks: hazard_zone
reply_carries: [count]
supervisors_answer: yes
short_count_opens_search: yes
decide_tracking: yes
rescue_team_required: yes
checklist:
  - Call the next alarm
  - Send the rescue team to the last known place
  - Put the search first
