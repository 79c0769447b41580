"""The Python package, as its users meet it."""

import base64
import copy
import inspect
import json
import math
import os
import re
import shlex
import signal
import subprocess
import threading
import time
from concurrent.futures import ThreadPoolExecutor
from fractions import Fraction
from xml.etree import ElementTree

import pytest

import qrw


def program(line):
    command = [os.environ["QRW_PROGRAM"], *shlex.split(line)]
    return subprocess.run(command, capture_output=True, text=True).stdout


class Integer:
    """Like Sage's, it is no int."""

    def __init__(self, value):
        self.value = value

    def __index__(self):
        return self.value

    def __str__(self):
        return str(self.value)


class Braid:
    def Tietze(self):
        return (Integer(1), Integer(-2))


@pytest.mark.parametrize(
    "line, ask",
    [
        ("check braid:3", lambda s: s.check()),
        ("show braid:3 --erase-neutral", lambda s: s.show(erase_neutral=True)),
        (
            "run braid:3 's2 s1 s2' --strategy random --seed 3",
            lambda s: s.run(["s2", "s1", "s2"], strategy="random", seed=3),
        ),
        (
            "run braid:3 's2 s1 s2' --positions 2,1",
            lambda s: s.run(word="s2 s1 s2", positions=[2, 1]),
        ),
        ("normalize braid:3 's1 s2^-1'", lambda s: s.normalize(Braid())),
        ("lcm braid:3 s1 s2 --right", lambda s: s.lcm([1], [2], right=True)),
        ("worst braid:3 -p 2..5", lambda s: s.worst(p=range(2, 6))),
        ("worst braid:3 -p 3,5", lambda s: s.worst(p=[Integer(3), Integer(5)])),
        (
            "compare braid:3 -p 4 --strategy delta,random",
            lambda s: s.compare(p=4, strategy=["delta", "random"]),
        ),
        ("growth braid:3", lambda s: s.growth()),
        ("termination braid:3", lambda s: s.termination()),
        ("complete braid:3 --max-rules 50", lambda s: s.complete(max_rules=Integer(50))),
        ("hunt --letters 2 --class 3,3", lambda s: qrw.hunt(letters=2, class_=(3, 3))),
        ("derive --coxeter [[1,4],[4,1]]", lambda s: qrw.derive(coxeter=[[1, 4], [4, 1]])),
        ("systems", lambda s: qrw.systems()),
    ],
)
def test_answers_are_those_of_the_program(line, ask):
    answer = ask(qrw.System("braid:3"))
    assert answer.to_dict() == json.loads(program(line + " --json"))
    assert answer.text() == program(line)


def test_every_command_and_flag_is_there():
    commands = re.findall(r"^  ([a-z]+)  ", program("--help"), re.M)
    assert len(commands) >= 19
    for command in commands:
        function = getattr(qrw.System, command, None) or getattr(qrw, command)
        flags = re.findall(r"^  (?:-\w, )?--?([a-z-]+)", program(command + " --help"), re.M)
        keywords = {k.rstrip("_").replace("_", "-") for k in inspect.signature(function).parameters}
        assert set(flags) - keywords == {"help"}


def test_counts_are_integers_and_letters_are_not():
    braids = qrw.System("braid:3")
    report = braids.check()
    assert report.normal_words[:2] == [6, 19] and report.series.numerator == [1, 2]
    assert report.neutral == "1" and report.class_ == [3, 3]
    assert braids.worst(p=3).results[0].words == 28
    assert braids.run("s1 s2").end == ["s1s2", "1"]
    assert braids.growth().upper.bound == [0, Fraction(-1, 2), Fraction(1, 2)]
    assert qrw.System("<a | a^3 = 1>").complete().size == 3
    reduced_words = math.factorial(15) // (9 * 7**2 * 5**3 * 3**4)
    assert qrw.System("lex:6").explore("a6 a5 a4 a3 a2 a1").sequences == reduced_words
    with pytest.raises(AttributeError, match="only: .*steps"):
        braids.run("s1").step


