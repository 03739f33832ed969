"""Reads, merges and checks the settings."""

import contextlib
import difflib
from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

import jsonschema
import yaml

from experiments import motifs
from quarkdec import QuarkdecError

ROOT = Path(__file__).resolve().parent.parent
CONFIG = ROOT / "config"

_EMBEDDED = {
    "example": {"kind": "directed", "motifs": ["acyclic"]},
    "synthetic": {"kind": "directed"},
}
_KIND_OF_KEY = {
    "sign": "signed",
    "time": "signed",
    "nodes": "labelled",
    "label": "labelled",
    "values": "labelled",
    "timing": "directed",
    "words": "directed",
}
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

    Every network gains `origin` (paper, embedded or added) and the defaults of its kind.
    """
    for file in files:
        read_yaml(Path(file))
    schema = read_yaml(CONFIG / "schema.yaml")
    paper = read_yaml(CONFIG / "networks.yaml")
    settings: dict[str, Any] = {"networks": paper | _EMBEDDED}
    for layer in (read_yaml(CONFIG / "config.yaml") or {}, overrides):
        settings = _merge(settings, _coerce(layer, schema))
    error = jsonschema.exceptions.best_match(jsonschema.Draft202012Validator(schema).iter_errors(settings))
    if error:
        raise QuarkdecError(_explain(error))

    networks = settings["networks"]
    for name, entry in networks.items():
        origin = "paper" if name in paper else "embedded" if name in _EMBEDDED else "added"
        defaults = settings["defaults"][entry["kind"]]
        if origin == "paper" or name == "example":
            defaults = {"motifs": defaults["motifs"]}
        networks[name] = {"baselines": [], "explore": [], **defaults, **entry, "origin": origin}
        _check_network(name, networks[name])
    for name in settings["only"]:
        if name not in networks:
            raise QuarkdecError(f"only: no network is called {name!r}. {_choices(name, networks)}")
    return settings


def _merge(base: Any, top: Any) -> Any:
    if not (isinstance(base, dict) and isinstance(top, dict)):
        return top
    return base | {key: _merge(base.get(key), value) for key, value in top.items()}


def _coerce(value: Any, schema: Any) -> Any:
    """Gives values their schema's type: --config passes text, and YAML reads a name like 2020 as a number."""
    wanted = schema.get("type") if isinstance(schema, dict) else None
    if wanted == "object" and isinstance(value, Mapping):
        known, other = schema.get("properties", {}), schema.get("additionalProperties")
        return {
            str(key): _coerce(item, known.get(key, other))
            for key, item in value.items()
            if item is not None or key not in known  # An empty known key keeps its default.
        }
    if wanted == "array" and not isinstance(value, Mapping):
        items = value if isinstance(value, list) else [part.strip() for part in str(value).split(",")]
        return [_coerce(item, schema["items"]) for item in items if item != ""]
    if wanted == "boolean":
        return _FLAGS.get(str(value).lower(), value)
    if wanted == "string" and type(value) is int:
        return str(value)
    if wanted in ("integer", "number") and isinstance(value, str):
        with contextlib.suppress(ValueError):
            return int(value) if wanted == "integer" else float(value)
    return value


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
    for key, needed in _KIND_OF_KEY.items():
        if network.get(key) and kind != needed:
            raise QuarkdecError(f"{place}.{key} is for a {needed} network. Remove it, or change kind.")
    if kind == "labelled" and {"cycle_truss", "flow_truss"} & set(network["baselines"]):
        raise QuarkdecError(f"{place}.baselines: a labelled network has no directions. Remove the trusses.")
    if "roles" in network and not network["roles"]["motif"].startswith("acyclic"):
        raise QuarkdecError(f"{place}.roles.motif must be acyclic, which has a source, a middle and a sink.")
    if "classes" in network and kind == "labelled":
        raise QuarkdecError(f"{place}.classes is for a directed or signed network. Remove it.")
    if not network["motifs"]:
        raise QuarkdecError(f"{place}.motifs is empty. Name at least one motif.")
    studied = [network[key]["motif"] for key in ("classes", "roles") if key in network]
    for motif in (*network["motifs"], *network["explore"], *studied):
        if motif not in motifs.OF_KIND[kind]:
            choices = _choices(motif, motifs.OF_KIND[kind])
            raise QuarkdecError(f"{place}: {motif!r} is no motif of a {kind} network. {choices}")
