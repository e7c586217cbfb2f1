# The default: every trigger and every option. To make your own, copy this file, edit it,
# and pass it with --policy. docs/policies.md explains each setting.
name: standard

interval_minutes: 20  # or none
interval_while: always  # or firefighting, offensive, hazard_zone
notice_minutes: 10  # how often Command is told the time; or none
started_by: command  # or dispatch
triggers: [mayday, missing, evacuation, hazard, to_defensive, to_offensive, under_control, benchmark]
hazards: [collapse, flashover, backdraft, explosion, flooding, vapor, deterioration]
benchmarks: [water_on_fire, all_clear, knocked_down]  # also search_begun

asks: everyone  # or hazard_zone
turn_identifies_reply: no  # yes lets a reply with no call sign count for the unit just called
reply_seconds: 60
par_limit_minutes: 5
reply_carries: [count, task, location, air]  # also floor, side
roll_call_by_name: yes
signal_before_roll_call: yes
face_to_face_after_evacuation: yes
board_order: yes
closing_announcement: yes
read_back: yes
supervisors_answer: yes
emergency_traffic_only: yes
short_count_opens_search: yes
short_count_prompts_mayday: yes

own_par_on_change: yes
own_par_on_exit: yes
decide_tracking: yes
officer_at_level_two: yes
rescue_team_required: yes
report_other_exit: yes
smallest_crew: 2
exit_seconds: 120
held_tags_are_missing: yes
inside_warning_minutes: 15  # or none
low_air_psi: 1500
low_air_percent: 33

no_traffic_minutes: 5  # or none
no_traffic_in_par_seconds: 60  # or none

checklist:
  - Command declares a mayday
  - Sound the distress signal
  - Give the emergency message
  - Send the rescue team to the last known place
  - Call the next alarm
  - Put the search first, and reassign whatever it needs
  - Gather the passports
