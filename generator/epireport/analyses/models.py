"""Every forecast model, by the name that users give it."""

from epireport.analyses.biocomsc import gompertz
from epireport.analyses.camaguey import ipc
from epireport.analyses.ubrisk import projection
from epireport.forecast import baseline, ensemble
from epireport.forecast.model import Model

MODELS: dict[str, Model] = {
    "ensemble": ensemble.forecast,
    "baseline": baseline.forecast,
    "gompertz": gompertz.forecast,
    "ubrisk": projection.forecast,
    "ipc": ipc.forecast,
}
DEFAULT = "ensemble"
