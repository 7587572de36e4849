"""``heelwise plugins``."""

from heelwise.cli import options, output


def plugins(as_json: options.AsJson = False, plugin: options.PluginFiles = None) -> None:
    """List the hull formats, models and criteria, with their options."""
    import heelwise
    from heelwise.report.terminal import show_plugins

    result = heelwise.list_plugins(plugins=plugin or ())
    output.show(result, as_json, show_plugins(result))
