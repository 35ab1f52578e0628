"""A roster as people really save it reads like the clean one."""

import csv
import io
import json
import zipfile

import openpyxl
import pytest
from support.processes import voicepar

from voicepar.department import load_roster, parse_roster
from voicepar.errors import InputError
from voicepar.phrases import load_grammar

CLEAN = """unit,name,role,radio,outside
Engine 6,Jaspé,officer,7101,
Engine 6,Marble,driver,7102,yes
Engine 6,Quartz,firefighter,6184,
Truck 2,Slate,officer,7171,
"""
DESIGNATORS = load_grammar().designators


def read(content):
    return list(parse_roster(content if isinstance(content, bytes) else content.encode(), "roster.csv", DESIGNATORS))


def workbook():
    book, file = openpyxl.Workbook(), io.BytesIO()
    book.active.append(["Notes for the shift"])
    sheet = book.create_sheet()
    for row in [["B shift"], [], *csv.reader(CLEAN.splitlines())]:
        sheet.append([float(cell) if cell.isdigit() else cell or None for cell in row])
    book.save(file)
    return file.getvalue()


SAVED = {
    **{name: CLEAN.encode(name) for name in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "semicolons": CLEAN.replace(",", ";"),
    "tabs": CLEAN.replace(",", "\t"),
    "Excel's separator line": "sep=;\n" + CLEAN.replace(",", ";"),
    "Windows line ends": CLEAN.replace("\n", "\r\n"),
    "old Mac line ends": CLEAN.replace("\n", "\r"),
    "a title": f"Station 6, B shift\n\n{CLEAN}",
    "empty rows": CLEAN.replace("\n", "\n,,,,\n\n"),
    "padding": CLEAN.replace(",", " , "),
    "headings in capitals": CLEAN.replace("unit,name,role,radio", "UNIT,Name,ROLE,Radio ID"),
    "ESN": CLEAN.replace("radio", "ESN"),
    "other columns": CLEAN.replace("\n", ",shift\n"),
    "a unit on its first row only": CLEAN.replace("Engine 6,M", ",M").replace("Engine 6,Q", ",Q"),
    "abbreviations": CLEAN.replace("Engine 6,J", "E-6,J").replace("Engine 6,M", "E6,M").replace("Engine", "ENGINE"),
    "IDs from a spreadsheet": CLEAN.replace("7101", "00007101").replace("7102", "7102.0"),
    "hexadecimal": CLEAN.replace("6184", "mdc:1828").replace("7101", "0x1BBD"),
    "XLSX": workbook(),
    "other headings": CLEAN.replace("unit,name,role,radio", "Apparatus,Employee,Position,Portable"),
    "a row number first": "#," + CLEAN.replace("\nE", "\n#1,E").replace("\nT", "\n#2,T"),
    "columns whose headings mislead": "Company,Employee,Portable,Start,Status,Rank,"
    + CLEAN.replace("\nE", "\nAcme,1234,555-0100,2019-03-01,Married,LT,E").replace("\nT", "\nAcme,,,,,,T"),
    "empty seats": CLEAN + "Truck 2,VACANT,driver,,\nTruck 2,-,,,\nTruck 2,** Open seat **,,,\nMedic 1,OPEN,,,\n",
    "spare radios": CLEAN + ",,,7999,\nSpare,,,7998,\n,Spare radio,,7997,\n",
    "people off duty": CLEAN.replace("\n", ",\n").replace("outside,", "outside,Status")
    + "Engine 6,Flint,officer,7101,,Sick\n,Onyx,,,,Off\nVacation,Opal,,,,\n",
}


@pytest.mark.parametrize("how", SAVED)
def test_it_reads_like_the_clean_file(how):
    assert read(SAVED[how]) == read(CLEAN)


def bomb():
    with zipfile.ZipFile(file := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/worksheets/sheet1.xml", bytes(51 * 2**20))
    return file.getvalue()


BAD = {
    "is empty": "",
    "line 1: the header has no `unit`": CLEAN.replace("unit", "wagon"),
    "no members": "unit,name\n",
    "line 3: radio 7101 is on two people": CLEAN.replace("7102", "7101"),
    "line 4: .*not a decimal number": CLEAN.replace("6184", "1A2B"),
    "line 2: .*7.1e": CLEAN.replace("7101", "7.1E+03"),
    "line 3: `outside` must be yes or no": CLEAN.replace("yes", "sometimes"),
    "line 5: more cells than headings": CLEAN.replace("Slate,officer,7171,", "Slate, J,officer,7171,no"),
    "line 7: T2 may be": CLEAN + "Tower 2,Onyx,,,\nT2,Opal,,,\n",
    "quotation mark is never closed": CLEAN.replace("Marble", '"Marble'),
    "not a text file": b"\x81\x00\x8d\xff" * 50,
    "not a readable XLSX": workbook()[:900],
    "more than the limit of 20,000 rows": CLEAN + "Engine 6,x,,,\n" * 20_000,
    "unpacks to more than": bomb(),
    "shifts A, B have no hours": "unit,name,radio,shift\nE6,Flint,7101,A\nE6,Onyx,7101,B Shift\n",
    "'Bucket' may hold a seat's names": "Unit,Officer,Driver,Bucket\nT2,Flint,Onyx,Opal\n",
    "the unit may be in 'Company' or in 'Today'": "Name,Company,Today\nFlint,E6,E6\nOnyx,T2,E6\n",
}


@pytest.mark.parametrize("cause", BAD)
def test_a_bad_roster_names_its_file_line_and_cause(cause):
    with pytest.raises(InputError, match=f"^roster.csv.*{cause}"):
        read(BAD[cause])


@pytest.mark.parametrize(
    "aliases",
    [
        "Unit ID,Tag\n7101,Truck 2\n8001,E6 Quartz\n8002,Truck 2\n9000,Police 1\n",
        "8001,E6 Quartz\n/^800([2])$/,Truck $1\n",
        '<playlist><alias name="E6 Quartz"><id type="radio" value="8001"/></alias>'
        '<alias name="Truck 2"><id type="radioRange" min="8002" max="8002"/></alias>'
        '<alias name="Engine 6"><id type="talkgroup" value="101" protocol="APCO25"/></alias></playlist>',
    ],
    ids=["Trunk Recorder", "a pattern", "SDRTrunk"],
)
def test_aliases_add_the_radios_that_the_roster_lacks(tmp_path, aliases):
    (tmp_path / "roster.csv").write_text(CLEAN.replace("6184", ""))
    (tmp_path / "aliases").write_text(aliases)
    engine, truck = load_roster(tmp_path / "roster.csv", DESIGNATORS, [tmp_path / "aliases"])
    assert ([m.radio for m in engine.members], engine.radios, truck.radios) == (["7101", "7102", "8001"], (), ("8002",))


def test_check_shows_what_it_understood(tmp_path):
    (tmp_path / "roster.csv").write_text(CLEAN.replace("Slate", "[bold]Slate"))
    shown = voicepar("check", "--roster", tmp_path / "roster.csv", "--profile", "winchester").stdout
    assert all(text in shown for text in ("Winchester", "[bold]Slate", "2 units, 4 members"))
    assert len(json.loads(voicepar("check", tmp_path / "roster.csv", "--json").stdout)["passports"]) == 2


def test_what_aliases_were_used_skipped_and_disagree_is_told(tmp_path):
    (tmp_path / "roster.csv").write_text("unit,name,radio,agency\nEngine 6,Quartz,7001,Oakdale\nTruck 2,Slate,7002,\n")
    (tmp_path / "tags").write_text("99\\d+,Console\n(71|72)05,Oakdale Engine 6\n7002,E6\n8000,Water Works\n")
    told = []
    engine, _ = load_roster(tmp_path / "roster.csv", DESIGNATORS, [tmp_path / "tags"], told.append)
    assert engine.radios == ("7105", "7205")
    for note, words in zip(told, ("line 1 is skipped", "radio 7002", "2 of 4 aliases used"), strict=True):
        assert words in note
    assert "8000 'Water Works'" in told[-1]


@pytest.mark.parametrize(
    ("text", "kind"),
    [
        ("Decimal,Hex,Alpha Tag\n58554,e4ba,ROADS\n", "talkgroups"),
        ("; radio records\nP25, A.1, 101, 7101\n", "DSDPlus"),
    ],
)
def test_another_kind_of_file_is_not_read_as_aliases(tmp_path, text, kind):
    (tmp_path / "roster.csv").write_text("unit,name\nEngine 4,Quartz\n")
    (tmp_path / "tags").write_text(text)
    with pytest.raises(InputError, match=kind):
        load_roster(tmp_path / "roster.csv", DESIGNATORS, [tmp_path / "tags"])
