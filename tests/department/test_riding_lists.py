"""Seats, shifts and staffing exports."""

import io
from datetime import datetime

import openpyxl
import pytest

from voicepar.common.spreadsheet import csv_table, xlsx_table
from voicepar.department.roster.columns import ColumnsError
from voicepar.department.roster.duty import on_duty
from voicepar.department.roster.rows import read_seats
from voicepar.department.roster.seat import as_rows
from voicepar.department.roster.upkeep import as_they_stand, with_seat_radios
from voicepar.phrases import load_grammar

DESIGNATORS = load_grammar().designators
NOON, NIGHT = datetime(2027, 3, 4, 12).timestamp(), datetime(2027, 3, 5, 2).timestamp()


def seats(text, tell=print, **options):
    return read_seats(text if isinstance(text, bytes) else text.encode(), "list.csv", tell, **options)


def crews(listed, at=NOON):
    roster = on_duty(seats(listed) if isinstance(listed, str) else listed, DESIGNATORS, at, "list.csv", print)
    return {card.unit: [f"{m.name} {m.role} {m.radio or ''}".split() for m in card.members] for card in roster}


@pytest.mark.parametrize(
    "text",
    [
        "Rig,Employee,First Name,Last Name,Rank,Position,Radio Number\n"
        "E4,1001,Lee,Basalt,LT,Officer,7101\nE4,1002,Pat,Marble,FF,Engineer,7102\n",
        "Station,Unit,Officer,Officer Radio,Driver,Driver Radio,FF 1,Notes\n"
        "North,E4,Lee Basalt,7101,Pat Marble,7102,VACANT,Needs Fuel\n",
        "Unit,Officer,Radio,Chauffeur,Radio\nE4,Lee Basalt,7101,Pat Marble,7102\n",
        "Unit,Officer,Driver,Driver ESN,Officer ESN\nE4,Lee Basalt,Pat Marble,7102,7101\n",
    ],
)
def test_other_layouts(text):
    assert crews(text) == {"E4": [["Lee", "Basalt", "officer", "7101"], ["Pat", "Marble", "driver", "7102"]]}


@pytest.mark.parametrize(
    "text",
    [
        'Unit,Officer,Firefighters\nE4,Basalt,"Flint, Onyx"\nT2,Slate,\nTOTAL,2,2\n',
        "Notes,Unit,Name\n,E4,Basalt\nUpdated 3/4,,Flint\nTotal hours,E4,Onyx\n,T2,Slate\n",
        "Unit,OIC,FF/PM\nE4,Basalt,Flint / Onyx\nT2,Slate,-\n",
        "Name,Rank\nE4,\nBasalt,\nFlint,\nOnyx,\nT2,\nSlate,\n",
        "Position,E4,T2\nOfficer,Basalt,Slate\nDriver,Flint,\nFF,Onyx,\n",
        "Unit,Name,,Unit,Name\nE4,Basalt,,T2,Slate\nE4,Flint,,,\nE4,Onyx,,,\n",
        "Daily,\nUnit,Name\nE4,Basalt\nsame,Flint\nPage 1 of 2,\nDaily,\nUnit,Name\nE4,Onyx\n\nName,Unit\nSlate,T2\n",
        "Unit,Name,Status,Covered By\nE4,Basalt,,\nE4,Jade,Sick,Flint\nE4,Onyx,,\nT2,Slate,,\n",
        "Unit,Name,Status\nE4,Basalt,OFF\nE4,Flint,DRV\nE4,Onyx,FF\nT2,Slate,OFF\n",
        "Date,Unit,Name\n3/4/27,E4,Basalt\n3/4/27,E4,Flint\n3/4/27,E4,Onyx\n3/5/27,E4,Jade\n3/4/27,T2,Slate\n",
        "Unit,Name,Date\nE4,Basalt,3/4/2027\nE4,Flint,1/9/2020\nE4,Onyx,6/7/2011\nT2,Slate,\n",
        "Date,Unit,Name,Start,End,Hours\n3/3/27,E4,Basalt,0700,0700,48\n3/4/27,E4,Flint,0700,0700,24\n"
        "3/4/27,E4,Onyx,0700,,\n3/4/27,T2,Slate,0700,0700,24\n",
    ],
)
def test_nobody_is_lost_or_added_by_how_the_page_is_laid_out(text):
    names = {unit: [member[0] for member in crew] for unit, crew in crews(text).items()}
    assert names == {"E4": ["Basalt", "Flint", "Onyx"], "T2": ["Slate"]}


def test_a_sheet_for_each_station_is_read_and_one_that_repeats_a_unit_is_named():
    book, file, told = openpyxl.Workbook(), io.BytesIO(), []
    for title, unit, name in (("North", "E4", "Basalt"), ("South", "T2", "Slate"), ("Yesterday", "E4", "Jade")):
        sheet = book.create_sheet(title)
        sheet.append(["Unit", "Name"])
        sheet.append([unit, name])
    book.save(file)
    assert crews(seats(file.getvalue(), told.append)) == {"E4": [["Basalt"]], "T2": [["Slate"]]}
    assert "the sheet Yesterday is not read" in told[-1]


