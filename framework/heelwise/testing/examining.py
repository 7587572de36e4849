"""What the conformance checks share: taking a provider in, and saying what is wrong with it."""

from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from typing import TypeVar

from heelwise.core.errors import HeelwiseError, InputError
from heelwise.core.inputs import validate
from heelwise.core.provider import Provider, blaming
from heelwise.hooks.discovery import PluginSource
from heelwise.hooks.registry import Registry
from heelwise.hooks.specs import hookimpl

ProviderT = TypeVar("ProviderT", bound=Provider)


def admitted(
    given: ProviderT | type[ProviderT],
    protocol: type[Provider],
    hook: str,
    plugins: Iterable[PluginSource] = (),
) -> tuple[ProviderT, list[PluginSource]]:
    """The provider, once the registry accepts it, and the plugins that a study of it needs."""
    provider_class = given if isinstance(given, type) else type(given)
    if not issubclass(provider_class, protocol):
        raise AssertionError(f"{given!r:.60} is not a {protocol.kind}. Derive its class from one.")
    sources: list[PluginSource] = [plugins] if isinstance(plugins, str) else [*plugins]
    try:
        if provider_class not in Registry(sources).origins:
            offer = staticmethod(hookimpl(lambda: [provider_class]))
            sources.append(type(provider_class.__module__, (), {hook: offer})())
            Registry(sources)
    except HeelwiseError as error:
        raise AssertionError(str(error)) from error
    try:
        provider = validate(given, {}, None) if isinstance(given, type) else given
    except InputError as error:
        example = f"{provider_class.__name__}(...)"
        raise AssertionError(f"Give the check {example}, with its options: {error}") from None
    require(
        provider,
        provider.summary(),
        "has no docstring. Add one: `heelwise plugins` and reports show its first line",
    )
    return provider, sources


def require(provider: Provider, holds: object, fault: str) -> None:
    """Fail unless this holds. ``fault`` follows the provider's name, and ends with the remedy."""
    if not holds:
        raise AssertionError(f"The {provider.kind} '{provider.name}' {fault}.")


def require_repeatable(provider: Provider, same: object) -> None:
    require(
        provider,
        same,
        "gives another answer when asked again. Keep no state between calls, change nothing that "
        "it is given, and seed all randomness",
    )


@contextmanager
def examining(provider: Provider, situation: str) -> Iterator[None]:
    """Turn the engine's refusals into failures. The provider's traceback stays as their cause."""
    try:
        with blaming(provider):
            yield
    except HeelwiseError as error:
        fault = str(error).removesuffix(" Tell the plugin's author.")
        raise AssertionError(
            f"The {provider.kind} '{provider.name}' fails {situation}: {fault}"
        ) from error