def test_verdicts_are_truth_values():
    braids = qrw.System("braid:3")
    assert braids.equal("s1 s2 s1", "s2 s1 s2") and not braids.equal("s1", "s2")
    result = braids.worst(p=4).to_dict()
    assert braids.verify(result)
    result["results"][0]["steps"] += 1
    assert not braids.verify(result)
    with pytest.raises(qrw.LimitError, match="unknown"):
        bool(qrw.System("Group<a,b | aba=bab>").equal("ab", "ba", time=0.1))


def test_the_ways_to_make_a_system(tmp_path):
    swap = [(["b", "a"], ["a", "b"])]
    (tmp_path / "swap.qrw").write_text("ba -> ab")
    for system in [
        qrw.System("b a -> a b"),
        qrw.System(tmp_path / "swap.qrw"),
        qrw.System.from_rules([("b a", "a b")]),
        qrw.System.from_rules(swap, letters="a b"),
        qrw.System.from_map("ab", lambda s, t: sorted([s, t])),
    ]:
        assert system.rules == swap
    assert qrw.System.from_rules([(["ab", "a"], [])]).rules == [(["ab", "a"], [])]
    numbers = qrw.System.from_map(range(3), lambda s, t: sorted([s, t]))
    assert numbers.run([2, 1, 0]).end == ["0", "1", "2"]
    assert len(qrw.System.from_coxeter([[1, 5], [5, 1]]).letters) == 10
    assert len(qrw.System.from_coxeter([[1, math.inf], [math.inf, 1]]).letters) == 3
    assert len(qrw.System.from_presentation("<a,b | aba=bab>").letters) == 6
    quadratic = qrw.System("<a,b | aba=bab>").complete(quadratic=True).to_system()
    assert quadratic.growth().upper.degree == 2


def test_a_strategy_in_python():
    swap = qrw.System.from_rules([("b a", "a b")])
    seen = []

    def last(word, redexes):
        seen.append((word, redexes, threading.current_thread()))
        return redexes[-1]

    assert swap.run(["b", "b", "a"], strategy=last).steps == 2
    assert seen[0] == (
        ["b", "b", "a"],
        [qrw.Redex(2, 2, ["a", "b"], 1)],
        threading.current_thread(),
    )
    assert swap.verify(swap.run("b a b a", strategy=last, trace=True))
    assert swap.run("b a", strategy=lambda word, redexes: None).outcome == "stopped"
    assert (
        qrw.System("ab -> ba, ba -> ab").run("ab", strategy=last, memoryless=True).cycle.length == 2
    )
    assert qrw.System("braid:3").run("s1 s2", strategy=last, erase_neutral=True).end == ["s1s2"]
    assert seen[-1][0] == ["s1", "s2"]
    with pytest.raises(ZeroDivisionError):
        swap.run("b a", strategy=lambda word, redexes: 1 / 0)
    with pytest.raises(qrw.InputError, match="none of the redexes"):
        swap.run("b a", strategy=lambda word, redexes: 0)
    with pytest.raises(qrw.Error, match="second System"):
        swap.run("b a", strategy=lambda word, redexes: swap.check())
    with pytest.raises(qrw.InputError, match="trace"):
        swap.run("b a", strategy=last).text("tex")


