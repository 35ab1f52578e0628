title: Hamilton County model, Ohio
triggers:
  [mayday, distress, emergency_button, missing_crew, unanswered_call, defensive, hazard_event, under_control, all_clear,
   exited]
clock: {time_mark_every: 0, roll_call_first: 20, roll_call_every: 0, roll_calls_from: arrival}
# The procedure sets no time for this.
timing: {rescue_team_within: 300}
entry_needs_assignment: yes
minimum_crew: 2
tag_colours: {command: white, chief: white, officer: white, ems: blue, other: yellow}
passport_colours:
  {Engine: red, Ladder: black, Truck: black, Tower: black, Quint: black, Medic: blue, Ambulance: blue, ALS: blue,
   Rescue: green, Squad: green, Support: green, other: orange}

wording:
  units:
    ALS: []
