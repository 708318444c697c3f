"""The price of a picture's bias: what it does to T*, and which scales pay it."""

from ..toy import Toy


class BiasBargain(Toy):
    """Drag the average price, and see the best temperature of a uniform histogram leave zero.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.BiasBargain()
    <BiasBargain>
    """

    script = "bias_bargain.js"
    alt = "Bias falls with temperature and variance rises. Their sum dips if the price exceeds 1."


class OctaveBill(Toy):
    """Drag α and a spectrum's slope, and see which octaves of frequency pay for the bias.

    Examples
    --------
    >>> import spinquant_widgets as sq
    >>> sq.OctaveBill()
    <OctaveBill>
    """

    script = "octave_bill.js"
    alt = "The share of the power and of the bill in each of seven octaves of frequency."
