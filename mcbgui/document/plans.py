"""Which solves a comparison needs."""

from collections.abc import Iterable
from dataclasses import replace

from mcbgui.document.network import Network
from mcbgui.document.settings import SolveSettings
from solver import Basis, SolverInfo, catalog
from solver.api import checked_field
from solver.basis import FIELDS

_USUAL_FACTOR = 3
_SWEPT_FACTORS = (1.5, 2, 3, 5, 7, 9)
_SWEPT_STEPS = 5


def settings_of(run: Basis) -> SolveSettings:
    return SolveSettings(run.solver, run.field, run.factor, run.seed, run.follows_arrows)


def spelled_out(settings: SolveSettings, network: Network) -> SolveSettings:
    """With nothing left automatic, as `settings_of` will give them for the result."""
    info, asked = _solver(settings, network), settings.factor
    factor = info.default_factor if asked is None else info.factors.promise(asked) or asked
    field = checked_field(settings.field, network.directed)
    return replace(settings, solver=info.name, field=field, factor=factor)


def exact_and_approximate(settings: SolveSettings, network: Network) -> list[SolveSettings]:
    """The chosen solver takes the side that it can fill."""
    settings = _approximable(settings)
    if _solver(settings, network).exact:
        return [settings, replace(settings, solver=catalog.AUTO, factor=_USUAL_FACTOR)]
    return [_exact(settings), settings]


def both_fields(settings: SolveSettings, network: Network) -> list[SolveSettings]:
    return [replace(_exact(settings), field=field) for field in FIELDS]


def factor_sweep(settings: SolveSettings, network: Network) -> list[SolveSettings]:
    """Exact, then the chosen solver if it has a choice of factors, or else the automatic one."""
    settings = _approximable(settings)
    info = _solver(settings, network)
    if info.default_factor is None or len(info.factors.steps) == 1:
        info = catalog.quickest(network.graph(), _USUAL_FACTOR)
    factors = [step for step in info.factors.steps if step > 1][:_SWEPT_STEPS] or _SWEPT_FACTORS
    return [_exact(settings), *(replace(settings, solver=info.name, factor=f) for f in factors)]


def factors_to_run(info: SolverInfo, asked: Iterable[float]) -> list[float | None]:
    """A solver with no choice of factor runs once, whatever is asked."""
    if info.default_factor is None or len(info.factors.steps) == 1:
        return [None]
    return [*asked] or [None]


def _approximable(settings: SolveSettings) -> SolveSettings:
    """No approximate solver follows the arrows, so the exact run beside it must not either."""
    return replace(settings, follow_arrows=False)


def _exact(settings: SolveSettings) -> SolveSettings:
    return replace(settings, solver=catalog.AUTO, factor=None)


def _solver(settings: SolveSettings, network: Network) -> SolverInfo:
    if settings.solver == catalog.AUTO:
        return catalog.quickest(network.graph(), settings.factor, settings.follow_arrows)
    return catalog.named(settings.solver)
