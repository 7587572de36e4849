"""What all things that plugins provide have in common."""

import inspect
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any, ClassVar

from heelwise.core.errors import HeelwiseError, PluginError
from heelwise.core.inputs import Input


class Provider(Input):
    """A named part that a plugin provides. Its fields are its options in the case file."""

    name: ClassVar[str]
    kind: ClassVar[str]
    """What messages call this sort of provider. Each protocol sets it."""

    @classmethod
    def summary(cls) -> str:
        """The first line of the docstring, which ``heelwise plugins`` shows."""
        return inspect.cleandoc(cls.__doc__ or "").partition("\n")[0]

    @classmethod
    def defaults(cls) -> dict[str, Any]:
        """The default of each option that has one."""
        return {
            name: field.get_default(call_default_factory=True)
            for name, field in cls.model_fields.items()
            if not field.is_required()
        }


def broken(provider: Provider, fault: str) -> PluginError:
    """The error for a provider that breaks its protocol; ``fault`` follows its name."""
    origin = type(provider).__module__
    return PluginError(
        f"The {provider.kind} '{provider.name}' ({origin}) {fault}. Tell the plugin's author."
    )


@contextmanager
def blaming(provider: Provider) -> Iterator[None]:
    """Turn whatever a provider raises by accident into an error that names it."""
    try:
        yield
    except HeelwiseError:
        raise
    except (Exception, SystemExit) as error:
        raise broken(provider, f"raised {type(error).__name__}: {error}") from error
