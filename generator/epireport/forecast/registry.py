"""Every forecast model, by the name that users give it."""

from epireport.forecast import baseline, ensemble, gompertz, ipc, ubrisk
from epireport.forecast.model import Model

MODELS: dict[str, Model] = {
    "ensemble": ensemble.forecast,
    "baseline": baseline.forecast,
    "gompertz": gompertz.forecast,
    "ubrisk": ubrisk.forecast,
    "ipc": ipc.forecast,
}
DEFAULT = "ensemble"
