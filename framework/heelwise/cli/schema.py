"""``heelwise schema``."""

from heelwise.cli import options


def schema(plugin: options.PluginFiles = None) -> None:
    """Print the JSON Schema of case files, with which an editor completes and checks them."""
    import json

    from heelwise.tasks.schema import case_schema

    print(json.dumps(case_schema(plugins=plugin or ()), indent=2, allow_nan=False))
