"""Reads, merges and checks the settings."""

import contextlib
import difflib
import re
from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from experiments import motifs, options
from quarkdec import QuarkdecError, catalogue

ROOT = Path(__file__).resolve().parent.parent
CONFIG = ROOT / "config"

_EMBEDDED = {
    "example": {"kind": "directed", "motifs": ["acyclic"]},
    "synthetic": {"kind": "directed"},
}
# For a config.yaml that lacks them.
_FALLBACKS = {"download_timeout": 30, "defaults": {"undirected": {"motifs": ["triangle"]}}}
# For a network of the paper, which `defaults` leaves alone.
_PLOTTED = {
    "directed": ["reciprocal", "out+", "acyclic", "cycle++"],
    "signed": ["acyclic+++"],
    "labelled": ["FFM"],
    "undirected": ["triangle"],
}
# These keys choose where a network is found and what is run, and change no result.
_NEUTRAL = {"path", "url", "motifs", "baselines", "explore", "timing", "threads", "max_memory", "progress"}
_FLAGS = {"true": True, "yes": True, "1": True, "false": False, "no": False, "0": False}


class _Loader(yaml.SafeLoader):
    """Refuses a repeated key, of which YAML would silently keep the last."""

    def construct_mapping(self, node: Any, deep: bool = False) -> Any:
        seen = []
        for key, _ in node.value:
            if key.value in seen:
                raise yaml.MarkedYAMLError(problem=f"{key.value} appears twice", problem_mark=key.start_mark)
            seen.append(key.value)
        return super().construct_mapping(node, deep)


def read_yaml(path: Path) -> Any:
    try:
        return yaml.load(path.read_bytes(), _Loader)
    except yaml.MarkedYAMLError as error:
        line = f", line {error.problem_mark.line + 1}" if error.problem_mark else ""
        raise QuarkdecError(f"{path}{line} is not valid YAML: {error.problem}.") from None
    except yaml.YAMLError:
        raise QuarkdecError(f"{path} is not UTF-8 text. Save it as UTF-8.") from None


def load(overrides: Mapping[str, Any], files: Iterable[Path] = ()) -> dict[str, Any]:
    """The checked settings: config.yaml under `overrides`, which Snakemake took from `files` and --config.

    Every network gains the defaults of its kind and the keys that `_completed` adds.
    """
    for file in files:
        read_yaml(Path(file))
    schema = read_yaml(CONFIG / "schema.yaml")
    paper = read_yaml(CONFIG / "networks.yaml")
    settings: dict[str, Any] = {"networks": paper | _EMBEDDED}
    for layer in (_FALLBACKS, read_yaml(CONFIG / "config.yaml") or {}, overrides):
        settings = _merge(settings, _coerce(layer, schema))
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(schema).iter_errors(settings))
    if error:
        raise QuarkdecError(_explain(error))

    networks = settings["networks"]
    for name, entry in networks.items():
        origin = "paper" if name in paper else "embedded" if name in _EMBEDDED else "added"
        defaults = settings["defaults"][entry["kind"]]
        if origin == "paper" or name == "example":
            defaults = {"motifs": _PLOTTED[entry["kind"]]}
        networks[name] = _completed(entry, defaults)
        networks[name] |= {"origin": origin, "altered": _altered(entry, paper.get(name, entry))}
        networks[name]["unhashed"] = name in paper and "sha256" not in paper[name]
        _check_network(name, networks[name])
    for name in settings["only"]:
        if name not in networks:
            raise QuarkdecError(f"only: no network is called {name!r}. {_choices(name, networks)}")
    return settings


def _completed(entry: dict[str, Any], defaults: dict[str, Any]) -> dict[str, Any]:
    """Adds `options`, the library's keywords, and `tabled`, the motifs of its row in the paper's table."""
    network = {"baselines": [], "explore": [], **defaults, **entry}
    tabled = motifs.OF_KIND[entry["kind"]]
    if not set(network["motifs"]) <= set(tabled):
        if "motifs" in entry and "explore" not in entry and network["explore"]:
            network["explore"] = network["motifs"]
        lettered = {*network["motifs"], *network["explore"]} & {*motifs.LETTERED}
        if entry["kind"] == "labelled" and not lettered and "values" not in entry:
            tabled = []
    given = {"repeats": "last"} if entry["kind"] == "signed" else {}
    given |= {
        option: entry[key]
        for key, option in (("sign", "edge_label"), ("label", "node_label"))
        if key in entry
    }
    given |= {key: value for key, value in entry.items() if key in options.of_decompose()}
    if isinstance(given.get("roles"), dict):  # The case study, whose key has the option's name.
        del given["roles"]
    else:
        network.pop("roles", None)
    if not given.get("hierarchy", True) and "explore" not in entry:
        network["explore"] = []
    return network | {"options": given, "tabled": tabled}


