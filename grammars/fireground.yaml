# The things, places and work of a fireground. None of them is a person.

lists:
  thing: |
    <gear> | fire | fires | smoke | heat | water | flames | embers | steam | hot spots | hotspots | extension | debris | contents | rubbish | hay | brush
    ceiling | ceilings | wall | walls | knee (wall|walls) | window | windows | door | doors | hole | holes | cut | cuts | vent | vents | skylight | scuttle | bulkhead
    insulation | siding | soffit | soffits | eaves | void | voids | drywall | sheetrock | plaster | lath | trim | joists | rafters | shingles | gable | chimney | duct | ductwork
    gas | power | electric | electrical | utilities | breaker | breakers | propane | sprinkler | sprinklers | alarm | furniture | mattress | couch | stove | dryer | dryers
    handline | hoseline | nozzle | standpipe | supply | connection | fdc | foam | master stream | deck gun | monitor | pressure | pump | draft | 2 and a half | inch and 3 quarter
    fans | blower | tarps | tarp | covers | pole | poles | pike | chainsaw | lighting | generator | extinguisher | can | tic | cot | stretcher | stokes | cache | pack | packs | rope
    air | bucket | aerial | stick | exposure | exposures | primary | primaries | secondary | secondaries | search | searches | overhaul | salvage | ventilation | attack
    visibility | conditions | progress | knockdown | readings | rehab | decon | vitals | 360
  kind_of: |
    fresh | new | spare | extra | second | backup | back up | supply | attack | charged | hand | big | small | ground | roof | extension | thermal | pike | rit | front | rear | back
    light | moderate | heavy | low | little | good | minimal | 0 | white | gray | dark | hot | last | other | main | positive pressure
  some: the | a | an | our | some | more | another | that | this | a (little|couple [of]|few|bit of) | some more | the (rest|last|bulk) of the | bulk of the
  things: "[<some>] [{number} (feet|lengths|sections) of] [<kind_of>] <thing> [<thing>]"
  site: |
    building | structure | house | home | exposure | unit | units | barn | shed | trailer | addition | wing | bay | dock | ramp | steps | doorway | entrance | entry | exit | gate | fence
    front | rear | back | side | corner | top | bottom | middle | end | ground | street | road | lane | curb | sidewalk | lawn | grass | field | woods | lot | parking lot | courtyard | patio
    hydrant | plug | pond | creek | (dump|fill|draft|drafting|water) site | dump tank | rig | truck | engine | apparatus | wagon | ambulance | cab | tailboard | bumper | turntable | command post
    bucket | aerial | stick | platform | ladder | fire escape | line | nozzle | hose line | handline | pipe | standpipe | meter | meters | window | wall | ridge | peak | chimney
    seat of the fire | room of origin | * room | pantry | breezeway | vestibule | aisle | counter | sales floor | bathroom | tarp | staging area | rehab (area|tent|bus) | spot | location | position
  spot: |
    [the|our|this] [same|front|rear|back|side|far|main|north|south|east|west|alpha|bravo|charlie|delta|{place}] (<location> [<room>]|<site> [<site>]) [of the (<room>|<site>)]
    {place} | alpha | bravo | charlie | delta | the <thing>
  doing: |
    pulling | opening [up] | cutting | stretching | venting | ventilating | flowing | hitting | knocking [down] | forcing | throwing | raising | laying [in] | charging
    advancing | overhauling | wetting [down] | washing [down] | hosing [down] | mopping up | picking up | packing up | breaking down | rolling [up] | loading | draining
    swapping [out] | changing [out] | protecting | covering | securing | setting up | finishing [up] | wrapping up | holding | chasing | cooling [off] | soaking | tarping
    feeding | supplying | refilling | filling | shuttling | drafting | nursing | pumping | manning | operating | monitoring | metering | laddering | recycling | hydrating
    rehabbing | resting | digging [out] | extending | removing | clearing | making progress | salvaging | darkening [down] | moving (up|in|down|over)
  # These mean nothing without the thing that they are done to.
  doing_to: |
    <doing> | working [on] | doing | starting | beginning | continuing [with] | conducting | putting water on | grabbing | getting | bringing | taking | running
    searching | watching | hooking up | shutting (off|down) | setting | placing | using | pushing
  state: |
    cut | open | opened [up] | secured | secure | off | shut off | up | in place | set [up] | charged | established | complete | completed | done | vented | running | out
    knocked [down] | darkened down | under control | good | fine | clear | clean | negative | all clear | under way | underway | improving | lifting | clearing [up]
    light | low | 0 | solid | full | cool | better | holding | going $ | in progress | coming down | complete and (negative|clear)
