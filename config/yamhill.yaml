title: Yamhill Fire Protection District, Oregon
triggers: [mayday, distress, emergency_button, missing_crew, unanswered_call, defensive, hazard_event, relieved, exited]
# The procedure sets no times for these.
timing: {arrive_within: 300, receive_within: 300}
clock: {time_mark_every: 0, roll_call_first: 0, roll_call_every: 0}
passports_are_handed_over: yes
tag_colours: {command: white, chief: white, officer: white, ems: blue, other: yellow}
passport_colours: {primary: green, back-up: white, make-up: orange, other: green}

wording:
  lists:
    dispatch: ycom | y com
