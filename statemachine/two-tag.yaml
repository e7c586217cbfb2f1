# No interval. Each entry point holds the tags of those inside.
name: two-tag
interval_minutes: none
triggers: [mayday, missing, evacuation, to_defensive, to_offensive, under_control]
emergency_traffic_only: yes
report_other_exit: yes
smallest_crew: 2
exit_seconds: 120
held_tags_are_missing: yes
checklist:
  - Reassign whatever the search needs
