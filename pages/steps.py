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
    played = playing.play(usual, variations.show(usual, pool))
    playing.exports(played)
playing.player(played)
