"""The command line: its output, its JSON and its exit codes."""

import json
import socket
import sys
from fractions import Fraction
from random import Random

import pytest

import mms
from mms.cli import main
from mms.resources import APP_ROOT


def sample(name):
    return str(next((APP_ROOT / "sample_instances").glob(f"*-{name}.json")))


@pytest.fixture
def run(capsys, tmp_path, monkeypatch):
    """Runs a command in a folder that holds t.csv. Gives the exit code, the output and the errors."""
    monkeypatch.chdir(tmp_path)
    (tmp_path / "t.csv").write_text("Agent,Piano,Rug,Lamp\nAnn,8,1/3,4\nBen,5,6,1\n")

    def command(*words):
        code = main(words)
        return (code, *capsys.readouterr())

    return command


def test_solve_prints_the_steps_and_the_result(run):
    code, out, err = run("solve", "t.csv")
    assert (code, err) == (0, "Read t.csv: 2 agents (“Ann”, “Ben”) and 3 items (“Piano”, “Rug”, “Lamp”).\n")
    assert "2. Ann leaves with Piano, worth 184.6% of their share" in out
    assert out.endswith("Every share is proven, and 3/4 of each is guaranteed.\n")


def test_the_json_has_exact_numbers_and_witnesses(run):
    document = json.loads(run("solve", "t.csv", "--json")[1])
    assert (document["format"], document["algorithm"], document["guarantee"]) == (1, "three-quarters", "3/4")
    ann, ben = document["agents"]
    assert (ann["name"], ann["items"], ann["value"], ann["ratio"]) == ("Ann", ["Piano"], "8", "24/13")
    assert (ann["share"]["lower"], ann["share"]["upper"]) == ("13/3", "13/3")
    assert sorted(ann["share"]["partition"]) == [["Piano"], ["Rug", "Lamp"]]
    assert (ben["items"], ben["value"], ben["value_before_leftovers"]) == (["Rug", "Lamp"], "7", "6")
    assert document["steps"][1]["kind"] == "reduce-single"
    assert "checks" not in document


def test_unproven_shares_are_said_to_be_so(run, tmp_path):
    random = Random(0)
    (tmp_path / "hard.json").write_text(json.dumps([[random.randint(1, 10**30) for _ in range(70)]] * 3))
    document = json.loads(run("solve", "hard.json", "--json")[1])
    share = document["agents"][0]["share"]
    assert Fraction(share["lower"]) < Fraction(share["upper"])
    assert (document["basis"], document["guarantee"]) == ("upper", "3/4")
    assert "3 shares could only be bounded" in run("solve", "hard.json")[1]


def test_checks_point_at_their_steps(run):
    code, out, _ = run("solve", sample("every-cluster"), "--check", "--json")
    document = json.loads(out)
    assert code == 0 and all(check["holds"] for check in document["checks"])
    assert {document["steps"][c["step"]]["kind"] for c in document["checks"] if c["lemma"] == "3.23"} == {
        "cluster-c2"
    }


def test_a_missed_target_exits_1_and_still_prints_the_json(run):
    code, out, _ = run("solve", sample("without-merge"), "--skip", "merge", "--json")
    document = json.loads(out)
    assert (code, document["short"], document["guarantee"]) == (1, ["Dev"], None)


def test_a_failed_check_exits_1(run):
    words = ("solve", sample("without-refine-c2"), "--skip", "refine-c2")
    assert run(*words)[0] == 0
    code, out, _ = run(*words, "--check")
    assert code == 1 and "[FAILS] Observation 3.4" in out


def test_compare_and_the_yardsticks(run):
    results = json.loads(run("compare", sample("no-full-share"), "--json")[1])["results"]
    assert {r["algorithm"]: r["min_ratio"] for r in results}["optimal"] == "39/40"
    assert "39/40" in run("compare", sample("no-full-share"))[1]
    alone = json.loads(run("solve", sample("no-full-share"), "--algorithm", "optimal", "--json")[1])
    assert min(Fraction(agent["value"]) for agent in alone["agents"]) == 39


def test_find_then_shrink_then_export(run, tmp_path):
    assert run("find", "bag-borrow", "refine-c1", "--seed", "3", "-o", "found.csv")[0] == 0
    assert mms.solve("found.csv").reached >= {"bag-borrow", "refine-c1"}
    assert run("shrink", "found.csv", "--keep", "bag-borrow", "-o", "small.xlsx")[0] == 0
    small = mms.solve("small.xlsx")
    assert "bag-borrow" in small.reached and len(small.instance.items) < 20
    assert run("export", "small.xlsx", "-o", "lesson.html")[0] == 0
    assert '"kind":"bag-borrow"' in (tmp_path / "lesson.html").read_text(encoding="utf-8")


