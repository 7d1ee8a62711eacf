"""Write the static site: `python -m tools.build_site [FOLDER]`. `make site` installs what it needs, and calls this."""

import gzip
import json
import re
import subprocess
import sys
import sysconfig
from collections.abc import Iterator
from hashlib import sha256
from html import escape
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from zipfile import ZipFile, ZipInfo

from core.exercises.documents import sheet_file
from core.exercises.sheet import make
from core.files.offline_page import only_this
from ui.browser import story, web_code

ROOT = Path(__file__).parents[1]
NODE_MODULES = ROOT / "node_modules"
WHEELS = ROOT / "build" / "wheels"
LISTING = "made-by-dormfair.txt"  # of the files that a build wrote, which are the only ones that the next may remove

_MENU = {"learn": "Learn", "build": "Draw", "steps": "Step through", "envy": "Envy", "exercises": "Exercises"}
_PYODIDE = ("pyodide.mjs", "pyodide.asm.mjs", "pyodide.asm.wasm", "python_stdlib.zip")
_MSGSPEC = "msgspec==0.23.0"
_WHEEL = "msgspec-0.23.0-cp314-cp314-pyemscripten_2026_0_wasm32.whl"
_FOR_PYODIDE = ("--only-binary=:all:", "--platform=pyemscripten_2026_0_wasm32", "--python-version=3.14")
_ONLY_FOR_THE_DASHBOARD = ("cli", "intake", "workspace")  # packages of core
_DIGEST_LENGTH = 12

Files = dict[str, bytes]  # by path within the site


class CannotBuild(Exception):
    """Its message says what to do."""


def build(folder: Path) -> None:
    earlier = _earlier_build(folder)
    files = _files()
    for path in earlier:
        path.unlink()
    folder.mkdir(parents=True, exist_ok=True)
    (folder / LISTING).write_text("".join(f"{name}\n" for name in files), "utf-8")
    for name, contents in files.items():
        (folder / name).parent.mkdir(exist_ok=True)
        (folder / name).write_bytes(contents)


def _earlier_build(folder: Path) -> list[Path]:
    """Return its files. Anything that was added since, such as a .git or a CNAME, is not among them."""
    if (folder / LISTING).is_file():
        listed = set((folder / LISTING).read_text("utf-8").splitlines())
        return [path for path in folder.rglob("*") if path.relative_to(folder).as_posix() in listed and path.is_file()]
    if folder.is_file() or (folder.is_dir() and any(folder.iterdir())):
        raise CannotBuild(f"{folder} holds something that this command did not make. Move it away, and try again.")
    return []


def _files() -> Files:
    if not (NODE_MODULES / "pyodide").is_dir():
        raise CannotBuild("Pyodide is missing. Install Node.js, and run `npm ci`.")
    wheel = ZipFile(_msgspec_wheel())
    files = {"licences.txt": _licences(wheel).encode(), "icon.svg": web_code.source("icon.svg").encode()}

    def add(name: str, contents: bytes) -> str:
        """Return its path. That changes with its contents, so no cache can mix two builds."""
        path = f"files/{sha256(contents).hexdigest()[:_DIGEST_LENGTH]}-{name}"
        files[path] = contents
        return path

    # Hosts differ in what they compress, and in the types that they give .mjs, .wasm and .gz. None touches a .bin.
    python = {name: gzip.compress(contents, mtime=0) for name, contents in _python(wheel).items()}
    puzzles = {name: gzip.compress(json.dumps(one).encode(), mtime=0) for name, one in story.first_answers().items()}
    contents = {
        "code": add("site.js", web_code.starter("./site.js").encode()),
        "worker": add("worker.js", web_code.source("site_worker.js").encode()),
        "python": {name: add(f"{name}.bin", packed) for name, packed in python.items()},
        "pythonBytes": sum(map(len, python.values())),
        "puzzles": {name: add(f"{name}.puzzle.bin", packed) for name, packed in puzzles.items()},
    }
    style = add("site.css", (web_code.style() + web_code.source("site.css")).encode())
    files["index.html"] = _page("./", style, contents)
    return files | dict.fromkeys((f"{page}/index.html" for page in _MENU), _page("../", style, contents))


