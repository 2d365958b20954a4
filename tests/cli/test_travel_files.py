"""Where the travel table comes from."""

from books import by_openpyxl, needs_xlsx

JOBS = [["id", "start", "end", "place"], ["a", 0, 2, "North"], ["b", 5, 6, "South"]]
JOBS_TEXT = "".join(",".join(map(str, row)) + "\n" for row in JOBS)
FAR = "from,to,time\nNorth,South,4\n"


def weight(folder, words):
    return folder.json(f"solve {words} --machines 1")["weight"]


def test_a_file_or_none(folder):
    folder.write(jobs=JOBS_TEXT, far=FAR, near=FAR.replace("4", "3"))
    flags = ["", "--travel near.csv", "--travel far.csv", "--travel none"]
    assert [weight(folder, f"jobs.csv {flag}") for flag in flags] == [2, 2, 1, 1]


def test_it_is_an_input_like_any_other(folder):
    folder.write(jobs=JOBS_TEXT, far=FAR)
    folder.run("solve jobs.csv --machines 1 --travel far.csv -o far.csv", code=2)
    assert folder.read("far.csv") == FAR
    assert "weight 1" in folder.run("solve jobs.csv --machines 1 --travel -", input=FAR).stderr
    assert "only one" in folder.run("solve - --machines 1 --travel -", input="", code=2).stderr


@needs_xlsx
def test_a_sheet_named_travel_needs_no_flag(folder):
    square = [[None, "North", "South"], ["North", 0, 4], ["South", 4, 0]]
    by_openpyxl(folder.path / "book.xlsx", {"Visits": JOBS, "Travel": square})
    folder.write(near=FAR.replace("4", "3"))
    result = folder.json("solve book.xlsx --machines 1")
    assert (result["weight"], result["warnings"]) == (1, [])
    assert weight(folder, "book.xlsx --travel near.csv") == 2


@needs_xlsx
def test_a_sheet_of_other_travel_is_given_up(folder):
    for rows in [["who", "fare"], ["Jo", 12]], [["time", "time"], [1, 2]]:
        by_openpyxl(folder.path / "book.xlsx", {"jobs": JOBS, "travel": rows})
        result = folder.json("solve book.xlsx --machines 1")
        assert result["weight"] == 2
        assert "the sheet of travel has no effect" in result["warnings"][0]
        folder.run("solve book.xlsx --machines 1 --travel book.xlsx", code=2)


@needs_xlsx
def test_an_error_value_gives_up_the_column_of_a_rule(folder):
    rows = [["start", "end", "same machine"], [0, 2, "#N/A"], [1, 3, "#REF!"], [1, 3, "#REF!"]]
    by_openpyxl(folder.path / "book.xlsx", {"jobs": rows})
    result = folder.json("solve book.xlsx --machines 3")
    assert result["weight"] == 3
    assert "holds an error" in result["warnings"][0]
