"""Hiding the plugins that a developer has installed beside Heelwise."""

from unittest.mock import patch

from heelwise.hooks import registry


def only_built_in_plugins():
    own = tuple(each for each in registry.installed_plugins() if each.distribution == "heelwise")
    return patch.object(registry, "installed_plugins", lambda: own)
