# Each reply gives count, floor, side and air, and is read back.
name: readback-20
interval_minutes: 20
triggers: [mayday, missing, hazard, to_defensive, under_control, benchmark]
hazards: [collapse, flashover, backdraft, explosion, flooding, vapor, deterioration]
benchmarks: [water_on_fire, all_clear, knocked_down]
asks: hazard_zone
reply_carries: [count, floor, side, air]
read_back: yes
emergency_traffic_only: yes
short_count_opens_search: yes
own_par_on_change: yes
own_par_on_exit: yes
checklist:
  - Send the rescue team to the last known place
  - Put the search first