def test_a_search_that_finds_nothing_exits_1(run, tmp_path, monkeypatch):
    monkeypatch.setattr("mms.cli.find.find_instance", lambda *_, **__: None)
    code, _, err = run("find", "merge", "-o", "out.csv")
    assert code == 1 and "Nothing found" in err
    assert not (tmp_path / "out.csv").exists()


def test_picking_and_swapping(run):
    agents = json.loads(run("solve", "t.csv", "--swap", "--pick", "1,3", "--json")[1])["agents"]
    assert [agent["name"] for agent in agents] == ["Piano", "Lamp"]


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("solve", "FILE"),
        ("solve missing.csv", "missing.csv"),
        ("solve .", "folder"),
        ("solve bad.csv", "negative"),
        ("solve big.json", "limit is 100"),
        ("solve t.csv --algorithm best", "best"),
        ("solve t.csv --algorithm four-fifths", "four"),
        ("solve t.csv --algorithm nash --check", "yardstick"),
        ("solve t.csv --skip all", "no rule called “all”"),
        ("solve t.csv --time-limit nan", "time limit"),
        ("solve t.csv --pick 3", "from 1 to 2"),
        ("export t.csv -o t.csv", "overwrite the input"),
        ("export t.csv -o no/where.html", "no folder"),
        ("export wide.json -o out.html", "up to 20 agents and 100 items"),
        ("find dance -o out.csv", "dance"),
        ("shrink t.csv --keep merge -o out.csv", "merge"),
        ("app --port 0", "port"),
        ("bad.csv", "negative"),
    ],
)
def test_bad_input_exits_2_with_one_message(run, tmp_path, words, cause):
    (tmp_path / "bad.csv").write_text("Agent,Tea\nAnn,-1\n")
    (tmp_path / "big.json").write_text(json.dumps([[1, 2]] * 101))
    (tmp_path / "wide.json").write_text(json.dumps([[1] * 101]))
    code, out, err = run(*words.split())
    (message,) = (line for line in err.splitlines() if not line.startswith("Read "))
    assert (code, out) == (2, "")
    assert cause in message


def test_a_port_in_use_is_named(run):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = str(taken.getsockname()[1])
        code, _, err = run("--port", port)
    assert code == 2 and f"Cannot listen on 127.0.0.1, port {port}" in err


def test_the_app_listens_on_loopback_without_telemetry(run, monkeypatch):
    flags = []
    monkeypatch.setattr("streamlit.web.cli.main", lambda **_: flags.extend(sys.argv))
    monkeypatch.setattr("sys.argv", [])
    assert run()[0] == 0
    assert {"--server.address=127.0.0.1", "--browser.gatherUsageStats=False"} <= set(flags)


def test_listed_options_can_be_chosen_and_a_seed_is_replayed_by_its_choices(run):
    assert "* 2=0  Ann: Piano\n       2=1  Ben: Piano" in run("solve", "t.csv", "--options")[1]
    assert "2. Ben leaves with Piano" in run("solve", "t.csv", "--choose", "2=1")[1]
    assert run("solve", "t.csv", "--choose", "2=Ben") == run("solve", "t.csv", "--choose", "2=1")
    seeded = run("solve", sample("every-phase"), "--seed", "1")[1]
    assert run("solve", sample("every-phase"), *seeded.split("Choices: ")[1].split())[1] == seeded


@pytest.mark.parametrize(
    ("words", "message"),
    [
        ("--choose 2", "such as 2=1"),
        ("--choose 2=1 --choose 2=0", "step 2 twice"),
        ("--shares 1,x", "Share 2"),
        ("--algorithm nash --seed 0", "--seed does not apply"),
    ],
)
def test_a_bad_variation_is_refused(run, words, message):
    code, out, err = run("solve", "t.csv", *words.split())
    assert (code, out) == (2, "") and message in err


def test_one_bad_file_does_not_stop_the_others(run):
    code, out, err = run("solve", "t.csv", "missing.csv", sample("twins"), "--json")
    first, missing, last = map(json.loads, out.splitlines())
    assert (code, first["file"], first["short"], last["short"]) == (2, "t.csv", [], [])
    assert missing["file"] == "missing.csv" and missing["error"] in err and "1 of 3 files" in err
    code, out, _ = run("solve", "t.csv", "t.csv")
    assert code == 0 and out.count("== t.csv ==") == out.count("is guaranteed") == 2
    assert run("solve", "t.csv", "t.csv", "--shares", "99,99")[0] == 1
