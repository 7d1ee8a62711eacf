"""The words of every picture, measured from what is painted and not from what the product believes."""

from itertools import combinations

from benchmarks.dashboard import settle

LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
SMALLEST = 11
A_CROWD = 60  # more may be drawn with no names, until one zooms in

WATCH_CANVASES = """
const { fillText, clearRect } = CanvasRenderingContext2D.prototype;
CanvasRenderingContext2D.prototype.clearRect = function (...area) {
    this.canvas.painted = [];
    return clearRect.apply(this, area);
};
CanvasRenderingContext2D.prototype.fillText = function (text, x, y) {
    const { a, e, f } = this.getTransform(), ink = this.measureText(text);
    const across = (at) => (a * at + e) / devicePixelRatio, down = (at) => (a * at + f) / devicePixelRatio;
    this.canvas.painted?.push({
        text,
        size: (this.font.match(/([\\d.]+)px/)[1] * a) / devicePixelRatio,
        left: across(x - ink.actualBoundingBoxLeft), right: across(x + ink.actualBoundingBoxRight),
        top: down(y - ink.actualBoundingBoxAscent), bottom: down(y + ink.actualBoundingBoxDescent),
    });
    return fillText.call(this, text, x, y);
};
"""
_PICTURES = """async () => {
    await new Promise((done) => requestAnimationFrame(() => requestAnimationFrame(done)));
    const canvases = [...document.querySelectorAll(".df-graph canvas")].map((canvas) => ({
        words: canvas.painted, width: canvas.clientWidth, height: canvas.clientHeight,
        labels: canvas.closest(".df-graph").graph.scene.nodes.map((node) => node.label),
    }));
    const points = [...document.querySelectorAll(".textpoint text")].filter((one) => one.textContent).map((one) => {
        const { left, right, top, bottom } = one.getBoundingClientRect(), size = parseFloat(one.style.fontSize);
        const leading = (bottom - top - size) / 2;
        return { text: one.textContent, size, left, right, top: top + leading, bottom: bottom - leading };
    });
    return [...canvases, { words: points, width: innerWidth, height: Infinity, labels: [] }];
}"""
_SLIDES = f"""async (most) => {{
    const slider = document.querySelector(".df-steps input"), last = Number(slider.max), seen = [];
    for (let at = 0; at <= last; at += at < most / 2 ? 1 : Math.ceil(last / most * 2)) {{
        slider.value = at + Math.ceil(last / most * 2) > last && last > most ? last : at;
        slider.dispatchEvent(new Event("input"));
        seen.push(...await ({_PICTURES})());
    }}
    return seen;
}}"""


def pictures(page):
    return page.evaluate(_PICTURES)


def faults(picture, *, names_everyone):
    words = picture["words"]
    for one in words:
        if one["size"] < SMALLEST:
            yield f"{one['text']} is {one['size']:.1f} px"
        if one["left"] < 0 or one["right"] > picture["width"] or one["bottom"] > picture["height"]:
            yield f"{one['text']} is clipped"
    for a, b in combinations(words, 2):
        if a["left"] < b["right"] and b["left"] < a["right"] and a["top"] < b["bottom"] and b["top"] < a["bottom"]:
            yield f"{a['text']} overlaps {b['text']}"
    if 0 < len(picture["labels"]) <= A_CROWD and not words:
        yield "nothing is named"
    if names_everyone:
        painted = {one["text"] for one in words}
        yield from (f"{label} is missing" for label in picture["labels"] if not painted >= set(label.splitlines()))


def label_faults(page, *, names_everyone=False, slides=0):
    """On a laptop and on a phone; in a player, on up to about this many slides."""
    found = []
    for screen in (PHONE, LAPTOP):
        page.set_viewport_size(screen)
        settle(page, 150)
        seen = page.evaluate(_SLIDES, slides) if slides else pictures(page)
        assert any(picture["labels"] for picture in seen)
        for number, picture in enumerate(seen):
            found += [(screen["width"], number, fault) for fault in faults(picture, names_everyone=names_everyone)]
    return found
