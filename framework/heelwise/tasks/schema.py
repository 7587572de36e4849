"""The JSON Schema of case files, with the names and options that the plugins offer."""

import json
from collections.abc import Iterable, Mapping
from typing import Any

from heelwise.case.json_schema import DIALECT, Schema, schemas_of
from heelwise.case.schema import Area, Case, HullFile, ModelChoice, Models
from heelwise.hooks.discovery import PluginSource
from heelwise.hooks.registry import Registry


def case_schema(*, plugins: Iterable[PluginSource] = ()) -> dict[str, Any]:
    """The JSON Schema of case files, for the installed plugins and ``plugins``.

    It is for editors. Rules between keys, such as ``kg_m`` or ``gm_m``, are left to `load_case`.
    """
    registry = Registry(plugins)
    names, definitions = schemas_of([Case, HullFile, Models, Area, ModelChoice, *registry.origins])
    case = definitions.pop(names[Case])
    models, area = definitions[names[Models]], definitions[names[Area]]
    options = {each: definitions[names[each]] for each in registry.origins}
    written = json.dumps(definitions)
    for name in (names[each] for each in registry.origins):
        if f'/{name}"' not in written:  # it stays if it is the type of another's option
            del definitions[name]
    del definitions[names[ModelChoice]]  # each use of it gets its own providers below

    def tables(offered: Mapping[str, Any]) -> dict[str, Schema]:
        return {name: options[offered[name]] for name in sorted(offered)}

    def choose(place: Schema, kind: str, offered: Mapping[str, Any]) -> None:
        definitions[kind] = _name_or_table(tables(offered))
        place["$ref"] = f"#/definitions/{kind}"

    for key, offered in (
        ("spectrum", registry.spectra),
        ("climate", registry.climates),
        ("damping", registry.damping_models),
        ("solver", registry.roll_solvers),
        ("irregular_solver", registry.irregular_solvers),
    ):
        choose(models["properties"][key], key, offered)
        models["properties"][key]["default"] = getattr(Models(), key).name
        if key in area["properties"]:
            choose(area["properties"][key], key, offered)
    choose(case["properties"]["devices"]["items"], "device", registry.roll_devices)
    case["properties"]["criteria"].update(
        properties=tables(registry.criteria), additionalProperties=False
    )
    _add_formats(definitions[names[HullFile]], tables(registry.hull_importers))
    return {"$schema": DIALECT, "title": "Heelwise case", **case, "definitions": definitions}


def _name_or_table(tables: Mapping[str, Schema]) -> Schema:
    """A name alone will do unless the provider has an option with no default."""
    named = {name: _described({"const": name}, table) for name, table in tables.items()}
    forms = [named[name] for name, table in tables.items() if not table.get("required")]
    for name, table in tables.items():
        properties = {"name": named[name], **table["properties"]}
        required = ["name", *table.get("required", ())]
        forms.append({**table, "properties": properties, "required": required})
    return {"anyOf": forms or [False]}


def _described(schema: Schema, like: Schema) -> Schema:
    return schema | ({"description": like["description"]} if "description" in like else {})


def _add_formats(hull: Schema, tables: Mapping[str, Schema]) -> None:
    """Any format's options are allowed until ``format`` names one, as the file may decide."""
    keys = hull["properties"]
    common = list(keys)
    keys["format"]["anyOf"] = [_described({"const": name}, each) for name, each in tables.items()]
    hull["additionalProperties"] = False
    hull["allOf"] = []
    meanings: dict[str, list[Schema]] = {}
    for name, table in tables.items():
        for key, option in table["properties"].items():
            if key not in common:
                described = {"description": f"An option of the format `{name}`.", **option}
                meanings.setdefault(key, []).append(described)
        hull["allOf"].append(
            {
                "if": {"properties": {"format": {"const": name}}, "required": ["format"]},
                "then": {
                    "propertyNames": {"enum": list(dict.fromkeys([*common, *table["properties"]]))},
                    "required": table.get("required", []),
                },
            }
        )
    for key, found in meanings.items():
        keys[key] = found[0] if len(found) == 1 else {"anyOf": found}
