// Keeps one widget alive on each Streamlit element, and passes its events to Python in a numbered queue.

const WIDGETS = { editor: Editor, rooms: Rooms, player: Player };
const mounted = new WeakMap();
let lastNumber = 0;

function frameIn(parent) {
  const root = parent.appendChild(div("df"));
  for (const [tone, colour] of Object.entries(COLOURS)) root.style.setProperty(`--df-${tone}`, colour);
  return root;
}

window.dormfair = {
  attach({ parentElement, data, setStateValue }) {
    if (!mounted.has(parentElement)) {
      const link = { root: frameIn(parentElement), queue: [] };
      link.widget = new WIDGETS[data.widget](link.root, data.listening && ((event) => {
        lastNumber = Math.max(lastNumber + 1, Date.now());
        link.queue.push({ ...event, number: lastNumber });
        link.post("events", [...link.queue]);
      }));
      mounted.set(parentElement, link);
    }
    const link = mounted.get(parentElement);
    link.post = setStateValue;
    link.queue = link.queue.filter((event) => event.number > data.seen);
    link.root.style.height = data.height;
    if (link.json !== data.scene) Object.assign(link, { json: data.scene, scene: JSON.parse(data.scene) });
    link.widget.update(link.scene);
  },

  detach({ parentElement }) {
    mounted.get(parentElement)?.widget.destroy();
    mounted.get(parentElement)?.root.remove();
    mounted.delete(parentElement);
  },

  play(parent, lesson) {
    new Player(frameIn(parent)).update(lesson);
  },
};
window.dispatchEvent(new Event("dormfair-ready"));
