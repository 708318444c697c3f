from .loading import load_cutout as load_cutout
from .loading import load_image as load_image
from .notices import ImageNotice as ImageNotice
from .palette_saving import save_palette as save_palette
from .palettes import read_palette as read_palette
from .sample_images import SAMPLES as SAMPLES
from .sample_images import sample_image as sample_image
from .saving import save_image as save_image
