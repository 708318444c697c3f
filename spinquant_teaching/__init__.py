"""Everything around the library: the built book, the teaching kit, homework and the class server.

Imports point only down this list: hub, kit, homework, book, sandbox, course.
"""

from pathlib import Path

#: The top folder of the checkout.
ROOT = Path(__file__).resolve().parent.parent
