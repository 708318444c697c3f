"""A stand-in for Colab's package, with the two habits of the service that matter to widgets."""

import threading

from ipykernel.comm import Comm

from . import files as files
from . import output as output

_send = Comm.send


def _send_from_the_main_thread_only(self, *arguments, **options):
    if threading.current_thread() is threading.main_thread():
        _send(self, *arguments, **options)


Comm.send = _send_from_the_main_thread_only
