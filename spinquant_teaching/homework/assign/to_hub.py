"""Put a released assignment in the exchange, from which students on the hub fetch it."""

from nbgrader.exchange.default import ExchangeReleaseAssignment

from spinquant_teaching.homework import server_settings
from spinquant_teaching.homework.nbgrader_settings import class_folder


class Release(ExchangeReleaseAssignment):
    """Release, without opening the top of the exchange to everybody."""

    def ensure_root(self) -> None:
        server_settings.prepare(class_folder(self.config))
