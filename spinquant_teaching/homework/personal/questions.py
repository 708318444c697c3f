"""What each chapter asks about a student's own data, which the notebook calls ``mine``."""

from dataclasses import dataclass


@dataclass(frozen=True)
class Question:
    """A title, the setting, and for each number wanted, its name and what it is."""

    title: str
    setting: str
    wanted: dict[str, str]


_MAGNET = r"""The state $\hat h$ is a {0} × {0} picture of zeros and ones, with periodic edges, and
its error is $e = \hat h - h$, where $h$ is `mine.patch`. Its energy is
$E = \sum_{{\mathbf r, \mathbf r'}} e(\mathbf r)\, J(\mathbf r - \mathbf r')\, e(\mathbf r')$, over
all ordered pairs. The coupling is 1 for a pixel with itself, `mine.J` with each of its four nearest
neighbours, the square of `mine.J` with each of its four diagonal ones, and otherwise 0. The
temperature is `mine.T`."""

QUESTIONS = {
    1: Question(
        "Your own dither",
        r"""What does noise cost on your picture, and what does it join up? To dither, add to each
pixel its own noise, uniform between $-a/2$ and $a/2$, and make the pixel white if the sum
exceeds $1/2$. Both answers are exact averages over the noise, so you need no random numbers.""",
        {
            "error": """The mean squared error of `mine.picture`, dithered with $a$ = `mine.a`.
Take care: the noise is too weak to turn the darkest and the brightest pixels.""",
            "spanning": """Dither the 4 × 4 picture `mine.patch` with $a = 1$. What is the
probability that a path of white pixels joins its top row to its bottom row? A path steps up, down,
left or right, and the edges do not wrap.""",
        },
    ),
    2: Question(
        "A thermometer for your picture",
        """Someone has drawn the thermal map of `mine.picture` on the four uneven greys
`mine.levels`, and tells you only its entropy per pixel: `mine.S`, with natural logarithms. That is
enough to recover all its thermodynamics. A pixel's energy is its squared error.""",
        {
            "T": "The temperature. Say in a comment why only one can fit.",
            "U": "The mean energy per pixel at that temperature.",
            "C": "The specific heat per pixel, $dU/dT$, at that temperature.",
        },
    ),
    3: Question(
        "A viewer of your own",
        r"""Your viewer puts the price $w \propto 1/(k^2 + k_0^2)$ on each frequency of the error,
where $k_0$ is `mine.k0`, and $k$ is in cycles per pixel, as `np.fft.fftfreq` gives it along each
axis. Scale the prices so that they average to 1 over all the frequencies, $k = 0$ included. How
much heat does this viewer want in the thermal map of `mine.picture` on black and white? Use the
exact mean of the convolved error, a bias plus a variance, and not a sample.""",
        {
            "cold": "The error at $T = 0$, where it is all bias.",
            "T_best": "The temperature at which its mean is least. It lies between 0.01 and 1.",
            "least": "That least mean. How much of it is grain?",
        },
    ),
    4: Question(
        "The price of your picture's bias",
        r"""Take the thermal map of `mine.picture` on black and white, at the temperature `mine.T`.
Its bias is $b = p(\text{white}) - h$, and pays the average price
$\bar w = \sum w \lvert\tilde b\rvert^2 / \sum \lvert\tilde b\rvert^2$. The prices are those of
`sq.PowerLaw(alpha)`: $w \propto k^{-2\alpha}$, with $k = 0$ priced as the lowest other frequency,
and scaled to average 1.""",
        {
            "alpha": r"""The $\alpha$, between 0 and 1, at which $\bar w$ reaches `mine.price`.""",
            "coarse": r"""Step back: replace each 4 × 4 block of the picture by its mean, which
leaves 16 × 16 pixels. Find $\bar w$ for the thermal map of this picture, at the same $T$
and $\alpha$, with the prices of the smaller grid.""",
        },
    ),
    5: Question(
        "Your own magnet",
        f"Does order survive your field? {_MAGNET.format(4)} Sum over every state.",
        {
            "ground": "The lowest energy.",
            "chance": "The probability of finding the magnet in the state that has it.",
            "order": r"""$\langle M^2\rangle$, where $M$ is the mean over the pixels of
$(-1)^{x + y} s$, and $s = 2\hat h - 1$.""",
        },
    ),
    6: Question(
        "Your own walk, exactly",
        f"""How long does a walk remember? {_MAGNET.format(3)} One step picks one of the nine pixels
at random, and offers to flip it by the Metropolis rule. There are only 512 states, so write down
the whole matrix of transition probabilities, rejections included. A simulation makes a good check,
but will not give you four figures.""",
        {
            "acceptance": "The share of the steps that are accepted, in equilibrium.",
            "tau": r"""The autocorrelation time of the energy,
$\tau = 1 + 2 \sum_{t \ge 1} \rho(t)$, where $t$ counts single steps, and not sweeps.""",
        },
    ),
    7: Question(
        "What your dots give away",
        r"""`mine.dots` is a dithered picture of zeros and ones. Cut it into blocks of side $\ell$ =
`mine.side`, starting from the top left; blocks at the right and bottom edges may be smaller. A
pixel's state is its block together with its colour. Count the states yourself, and divide both
entropies by $\log N$.""",
        {
            "relevance": "The relevance $H[k]$.",
            "rate": r"""The rate $\mu = \Delta H[k] / \Delta H[s]$ of the step from $\ell$ to
$\ell + 1$.""",
        },
    ),
    8: Question(
        "Your own inks",
        """A screen has only four colours, the rows of `mine.colours`: black, a red, a green and a
blue. You want it to show the flat colour `mine.target`. All are stored sRGB values, and
`sq.to_space(colours, "linear")` turns them into light.""",
        {
            "red": "The share of red pixels in the mixture that gives out the target's light.",
            "excess": """A careless dither chooses its shares so that the *stored* values average to
the target. By what factor is its light too strong, in the green channel?""",
            "w0": r"""Work in stored values, and start with every pixel at the colour nearest to the
target. Above what value of $w_0 = \sum J$ does changing one pixel lower the energy, so that descent
draws its first dot?""",
        },
    ),
    9: Question(
        "Your own error diffusion",
        """Enter the competition with a filter of your own. Visit the rows from the top, and each
from left to right. Make a pixel white if its brightness, plus all that it has been passed,
exceeds $1/2$. Pass on that sum minus the value drawn, in the four `mine.shares`: to the right,
below left, below, and below right. Clip nothing, and drop what falls off an edge.""",
        {
            "blurred": """The error of your dither of `mine.picture`, as
`sq.blurred_mse(mine.picture, dither, mine.sigma)` measures it.""",
            "variance": r"""Dither a flat 64 × 64 picture of brightness `mine.h`. Count the white
pixels in a square window of side `mine.side`, at each of its $64^2$ positions, wrapping at the
edges. Give the mean squared deviation of the counts from their mean. How does it compare with
$\ell^2 h (1 - h)$, for independent pixels?""",
        },
    ),
    10: Question(
        "Cool your own picture",
        r"""`mine.picture` is in colour. Give it a palette of two colours. At a temperature $T$, a
pixel $h$ belongs to the colour $c_a$ with probability $p_a \propto e^{-\lVert c_a - h\rVert^2/T}$,
and each colour moves to the mean of the pixels, weighted by its $p_a$. When hot, both sit at the
mean colour.""",
        {
            "T_c": "The temperature at which they split.",
            "distance": """Cool to `mine.fraction` times that temperature. Start the colours 0.01 to
either side of the mean, along the axis of greatest variance, and repeat the move until they stop.
How far apart are they?""",
            "distortion": r"""The mean over the pixels of $\sum_a p_a \lVert c_a - h\rVert^2$, for
those two colours.""",
        },
    ),
}
