import re

import pytest

from experiments import settings
from experiments.plan import Plan
from quarkdec import QuarkdecError


def mine(**entry):
    return {"networks": {"mine": {"path": "edges.csv", "kind": "directed"} | entry}}


@pytest.mark.parametrize(
    ("config", "message"),
    [
        ({"ofline": True}, "unknown key 'ofline'. Did you mean offline?"),
        ({"offline": "perhaps"}, "offline: 'perhaps' is not allowed. It must be true or false."),
        ({"only": "foodweb,eat"}, "only: no network is called 'eat'. Did you mean EAT?"),
        ({"results": "out/{run}"}, "results: 'out/{run}' is not allowed"),
        ({"networks": ["edges.csv"]}, "It must be a mapping from names to networks"),
        ({"networks": {"mine": None}}, "networks.mine: None is not allowed. It must be a mapping such as"),
        ({"networks": {"mine": {"path": "x"}}}, "networks.mine: add the key kind, which is one of directed"),
        ({"networks": {"mine": {"kind": "signed"}}}, "networks.mine: add path, or url and sha256."),
        ({"networks": {"=1+1": {"path": "x", "kind": "signed"}}}, "as a formula does"),
        ({"networks": {"example": {"path": "x"}}}, "an embedded network has this name"),
        (mine(kind="labeled"), "networks.mine.kind: unknown value 'labeled'. Did you mean labelled?"),
        (mine(read={"seperator": ";"}), "networks.mine.read: unknown key 'seperator'"),
        (mine(sha256="abc"), "64 hexadecimal digits"),
        (mine(baselines=["liden"]), "Did you mean leiden?"),
        (mine(motifs=["FFM"]), "'FFM' is no motif of a directed network"),
        (mine(label="gender"), "networks.mine.label is for a labelled network"),
        (mine(), "networks.mine: there is no file"),
    ],
)
def test_a_mistake_names_the_key_and_the_remedy(config, message):
    with pytest.raises(QuarkdecError, match=re.escape(message)):
        Plan(settings.load(config), connect=False)


def test_snakemake_shows_a_mistake_in_one_line(new_workflow):
    output = new_workflow().run("--config", "onyl=EAT", status=2)
    assert output.splitlines()[-1] == "Error: unknown key 'onyl'. Did you mean only?"


def test_a_repeated_key_is_refused(tmp_path):
    file = tmp_path / "twice.yaml"
    file.write_text("networks:\n  a: {}\nnetworks:\n  b: {}\n")
    with pytest.raises(QuarkdecError, match=r"line 3.*networks appears twice"):
        settings.load({}, [file])


def test_values_from_the_command_line_get_their_types():
    network = {"path": "x", "kind": "directed", "read": {"skip": "2", "header": "false"}}
    loaded = settings.load({"only": "EAT, 2020", "strict": "true", "results": 7, "networks": {2020: network}})
    assert (loaded["only"], loaded["strict"], loaded["results"]) == (["EAT", "2020"], True, "7")
    assert settings.load({"tolerance": "0.05"})["tolerance"] == 0.05
    assert loaded["networks"]["2020"]["read"] == {"skip": 2, "header": False}


def test_a_path_for_a_paper_network_must_hold_the_paper_s_file(tmp_path):
    (tmp_path / "other.txt").write_text("a b\n")
    config = {"networks": {"amazon": {"path": str(tmp_path / "other.txt")}}}
    with pytest.raises(QuarkdecError, match=r"networks\.amazon: .* has the SHA-256 hash"):
        Plan(settings.load(config), connect=False)
