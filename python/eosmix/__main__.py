"""Runs the command that the package carries."""

import os
import sys

from ._library import PREFIX


def main() -> None:
    """Become the command `eosmix`, with this process's arguments."""
    command = PREFIX / "bin" / "eosmix"
    os.execv(command, [str(command), *sys.argv[1:]])


if __name__ == "__main__":
    main()
