"""Criteria whose limits are known in closed form. The file is a plugin too."""

from heelwise.plugin import Check, Criterion, clause, hookimpl


class TwoBands(Criterion):
    """GM from 0.333 m to a sixth of the draught, or from 2.004 m up."""

    name = "acme.bands"
    passes_on = "any"

    @clause("tender")
    def tender(self, context):
        gm_m, most_m = context.gm_m, context.floating.upright.draught_m / 6
        return Check.at_least(min(gm_m - 0.333, most_m - gm_m), 0)

    @clause("stiff")
    def stiff(self, context):
        return Check.at_least(context.gm_m, 2.004, reason="Not stiff enough.")


class Window(Criterion):
    """GM between two values."""

    name = "acme.window"
    least_m: float = 0.155
    most_m: float = 3.217

    @clause("least")
    def least(self, context):
        return Check.at_least(context.gm_m, self.least_m)

    @clause("most")
    def most(self, context):
        return Check.at_most(context.gm_m, self.most_m)


class Lacking(Criterion):
    """Has no answer above some GM."""

    name = "other.lacking"
    above_m: float = 0.0
    raises: bool = False

    @clause("crew")
    def crew(self, context):
        if context.gm_m <= 0:
            return Check.failed("Unstable.")
        if context.gm_m <= self.above_m:
            return Check.not_applicable("Too tender to matter.")
        if self.raises:
            raise ZeroDivisionError
        return Check.at_least(len(context.crew_positions), 1)


class Sawtooth(Criterion):
    """Fails below 1.285 m, and again in two gaps above it, as C2 does."""

    name = "other.sawtooth"
    limits_loading = False

    @clause("index")
    def index(self, context):
        gaps_m = [(-9, 1.285), (1.325, 1.425), (1.565, 1.635)]
        return Check.at_most(sum(low < context.gm_m < high for low, high in gaps_m), 0)


class NoLimit(Criterion):
    """Fails everything, and is no limit on loading."""

    name = "other.never"
    limits_loading = False

    @clause("never")
    def never(self, context):
        return Check.failed("Never.")


@hookimpl
def heelwise_criteria():
    return [TwoBands, Window, Lacking, Sawtooth, NoLimit]
