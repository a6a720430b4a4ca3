from datetime import datetime

import numpy as np
import openpyxl
import pytest

import h2route
from h2route.components.transport.schedule import ListSchedule
from h2route.sim.calendar import Period

JANUARY = Period(datetime(2030, 1, 1), 31 * 24, 0, 31 / 365)
PLAIN = "ship,arrival,cargo (t)\nAlpha,2030-01-02 06:00,24000\nBravo,2030-01-15 18:30,9500\n"


@pytest.fixture
def read(tmp_path):
    def read(content, carrier="NH3", period=JANUARY, encoding="utf-8", **keys):
        path = tmp_path / "cargoes.csv"
        path.write_bytes(content if isinstance(content, bytes) else content.encode(encoding))
        return ListSchedule.read({"file": str(path), **keys}).due(carrier, period, 1, "cargoes")

    return read


def listed(due):
    return list(zip(due.ships, due.times_h.tolist(), due.cargoes_kg / 1000, strict=True))


@pytest.mark.parametrize(
    "text",
    [
        PLAIN,
        "Schiff;Ankunft;Menge [t]\r\nAlpha;02.01.2030 06:00;24.000,0\r\n"
        "Bravo;15.01.2030 18:30;9.500,0",
        'Vessel,ETA,Qty MT\nAlpha,1/2/2030 6:00 AM,"24,000"\nBravo,1/15/2030 6:30 PM,"9,500"\n',
        "Vessel Name\tDate\tTime\tQuantity (kt)\n"
        "Alpha\t2-Jan-30\t06:00\t24\nBravo\t15-Jan-30\t18:30\t9.5",
        "ship,arrival,cargo\nAlpha,2030-01-02T07:00+01:00,24 kt\n"
        "Bravo,2030-01-15T19:30+01:00,9500 t",
        "ship,arrival,quantity,unit\nAlpha,47485.25,24,kt\nBravo,47498.770833,9500,t\n",
        "ship,arrival,cargo\n,,t\nBravo,2030-01-15 18:30,9500\nAlpha,2030-01-02 06:00,24000\n",
        "Delivery programme\nIssued,2029-10-01\n\n" + PLAIN + "Total,,33500\nSubject to change\n",
        "cargo,ship,departure,arrival,dwt,volume_t,price (EUR/t)\n"
        "1,Alpha,2029-12-12,2030-01-02 06:00,30000,24000,600\n"
        "2,Bravo,2029-12-24,2030-01-15 18:30,12000,9500,610\n",
        # One ship and date are one cargo, from its first row on.
        PLAIN.replace("24000", "14000") + "ALPHA,2030-01-02 09:00,10000\n",
    ],
)
def test_a_list_is_read_as_users_keep_it(read, text):
    assert listed(read(text)) == [("Alpha", 30, 24000), ("Bravo", 354.5, 9500)]


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_encodings(read, encoding):
    assert read(PLAIN.replace("Alpha", "Ærø"), encoding=encoding).ships == ["Ærø", "Bravo"]


def test_a_workbook(read, tmp_path):
    book = openpyxl.Workbook()
    for row in (["Plan"], ["Ship", "ETA", "Tonnes"], ["Alpha", datetime(2030, 1, 2, 6), 24000.5]):
        book.active.append(row)
    book.save(tmp_path / "plan.xlsx")
    assert listed(read((tmp_path / "plan.xlsx").read_bytes())) == [("Alpha", 30, 24000.5)]


def test_ships_without_a_name_are_not_one_ship(read):
    text = "ship,date,t\nTBN,2030-01-02,5000\nTBN,2030-01-02,6000\nTotal Spirit,2030-01-03,7000\n"
    assert list(read(text).cargoes_kg) == [5e6, 6e6, 7e6]


def test_local_times_without_their_zone_get_a_note(read):
    local = PLAIN.replace("arrival", "ETA (LT)")
    assert "marked LT, but were read as UTC" in read(local).notes[0]
    zoned = read(local, timezone="Asia/Tokyo")
    assert (zoned.notes, zoned.times_h[0]) == ((), 30 - 9)
    assert zoned.columns == {"time": "ETA (LT)", "cargo": "cargo (t)"}


