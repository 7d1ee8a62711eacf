"""What building the site does to its folder."""

import pytest

from tools import build_site


@pytest.fixture
def build(monkeypatch):
    def with_files(folder, files):
        monkeypatch.setattr(build_site, "_files", lambda: files)
        build_site.build(folder)
        return {path.relative_to(folder).as_posix() for path in folder.rglob("*") if path.is_file()}

    return with_files


def test_a_build_replaces_its_own_files_and_keeps_all_others(build, tmp_path):
    folder, beside = tmp_path / "site", tmp_path / "beside"
    build(folder, {"index.html": b"", "files/old.js": b""})
    (folder / ".git").mkdir()
    for path in (folder / ".git/HEAD", folder / "files/mine.pdf", beside):
        path.write_text("precious")
    with (folder / build_site.LISTING).open("a") as listing:
        listing.write("../beside\n")
    left = build(folder, {"index.html": b"", "files/new.js": b""})
    assert left == {"index.html", "files/new.js", ".git/HEAD", "files/mine.pdf", build_site.LISTING}
    assert beside.exists()


def test_a_folder_that_it_did_not_make_is_refused(build, tmp_path):
    (tmp_path / "index.html").write_text("precious")
    with pytest.raises(build_site.CannotBuild, match="did not make"):
        build(tmp_path, {"index.html": b""})
    assert (tmp_path / "index.html").read_text() == "precious"