def test_what_was_ignored_or_not_counted_is_named():
    told = []
    seats("Apparatus,Name,Badge,Portable,Status\nE4,Basalt,12,P-1,\nE4,OPEN,,,\nE4,Flint,,P-2,Sick\n", told.append)
    assert [note.removeprefix("list.csv: ") for note in told] == [
        "read Apparatus as unit",
        "columns ignored: Badge, Portable",
        "not counted, as off duty: Flint (line 4)",
        "not counted, as empty seats: line 3",
    ]


def test_unknown_headings_are_asked_about():
    text = "Morning report\nWagon,Who,Handle\nE4,Basalt,7101\n"
    with pytest.raises(ColumnsError) as asked:
        seats(text)
    assert [(column["heading"], column["examples"]) for column in asked.value.columns][1] == ("Who", ["Basalt"])
    chosen = seats(text, columns={"Wagon": "unit", "WHO": "name", "Handle": "radio"})
    assert crews(chosen) == {"E4": [["Basalt", "7101"]]}


@pytest.mark.parametrize(
    ("header", "day", "night"),
    [
        ("From,Through", "07:00,19:00", "19:00,07:00"),
        ("Start,End", "700,1900", "7 PM,7:00 am"),
        ("Hours", "0700-1900", "19:00 to 07:00"),
        ("Date,Start,End", "3/4/2027,0700,1900", "3/4/2027,1900,0700"),
        ("StaffingStartDt,ShiftEndDt", "2027-03-04T07:00,2027-03-04T19:00", "03/04/2027 1900,03/05/2027 0700"),
    ],
)
def test_shifts_share_a_seats_radio_by_their_hours(header, day, night):
    text = f"unit,name,radio,{header}\nE4,Basalt,7101,{day}\nE4,Flint,7101,{night}\nT2,Slate,,{day}\n"
    assert crews(text) == {"E4": [["Basalt", "7101"]], "T2": [["Slate"]]}
    assert crews(text, NIGHT) == {"E4": [["Flint", "7101"]], "T2": [["Slate"]]}


def test_a_shift_is_chosen_by_name_and_an_empty_seats_radio_is_the_units():
    listed = seats("unit,name,radio,shift\nE4,Basalt,7101,A\nE4,Flint,7101,B\nE4,,7102,B\n", shift="b shift")
    (card,) = on_duty(listed, DESIGNATORS, NOON, "", print)
    assert (card.names, card.radios) == (("Flint",), ("7102",))


def test_exactly_the_limit_is_read():
    assert len(seats("unit,name\n" + "".join(f"E{n // 4},P{n}\n" for n in range(20_000)))) == 20_000


@pytest.mark.parametrize("write", [csv_table, xlsx_table])
def test_an_export_loads_again_unchanged_and_runs_no_formula(write):
    listed = seats(
        "unit,name,role,radio,outside,shift,start,end,status\nE4,=1+1,officer,7101,yes,A,0700,1900,\n"
        "E4,''@Flint,,7101,,B,,,off shift\nE4,,driver,7102,,,,,\nSpare,,,7999,,,,,\n,Jaspé,,,,,,,sick\n"
    )
    exported = write(as_rows(listed))
    assert as_rows(seats(exported)) == as_rows(listed)
    assert '"=' not in csv_table(as_rows(listed))


def test_radios_stay_with_their_seats_when_an_export_has_none():
    before = seats("unit,name,role,radio\nE4,Basalt,officer,7101\nE4,Quartz,ff,7103\nE4,Onyx,ff,7104\nSpare,,,7999\n")
    monday = with_seat_radios(seats("unit,name,role\nEngine 4,Flint,officer\nEngine 4,Onyx,ff\n"), before, DESIGNATORS)
    assert crews(monday) == {"Engine 4": [["Flint", "officer", "7101"], ["Onyx", "ff", "7104"]]}
    tuesday = with_seat_radios(seats("unit,name,role\nE4,Opal,ff\nE4,Jade,ff\n"), monday, DESIGNATORS)
    assert {seat.radio for seat in tuesday if seat.name} == {"7103", "7104"}
    assert {seat.radio for seat in tuesday} == {"7101", "7103", "7104", "7999"}


def test_the_seats_follow_what_was_changed_on_the_board():
    listed = seats("unit,name,radio,from,to\nE4,Basalt,7101,0700,1900\nE4,Flint,7101,1900,0700\n")
    (card,) = on_duty(listed, DESIGNATORS, NOON, "", print)
    now = as_they_stand(listed, [card.with_tag("Basalt", **{"outside": True})], DESIGNATORS, NOON)
    assert [(seat.name, seat.outside) for seat in now] == [("Basalt", True), ("Flint", False)]
