"""Step through: Algorithm 1, one step at a time."""

from ui.components import beds
from ui.panels.steps import playing, usual_run, variations
from ui.shell import bar, entry, state

entry.ensure()
controls = bar.show("Step through")
beds.require()
usual = usual_run.require(state.scenario())
with controls:
    pool = usual_run.pick_pool(usual)
    variation, wrong_set = variations.show(usual, pool)
    played = playing.play(usual, variation)
    playing.exports(played)
if wrong_set:
    variations.draw_wrong_set(usual.runs[pool], wrong_set)
else:
    playing.player(played)
