# Unit types, each with its short forms and homophones. A type that is not here is learned from the roster.
units:
  Engine: [E, Eng, En, engine company]
  Truck: [T, TK, TR, Trk, truck company, track]
  Ladder: [L, Lad, Ldr, ladder company, latter]
  Tower: [T, TW, TL, Twr, tower ladder]
  Quint: [Q, QT]
  Rescue: [R, Res, Rsq, heavy rescue]
  Squad: [S, SQ, Sqd]
  Medic: [M, Med, medic unit]
  Ambulance: [A, Amb]
  Aid: [A]
  Battalion: [B, BC, BN, Bat, Batt, battalion chief]
  Chief: [C, CH]
  Deputy: [DC, deputy chief]
  District: []
  Wagon: [W]
  Pumper: [P]
  Tanker: [T, TK]
  Tender: [T, TN, WT, water tender]
  Brush: [BR]
  Hazmat: [HM, HZ, haz mat]
  Marine: []
  Utility: [U, UT]

lists:
  # These types are also ordinary words, so they need more to be taken for a name.
  weak_type: air | rehab | unit | car
  weakest_type: a | i | air | car
  after_an_agency: county | city | fire | fd
  after_a_name: is | has | have | does | to | from | par | with | we | i | command | mayday
  after_a_suffix: to | from | par | <gives_par>
  # Before one of these, a type and a number are no call sign: "ladder two windows".
  not_after_a_name: <measure> | of | more | and a half
  radio_code: 10 4
  team: team
  # A radio named only by its station's number: "portable 5".
  any_unit: portable | company | unit
  # After a unit's name, these mean one person or part of the crew, who cannot give the company's PAR.
  seat: |
    apparatus | driver | engineer | operator | chauffeur | pump operator | pump | bucket | irons | roof | nozzle | tiller
    hydrant | ov | outside vent | can man | probie | firefighter | (inside|outside|interior|exterior|roof) (team|crew)
  # And these mean the company.
  rank: officer | captain | lieutenant
  whole_company: <rank> | portable | crew | company
  # Unless it is the officer who is said to be safe.
  officer_alone: <rank> is [<plainly>] (<counted>|par)
  team_a: a | alpha | adam
  team_b: b | bravo | baker
  team_c: c | charlie
  team_x: x ray | xray | x
  # What recognisers write for a number.
  sounds_like_1: won
  sounds_like_2: to | too
  sounds_like_4: for | fore
  sounds_like_8: ate
  street: street | st | lane | road | avenue | ave | drive | way | court | place | boulevard | park | hill | creek
  # Words of the grammars that Command may also be named after. Any other word may be too.
  street_name: <ordinal> | <street> | <room> | north | south | east | west | center | state | high | water | front | spring | county | city | tower
  takes_command: is | be | have | has | assuming | establishing | taking | assume | with
  gives_par: |
    [we|i] (is|has|have|are|does) [not] [have] [a] par
  # A number alone is a unit's name only before one of these.
  after_a_small_number: <gives_par> | (to|from) <command> | mayday | is got [a] par | (is|has) all accounted for
  after_a_number: <after_a_small_number> | par | copy | copies | has everybody
  before_a_number: to | from | is | command | and | on | mark | show | <copying>
  counting_word: of | par | with | times
  # After these, the last number is a count and no part of the name: "Engine 4 two inside".
  counted_noun: inside | outside | members | member | personnel | people | firefighter | missing | short | total | of
  after_a_job: |
    to <command> | (is|has|have|shows|reports) [got] [a] (par|accounted for)
  # After a name, these start a new statement about it, so it is no part of the list before.
  predicate: |
    is | has | are | have | does | did | was | will | can | should | still | not | no | negative | par | missing | short | minus | down
    needs | unknown | unaccounted | pending | stand by | you | what | where | go | come | give | report | to | from
