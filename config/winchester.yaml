title: Winchester, Virginia
triggers:
  [mayday, distress, emergency_button, missing_crew, unanswered_call, defensive, evacuate, hazard_event, under_control]
clock: {time_mark_every: 10, roll_call_first: 20, roll_call_every: 20, everyone_every: 40, size_up_at: 10}
# The procedure sets no times for these.
timing: {arrive_within: 300, receive_within: 300}
minimum_crew: 2
first_par_gives_count: yes
tag_colours:
  {command: white, chief: white, officer: white, firefighter/ems: green, ems: blue, junior: red, juvenile: red,
   probationary: red, ride-along: red, chaplain: black, other: yellow}

wording:
  lists:
    dispatch: ecc