def test_columns_rows_and_zone_can_be_stated(read):
    text = (
        "a,b,c,d,port\nx,2030-01-02 06:00,1,500,Kobe\ny,never,2,?,Ulsan\nz,2030-01-03,3,700,KOBE\n"
    )
    keys = {"time": "b", "cargo": "d", "unit": "t", "ship": "a", "where": {"port": "kobe"}}
    due = read(text, timezone="Asia/Tokyo", **keys)
    assert listed(due) == [("x", 21, 500), ("z", 39, 700)]
    assert list(read(PLAIN, cargo="40 kt").cargoes_kg) == [4e7, 4e7]


@pytest.mark.parametrize(
    ("carrier", "header", "keys", "kg"),
    [
        # The US Department of Energy's factor, and the density of ammonia at -33 C.
        ("LNG", "volume_mmcf", {}, 19_260),
        ("NH3", "cargo m³", {}, 682),
        ("NH3", "cargo ('000 t)", {}, 1e6),
        ("NH3", "cargo MWh", {}, 3600 / 18.6),
        ("LNG", "volume_mmcf", {"unit": "20 t"}, 20_000),
    ],
)
def test_units(read, carrier, header, keys, kg):
    due = read(f"date,{header}\n2030-01-02,300\n", carrier, **keys)
    assert due.cargoes_kg[0] == pytest.approx(300 * kg, rel=1e-3)


def test_dates_that_can_be_read_two_ways_are_never_guessed_in_silence(read):
    text = "date,cargo t\n01/01/2030,5000\n01/02/2030,5000\n01/03/2030,5000\n"
    year = Period(datetime(2030, 1, 1), 8760, 0, 1)
    with pytest.raises(h2route.InputError, match=r"line 3: '01/02/2030'.*'dates: day_first'"):
        read(text, period=year)
    assert list(read(text, period=year, dates="day_first").times_h / 24) == [0, 31, 59]
    in_january = read(text)
    assert list(in_january.times_h / 24) == [0, 1, 2]
    assert "with the month first" in in_january.notes[0]


def test_rows_outside_the_simulated_time_are_left_out_with_a_note(read):
    due = read(PLAIN + "Early,2029-12-31 23:00,5000\nLate,2030-02-01 00:00,5000\n")
    assert due.ships == ["Alpha", "Bravo"]
    assert "2 of 4 cargoes lie outside the simulated time" in due.notes[0]
    with_run_in = read(PLAIN, period=Period(datetime(2030, 1, 10), 240, 24 * 9, 10 / 365))
    assert np.array_equal(with_run_in.times_h, [30, 354.5])
    assert not with_run_in.notes


@pytest.mark.parametrize("place", [1, 2, 3])
@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ("Echo,soon,5000", "'soon' is not a time"),
        ("Echo,2030-02-30,5000", "is not a time"),
        ("Echo,,5000", "has no time"),
        ("Echo,2030-01-05,lots", "is not a number. Correct it."),
        ("Echo,2030-01-05", "is no cargo"),
        ("Echo,2030-01-05,-5000", "is negative"),
        ("Echo,2030-01-05,24000000", "more than any ship"),
        ("Echo,2030-01-05,24,000", "more cells than the header"),
        ("Echo,tbc,tbc", "is not a time"),
    ],
)
def test_a_bad_row_is_named_with_its_line(read, row, cause, place):
    lines = PLAIN.splitlines()
    lines.insert(place, row)
    with pytest.raises(h2route.InputError, match=rf"cargoes.csv: line {place + 1}\b") as caught:
        read("\n".join(lines))
    assert cause in str(caught.value)


@pytest.mark.parametrize(
    ("text", "keys", "cause"),
    [
        (PLAIN.replace(" (t)", ""), {}, "needs the unit of the column 'cargo'"),
        (PLAIN.replace("(t)", "(million t)"), {}, "needs the unit"),
        (PLAIN, {"unit": "m3"}, "is in t, but 'unit' says m3"),
        (PLAIN, {"where": {"ship": "Alp"}}, "no row with 'Alp'.*Alpha"),
        (PLAIN, {"time": "arival"}, "Did you mean 'arrival'"),
        ("eta,ata,t\n2030-01-02,2030-01-03,5000\n", {}, "Choose with 'time': 'eta', 'ata'"),
        ("ship,arrival,cargo (t)\n", {}, "no rows"),
    ],
)
def test_what_is_unclear_is_refused(read, text, keys, cause):
    with pytest.raises(h2route.InputError, match=cause):
        read(text, **keys)
