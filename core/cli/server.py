"""`app` and `recover`."""

import os
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from ..errors import InputError
from ..words import listed
from ..workspace.store import Store, StoreError
from .console import show


def app(args: Namespace) -> int:
    """Streamlit gets a process of its own, because the pages import this package under another name."""
    command = [sys.executable, "-P", "-m", "streamlit", "run", str(Path(__file__).parents[2] / "app.py")]
    if args.port is not None and not 0 < args.port < 65536:
        raise InputError("The port must be from 1 to 65535.")
    settings = {"port": args.port, "address": args.host, "headless": args.no_browser}
    command += [f"--server.{name}={setting}" for name, setting in settings.items() if setting]
    if args.host:  # Streamlit looks up the machine's public address to print it, unless it is given one
        command.append(f"--browser.serverAddress={'localhost' if args.host in ('0.0.0.0', '::') else args.host}")
    if os.name == "posix":
        os.execv(sys.executable, command)
    return subprocess.call(command)


def recover(_: Namespace) -> int:
    store = Store()
    try:
        found = {owner: store.entries(owner) for owner in store.owners()}
    except StoreError as error:
        raise InputError(str(error)) from None
    show(f"Work saved in {store.path}. Add a link’s ending to the dashboard’s address to open that visitor’s work.")
    show(*(f"  /?w={owner}  {listed(entry.name for entry in entries)}" for owner, entries in found.items()))
    return 0