def _altered(entry: dict[str, Any], original: dict[str, Any]) -> dict[str, Any]:
    """The keys by which a network is no longer the paper's, with the values that they had."""

    def essence(value: Any) -> Any:
        return {key: value[key] for key in value.keys() - _NEUTRAL} if isinstance(value, dict) else value

    changed = [key for key in essence(entry) if essence(entry[key]) != essence(original.get(key))]
    # A hash for a file that has none only makes it surer.
    return {key: original.get(key) for key in changed if key != "sha256" or key in original}


def _merge(base: Any, top: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(top, dict)):
        return top
    return base | {key: _merge(base.get(key), value) for key, value in top.items()}


def _coerce(value: Any, schema: Any) -> Any:
    """Gives values their schema's type: --config passes text, and YAML reads a name like 2020 as a number."""
    wanted = schema.get("type") if isinstance(schema, dict) else None
    kinds = wanted if isinstance(wanted, list) else [wanted]
    if "object" in kinds and isinstance(value, Mapping):
        known, other = schema.get("properties", {}), schema.get("additionalProperties")
        return {
            str(key): _coerce(item, known.get(key, other))
            for key, item in value.items()
            if item is not None or key not in known  # An empty known key keeps its default.
        }
    if wanted == "array" and not isinstance(value, Mapping):
        items = value if isinstance(value, list) else _split(str(value), schema["items"])
        return [_coerce(item, schema["items"]) for item in items if item != ""]
    if "boolean" in kinds:
        return _FLAGS.get(str(value).lower(), value)
    if wanted == "string" and type(value) is int:
        return str(value)
    if wanted in ("integer", "number") and isinstance(value, str):
        with contextlib.suppress(ValueError):
            return int(value) if wanted == "integer" else float(value)
    return value


def _split(text: str, item: Any) -> list[str]:
    """A list written with commas, as --config has it. A pattern has commas of its own."""
    return (
        [text] if item.get("title") == "motif" and "(" in text else [part.strip() for part in text.split(",")]
    )


def _explain(error: Any) -> str:
    place = ".".join(str(part) for part in error.absolute_path)
    prefix = f"{place}: " if place else ""
    if error.validator == "additionalProperties":
        known = error.schema["properties"]
        key = next(key for key in error.instance if key not in known)
        return f"{prefix}unknown key {key!r}. {_choices(key, known)}"
    if error.validator == "required":
        key = next(key for key in error.validator_value if key not in error.instance)
        values = error.schema["properties"][key].get("enum")
        return f"{prefix}add the key {key}" + (f", which is one of {', '.join(values)}." if values else ".")
    if error.validator == "enum":
        return f"{prefix}unknown value {error.instance!r}. {_choices(error.instance, error.validator_value)}"
    wanted = error.schema.get("description", "a mapping of keys to values")
    return f"{prefix}{error.instance!r} is not allowed. It must be {wanted}."


def _choices(given: Any, known: Iterable[str]) -> str:
    by_folded = {name.casefold(): name for name in known}
    nearest = difflib.get_close_matches(str(given).casefold(), by_folded, n=1)
    return f"Did you mean {by_folded[nearest[0]]}?" if nearest else f"Choose from: {', '.join(known)}."


def _check_network(name: str, network: dict[str, Any]) -> None:
    kind, place = network["kind"], f"networks.{name}"
    if network["origin"] == "embedded":
        if "path" in network or "url" in network or kind != "directed":
            raise QuarkdecError(f"{place}: an embedded network has this name. Choose another.")
    else:
        for where, entry in ((place, network), (f"{place}.classes", network.get("classes"))):
            if entry and "path" not in entry and "url" not in entry:
                raise QuarkdecError(f"{where}: add path, or url and sha256.")
    for key in ("timing", "words"):
        if network.get(key) and kind != "directed":
            raise QuarkdecError(f"{place}.{key} is for a directed network. Remove it, or change kind.")
    if "roles" in network and not network["roles"]["motif"].startswith("acyclic"):
        raise QuarkdecError(f"{place}.roles.motif must be acyclic, which has a source, a middle and a sink.")
    if network["explore"] and not network.get("hierarchy", True):
        raise QuarkdecError(f"{place}.explore needs the hierarchy. Remove it, or hierarchy: false.")
    if not network["motifs"]:
        raise QuarkdecError(f"{place}.motifs is empty. Name at least one motif.")
    studied = [network[key]["motif"] for key in ("classes", "roles") if key in network]
    for motif in (*network["motifs"], *network["explore"], *studied):
        # The library checks a pattern, in the network's jobs.
        if re.fullmatch(r"[\w+-]+", motif) and motif not in _named_motifs():
            raise QuarkdecError(f"{place}: no motif is called {motif!r}. {_choices(motif, _named_motifs())}")


@cache
def _named_motifs() -> list[str]:
    return list(catalogue().index)
