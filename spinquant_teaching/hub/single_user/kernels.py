"""How a student's server starts a kernel."""

from jupyter_server.services.kernels.kernelmanager import ServerKernelManager
from traitlets import Integer

from spinquant_teaching.sandbox.low_priority import at_low_priority


class LowPriorityKernelManager(ServerKernelManager):
    """Starts a kernel that gives way to the server, so that work can always be saved."""

    spare = Integer(0, help="How many of the account's processes no kernel may use.", config=True)

    def format_kernel_cmd(self, extra_arguments: list[str] | None = None) -> list[str]:
        return [*at_low_priority(8, self.spare), *super().format_kernel_cmd(extra_arguments)]
