# Who is calling whom: the small words around a name.

lists:
  you: you
  and: and
  with: with
  first_person: we | i | my | our | mine
  everyone: everybody
  determiner: a | an | the | some | another | any | more | no

  # Words that may come before the first name.
  opener: attention | okay | alright | yes | and | hey | copy | roger | 10 4 | mayday | urgent | this is | break
  # "Engine 4 to Command", and "Command from Engine 4".
  calling: to | calling | for
  called_by: from | this is | it is
  hail_link: to | from
  this_is: this is
  # After Command's or dispatch's name, these make it the speaker.
  office_speaks: copies | is | has | needs | shows
  after_dispatch: to | from | copies | command
  # After a unit's name, these speak of it rather than to it.
  spoken_of: is | has | was | had | will | reports | says
  # Before a name, these make it a place or a companion, and not the subject.
  beside: in | on | at | with | behind | near | by | beside | next to | backing up | helping | assisting | relieving | back up | help | assist | relieve | meet | for
  on_behalf: on | for
  copying: (direct|copy|copies|copied|roger|received|okay|10 4|thanks|thank you|got it|i (have|show|got)|showing) [that]
  # With no pause, Command turns to another crew after these.
  before_a_call: and | then | have | need | want | <copying>

phrases:
  acknowledgement:
    say: |
      copy | copies | copied | roger | received | understood | 10 4 | affirmative | okay | thanks | thank you | got it | message received
      i (have|show|got) {unit} | {command} (has|shows) {unit} | showing {unit} | confirming <a_par>
    unless: |
      (you|how) copy | not (copy|copied|received) | copy ?
  wants_answer:
    say: |
      come in | (you|how) (copy|read|hear) | are you | talk to me | answer | respond $ | status | radio check | report $ | calling | * ?
  go_ahead:
    say: |
      go [ahead] [for|with your (traffic|message)] [chief] | send it | answering | listening
  # Said to a unit, so that a lone name before it is the one being called.
  order:
    say: |
      you | your | give | take | go | report | come | get | bring | pull | check | park | stage | assume | set up | evacuate | proceed | head | move
      open [up] | back [them] up | lay | stretch | throw | force | secure | relieve | assist | help | grab | cut | start | meet | deploy | stay | cover
      i (need|want) (you|a (par|head count)) | let us | nothing heard | no answer | (are|do|did|can|have) you | how (many|is|are) | is everybody | are all
      feed | search | set | drop | hit | put | run | lead | protect | vent | find | send | make | hold
  # A name that ends a transmission after one of these calls the next company.
  before_the_next_call:
    say: |
      * $ | par | roll call | go ahead | (starting|start) with | <copying> {unit} | par [of|with] {number}
  next_question:
    say: |
      {unit} par
  hails_command:
    say: |
      <command> [from|this is]
  not_command:
    say: |
      <command> (post|board)
  not_a_group:
    say: |
      a group | a <area> {number}
  not_a_team:
    say: |
      a ~ par