@pytest.mark.parametrize(
    "act, message",
    [
        (lambda s: qrw.System("braid:0"), "braid"),
        (lambda s: qrw.System(None), "NoneType"),
        (lambda s: qrw.System("a -> b\0c"), "NUL"),
        (lambda s: qrw.System("a -> \ud800"), "no Unicode"),
        (lambda s: qrw.System.from_rules([("a", "b\nc -> d")]), "not one word"),
        (lambda s: qrw.System.from_rules([(["a b"], [])]), "one letter"),
        (lambda s: qrw.System.from_rules(["ab"]), "not a pair"),
        (lambda s: qrw.System.from_map("ab", lambda s, t: (s, "z")), "no pair of letters"),
        (lambda s: qrw.System.from_map("ab", lambda s, t: (t, s)), "F"),
        (lambda s: qrw.System.from_map(range(5000), max), "4096"),
        (lambda s: qrw.System.from_coxeter([[1, 2], [3, 1]]), "symmetric"),
        (lambda s: s.run("s9"), "s9"),
        (lambda s: s.run(7), "int"),
        (lambda s: s.run([10**30]), "1000000"),
        (lambda s: s.run("s1^99999999999"), "limit"),
        (lambda s: s.run("s1", max_steps=-1), "`max_steps`"),
        (lambda s: s.run("s1", trace="no"), "True or False"),
        (lambda s: s.worst(p=range(10**12)), "`p`"),
        (lambda s: s.worst(p=[]), "`p`"),
        (lambda s: s.check().text("png"), "not text"),
        (lambda s: s.check().text("csv"), "cannot write"),
        (lambda s: s.verify({"a": 1}), "no witness"),
    ],
)
def test_bad_input_raises(act, message):
    with pytest.raises(ValueError, match=message) as caught:
        act(qrw.System("braid:3"))
    assert isinstance(caught.value, qrw.InputError)


def test_a_wrong_keyword_gets_a_hint():
    with pytest.raises(TypeError, match="did you mean 'max_steps'"):
        qrw.System("braid:3").run("s1", max_step=3)


def test_a_doubtful_reading_warns():
    with pytest.warns(UserWarning):
        assert qrw.System("braid:3").run("(1, 1)").p == 2


def test_answers_outlive_their_system_and_later_questions():
    system = qrw.System("ab -> bbaa")
    answers = [system.termination(time=5), system.check(p=3), system.check(p=4)]
    texts = [system.termination(time=5).text("json"), system.check(p=3).text("json")]
    with pytest.raises(TypeError, match="pickle"):
        copy.deepcopy(system)
    del system
    assert [answer.text("json") for answer in answers[:2]] == texts


def test_threads_may_share_a_system():
    braids = qrw.System("braid:20")
    words = [[1 + (i * k) % 19 for k in range(200)] for i in range(40)]
    with ThreadPoolExecutor(4) as pool:
        forms = list(pool.map(lambda word: braids.normalize(word).normal_form, words))
    assert forms == [qrw.System("braid:20").normalize(word).normal_form for word in words]


@pytest.mark.parametrize(
    "act",
    [
        lambda s: s.worst(p=14),
        lambda s: s.run("s1 s2 s3", strategy=lambda word, redexes: time.sleep(1000)),
    ],
)
def test_ctrl_c_ends_a_call_and_the_system_goes_on(act):
    system = qrw.System("artin:~A2")
    signal.signal(signal.SIGINT, signal.default_int_handler)
    # The timer's thread could not run if the call held the GIL.
    threading.Timer(0.3, os.kill, [os.getpid(), signal.SIGINT]).start()
    with pytest.raises(KeyboardInterrupt):
        act(system)
    assert system.worst(p=3).results[0].steps == 4


def test_names_stay_text_in_a_notebook():
    name = "<b>&$x$"
    system = qrw.System.from_rules(f"letters: {name} z\nz {name} -> {name} z")
    for answer in [system.show(), system.explore(["z", name]), system.worst(p=[2, 3, 4])]:
        page = ElementTree.fromstring(re.sub(r"(<img[^>]*)>", r"\1/>", answer._repr_html_()))
        assert page.find(".//b") is None and name in "".join(page.itertext())
    graph = ElementTree.fromstring(
        system.explore(["z", name])._repr_html_().split("<pre>")[0][:-1] + "/></div>"
    )
    figure = base64.b64decode(graph[0].get("src").split(",")[1])
    assert name in "".join(ElementTree.fromstring(figure).itertext())
    assert system.check()._repr_svg_() is None


def test_files_are_written(tmp_path):
    lattice = qrw.System("braid:3").lattice(output=tmp_path / "first.tikz")
    lattice.save(tmp_path / "second.tikz")
    assert "tikzpicture" in lattice.text("tikz") == (tmp_path / "first.tikz").read_text()
    assert (tmp_path / "second.tikz").read_text() == lattice.text("tikz")
