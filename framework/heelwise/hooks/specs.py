import pluggy

hookimpl = pluggy.HookimplMarker("heelwise")
