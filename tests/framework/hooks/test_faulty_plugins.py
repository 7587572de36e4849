"""A plugin that cannot be loaded stops every command, by name, whichever hook it is for."""

import pytest

from heelwise.hooks.registry import HOOKS
from ships import write_box

COMMANDS = {
    "assess": "",
    "limits": "",
    "polar": "--hs 5",
    "advise": "--speed 5 --heading 0 --hs 5 --wave-period 8",
    "simulate": "--hs 5 --tz 8 --speed 0 --heading 0 --hours 0.1",
    "sweep": "--workers 1",
}
HEAD = "from heelwise.hooks.registry import Registry\nfrom heelwise.plugin import hookimpl\n"


def faulty_plugins(hook):
    """The code of each, by what its error must say."""
    rivals = f"Registry().{hook.removeprefix('heelwise_')}.values()"
    marked = f"{HEAD}@hookimpl\ndef {hook}"
    return {
        "failed to load": "import a_library_that_is_absent",
        f"Did you mean '{hook}'?": f"{marked}z(): return []",
        "has taken": f"{marked}(): return [type('Twin', (each,), {{}}) for each in {rivals}][:1]",
        "raised ZeroDivisionError": f"{marked}(): return 1 / 0",
    }


@pytest.mark.parametrize("command", COMMANDS)
def test_the_error_names_the_plugin(command, run, tmp_path):
    case, plugin = write_box(tmp_path), tmp_path / "faulty.py"
    hooks = HOOKS if command == "assess" else HOOKS[-1:]  # all commands share one registry
    for told, code in (each for hook in hooks for each in faulty_plugins(hook).items()):
        plugin.write_text(code)
        ran = run(command, case, *COMMANDS[command].split(), "--plugin", plugin)
        assert (ran.status, ran.out) == (2, "")
        assert str(plugin) in ran.err
        assert told in ran.err