def _page(home: str, style: str, contents: object) -> bytes:
    """Every page is the same but for the way `home`, and site.js shows what its address names."""
    start = web_code.source("site_start.js")
    links = "".join(f'<a href="{page}/" data-page="{page}">{escape(title)}</a>' for page, title in _MENU.items())
    return f"""<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width">
<meta http-equiv="Content-Security-Policy" content="{_policy(start)}">
<meta name="description" content="Learn by playing how to give out dorm rooms so that nobody envies.">
<title>dormfair</title>
<base href="{home}">
<link rel="icon" href="icon.svg">
<link rel="stylesheet" href="{style}">
</head>
<body class="df-alone df-site">
<header><h1>dormfair</h1><nav aria-label="Pages">{links}</nav></header>
<main><p id="starting" role="status">Loading…</p><noscript>This site needs JavaScript.</noscript></main>
<footer>All of this runs in your browser, and nothing is sent anywhere. <a href="licences.txt">Licences</a></footer>
<script type="application/json" id="contents">{web_code.for_script_element(json.dumps(contents))}</script>
<script>{start}</script>
</body>
</html>
""".encode()


def _policy(start: str) -> str:
    """Nothing comes from another host. A sheet of exercises inherits this policy, so its script is named too."""
    (marking,) = re.findall(r'<script type="module">(.*?)</script>', sheet_file(make(seed=1)), re.DOTALL)
    return (
        f"default-src 'none'; script-src 'self' blob: 'wasm-unsafe-eval' {only_this(start)} {only_this(marking)}; "
        "connect-src 'self'; style-src 'self' 'unsafe-inline'; img-src 'self' data:; base-uri 'self'; "
        "form-action 'none'"
    )


def _python(wheel: ZipFile) -> Files:
    """Return all that site_worker.js downloads."""
    pyodide = NODE_MODULES / "pyodide"
    lock = json.loads((pyodide / "pyodide-lock.json").read_bytes()) | {"packages": {}}  # which would come from a CDN
    archive = BytesIO()
    with ZipFile(archive, "w") as packing:
        for name in wheel.namelist():
            packing.writestr(ZipInfo(name), wheel.read(name))
        for path in sorted(_sources()):
            packing.writestr(ZipInfo(path.relative_to(ROOT).as_posix()), path.read_bytes())
    own = {"pyodide-lock.json": json.dumps(lock).encode(), "dormfair.zip": archive.getvalue()}
    return {name: (pyodide / name).read_bytes() for name in _PYODIDE} | own


def _sources() -> Iterator[Path]:
    core = ROOT / "core"
    yield from (path for path in core.rglob("*.py") if path.relative_to(core).parts[0] not in _ONLY_FOR_THE_DASHBOARD)
    for pattern in ("core/exercises/web/*", "ui/__init__.py", "ui/browser/*.py", "sample_data/*.json"):
        yield from ROOT.glob(pattern)


def _msgspec_wheel() -> Path:
    """It is downloaded once."""
    if not (WHEELS / _WHEEL).exists():
        WHEELS.mkdir(parents=True, exist_ok=True)
        with TemporaryDirectory(dir=WHEELS) as scratch:
            pip = [sys.executable, "-m", "pip", "download", "--quiet", "--disable-pip-version-check", "--no-deps"]
            if subprocess.call([*pip, *_FOR_PYODIDE, f"--dest={scratch}", _MSGSPEC]):
                raise CannotBuild(f"pip could not download {_WHEEL}, for the reason above.")
            Path(scratch, _WHEEL).replace(WHEELS / _WHEEL)
    return WHEELS / _WHEEL


def _licences(wheel: ZipFile) -> str:
    pyodide = json.loads((NODE_MODULES / "pyodide/package.json").read_bytes())
    (msgspec,) = (name for name in wheel.namelist() if name.endswith("/LICENSE"))
    texts = {
        "dormfair": (ROOT / "LICENSE").read_bytes(),
        "vis-network": (NODE_MODULES / "vis-network/LICENSE-MIT").read_bytes(),
        "msgspec": wheel.read(msgspec),
        # Pyodide's package has no copy of its licence. axe-core's has the same one.
        f"Pyodide {pyodide['version']}, whose source is at {pyodide['repository']['url']}": (
            NODE_MODULES / "axe-core/LICENSE"
        ).read_bytes(),
        "Python, which is part of Pyodide": _licence_of_python().read_bytes(),
    }
    return "\N{BYTE ORDER MARK}" + "\n\n".join(f"==== {title} ====\n\n{text.decode()}" for title, text in texts.items())


def _licence_of_python() -> Path:
    for folder in (sysconfig.get_path("stdlib"), sys.base_prefix):
        if Path(folder, "LICENSE.txt").is_file():
            return Path(folder, "LICENSE.txt")
    raise CannotBuild("This Python has no LICENSE.txt, which the site must carry. Use one from python.org.")


def main() -> None:
    folder = Path(sys.argv[1]) if sys.argv[1:] else ROOT / "site"
    try:
        build(folder)
    except CannotBuild as error:
        sys.exit(str(error))
    print(f"Wrote {folder}. To try it: python3 -m http.server --bind 127.0.0.1 --directory {folder}")


if __name__ == "__main__":
    main()
