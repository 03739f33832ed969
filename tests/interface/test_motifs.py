import random

import pytest

import quarkdec as qd
from quarkdec.api.inputs import read_inputs
from quarkdec.engine.prepare import Method, prepare
from quarkdec.engine.problem import UnitLayout
from quarkdec.motifs import CATALOGUE, resolve


@pytest.mark.parametrize(
    ("written", "plain"),
    [
        ("(a)-->(b)<--(c)", "(a)->(b)<-(c)"),
        ("(a)-[]->(b); (b)-[e]->(c)", "(a)->(b)->(c)"),
        ("(a)->(b), (b)->(a)", "(a)<->(b)"),
        ("(a)->(b)->(c), (a)->(b)", "(a)->(b)->(c)"),
        ("(a)-[0]->(b)-[70]->(c)", "(a)-[1]->(b)-[2]->(c)"),
        (" ( a : F )\n-[ r : `x` ]- ( :'M' ) ", "(a:F)-[:x]-(b:M)"),
        ("(a)--(b), (b:F)--()", "(a)--(b:F)--(c)"),
    ],
)
def test_spellings_of_one_pattern(written, plain):
    one, other = resolve(written).members[0], resolve(plain).members[0]
    assert (one.needs, set(one.links)) == (other.needs, set(other.links))


@pytest.mark.parametrize(
    ("pattern", "column", "cause"),
    [
        ("(a)->(b", 8, "closing )"),
        ("(a)=>(b)", 4, "expected an edge"),
        ("(a)-(b)", 5, "expected ->"),
        ("a->b", 1, "a node such as (a)"),
        ("(a:)->(b)", 4, "expected a label"),
        ("(a)", 4, "expected an edge"),
        ("(a)->(a)", 4, "two different nodes"),
        ("(a:F)->(b)->(a:M)", 14, "already has the label F"),
        ("(a)->(b)--(a)", 9, "already joined"),
        ("(a)-[:x]->(b), (a)-[:y]->(b)", 19, "already joined"),
        ("(a)->(b)->(c)->(d)->(e)->(f)", 27, "at most 5 nodes"),
    ],
)
def test_a_syntax_error_points_at_its_place(pattern, column, cause):
    with pytest.raises(qd.QuarkdecError) as error:
        resolve(pattern)
    message, shown, pointer = str(error.value).split("\n")
    assert cause in message and f"column {column}" in message
    assert shown == "  " + pattern and pointer.index("^") == column + 1


def test_a_disconnected_pattern_names_the_part_apart():
    with pytest.raises(qd.QuarkdecError, match=r"disconnected.*from a to c, d"):
        resolve("(a)->(b), (c)->(d)")


@pytest.mark.parametrize(("typed", "meant"), [("acylic", "acyclic"), ("ffm", "FFM"), ("4clique", "4-clique")])
def test_an_unknown_name_gets_the_nearest(typed, meant):
    with pytest.raises(qd.QuarkdecError, match=f"nearest names are {meant}"):
        resolve(typed)


def test_mutated_patterns_end_in_a_result_or_our_error(example):
    chance, outcomes = random.Random(0), set()
    pieces = [*"()[]<>-:,;ab1 '\"`+\n\0é\ud800", "->", "<->", "--", "(c)", "()", "-[:x]->"]
    for _ in range(4000):
        text = list(chance.choice(list(CATALOGUE.values())).pattern)
        for _ in range(chance.randint(1, 3)):
            at = chance.randrange(len(text) + 1)
            text[at : at + chance.randint(0, 3)] = chance.choices(pieces, k=chance.randint(0, 2))
        try:
            qd.decompose(example, "".join(text), hierarchy=False)
            outcomes.add("result")
        except qd.QuarkdecError:
            outcomes.add("error")
    assert outcomes == {"result", "error"}


@pytest.mark.parametrize(
    ("motif", "unit", "names"),
    [
        ("acyclic", "edge", ["source->middle", "source->sink", "middle->sink"]),
        ("out+", "edge", ["source->sink", "sink<->sink"]),
        ("FFM", "node", ["F", "M"]),
        ("(a)->(c)<-(b)", "node", ["a|b", "c"]),
        ("(a)->(b)->(c)->(d)->(e)->(a), (a)->(c)->(e)->(b)->(d)->(a)", "edge", ["a->b", "a->c"]),
    ],
)
def test_orbits_have_readable_names(motif, unit, names):
    assert resolve(motif).orbits(unit)[0] == names


@pytest.mark.parametrize(
    "pattern",
    [
        "(x)<-(y)->(z)->(x)",
        "(p)--(q)--(r)--(s)--(p)",
        "(p)--(q)--(r)--(s)--(p)--(r), (q)--(s)",
    ],
)
def test_a_pattern_equal_to_a_named_motif_avoids_the_general_matcher(pattern, example):
    inputs = read_inputs(example, pattern, {"induced": False})
    prepared = inputs.run(lambda run: prepare(inputs.problem(), UnitLayout.plain(inputs.motif.size, 1), run))
    assert prepared.method is not Method.MATCHER
    assert qd.decompose(example, pattern, induced=False).motif_count > 0
