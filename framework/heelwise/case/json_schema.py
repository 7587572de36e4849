"""Pydantic's JSON Schema, made to suit TOML and the editors that read it."""

import ast
import inspect
import json
import textwrap
from collections.abc import Sequence
from itertools import pairwise
from typing import Any

from pydantic import BaseModel
from pydantic.json_schema import GenerateJsonSchema, models_json_schema
from pydantic_core import core_schema

Schema = dict[str, Any]

DIALECT = "http://json-schema.org/draft-07/schema#"
"""Editors support the later drafts less well."""


def schemas_of(models: Sequence[type[BaseModel]]) -> tuple[dict[type[BaseModel], str], Schema]:
    """The name of each model's definition, and the definitions, nested models included."""
    references, schema = models_json_schema(
        [(model, "validation") for model in models],
        ref_template="#/definitions/{model}",
        schema_generator=_ForToml,
    )
    names = {model: references[model, "validation"]["$ref"].rpartition("/")[2] for model in models}
    return names, schema["$defs"]


class _ForToml(GenerateJsonSchema):
    ignored_warning_kinds = {"skipped-choice", "non-serializable-default"}  # noqa: RUF012

    def field_title_should_be_set(self, schema: object) -> bool:
        return False

    def nullable_schema(self, schema: core_schema.NullableSchema) -> Schema:
        return self.generate_inner(schema["schema"])  # TOML has no null: the key is left out

    def default_schema(self, schema: core_schema.WithDefaultSchema) -> Schema:
        found = super().default_schema(schema)
        if not _can_be_typed(found.get("default")):
            found.pop("default", None)
        return found

    def tuple_schema(self, schema: core_schema.TupleSchema) -> Schema:
        found = super().tuple_schema(schema)
        if "prefixItems" in found:
            found["items"] = found.pop("prefixItems")
        return found

    def model_schema(self, schema: core_schema.ModelSchema) -> Schema:
        found = super().model_schema(schema)
        found.pop("title", None)
        if "description" in found:
            found["description"] = _as_markdown(found["description"])
        for key, text in _field_docstrings(schema["cls"]).items():
            if key in found.get("properties", {}):
                found["properties"][key].setdefault("description", _as_markdown(text))
        return found

    def handle_invalid_for_json_schema(self, schema: object, error_info: str) -> Schema:
        return {}  # an option of a plugin's own type may be anything


def _can_be_typed(default: object) -> bool:
    try:
        json.dumps(default, allow_nan=False)
    except ValueError:
        return False
    return default is not None and not isinstance(default, dict)


def _as_markdown(docstring: str) -> str:
    paragraphs = docstring.replace("``", "`").split("\n\n")
    return "\n\n".join(" ".join(each.split()) for each in paragraphs)


def _field_docstrings(model: type[BaseModel]) -> dict[str, str]:
    """Pydantic can read these too, but at import, which would slow every command."""
    found = {}
    for base in reversed(model.__mro__):
        if base is BaseModel or not getattr(base, "model_fields", None):
            continue
        try:
            definition = ast.parse(textwrap.dedent(inspect.getsource(base))).body[0]
        except (OSError, TypeError, SyntaxError):  # it has no source, as in a notebook
            continue
        for pair in pairwise(getattr(definition, "body", ())):
            match pair:
                case ast.AnnAssign(target=ast.Name(id=key)), ast.Expr(ast.Constant(str(text))):
                    found[key] = text
    return found
