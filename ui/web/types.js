// The shapes that Python sends (core/pictures/model.py and core/pictures/lesson/model.py), and those it reads (events.py).

/**
 * @typedef {keyof typeof import("./palette.js").COLOURS} Tone
 * @typedef {keyof typeof import("./looks.js").EDGE_LOOKS} Look
 * @typedef {"student" | "tutte" | "lone" | "faded" | "ring" | "envious" | "friend" | "together" | "request"
 *   | "forbidden" | "envy"} Sign
 * @typedef {{ x: number, y: number }} Point
 * @typedef {number | string} Id
 */

/**
 * A student, or an empty bed.
 * @typedef {object} SceneNode
 * @property {Id} id
 * @property {number} x
 * @property {number} y
 * @property {string} label
 * @property {string} title
 * @property {"focus" | "envy" | null} ring
 * @property {string} badge
 * @property {boolean} hollow
 * @property {number | null} [room]
 * @property {string} [name]
 * @property {Tone} [tone]
 * @property {boolean} [faded]
 * @property {boolean} [labelAbove]
 */

/**
 * @typedef {object} Box
 * @property {number} x
 * @property {number} y
 * @property {number} width
 * @property {number} height
 * @property {string} label
 * @property {Tone} tone
 * @property {string} [aside]
 * @property {boolean} [label_at_foot]
 * @property {boolean} [dashed]
 */

/**
 * @typedef {{ from: Id, to: Id, look: Look }} Edge
 * @typedef {{ sign: Sign, meaning: string }} LegendEntry
 * @typedef {{ view: string, nodes: SceneNode[], edges: Edge[], boxes: Box[] }} Scene
 * @typedef {Scene & { legend: LegendEntry[], description: string }} RoomsScene
 * @typedef {Scene & { partial: boolean }} FriendshipScene
 */

/**
 * @typedef {"friends" | "parts" | "star" | "rooms"} ViewName
 * @typedef {{ places: Record<number, [number, number]>, boxes: Box[] }} View
 * @typedef {{ name: string, worth: string, given: boolean }} RankedRoom
 * @typedef {{ who: string, rooms: RankedRoom[] }} Ranking
 * @typedef {{ number: number, asked: string, options: string[], taken: number }} Choice
 * @typedef {"start" | "grow" | "shrink" | "augment" | "fail" | "easy" | "labels"} SearchMove
 * @typedef {{ move: SearchMove, marked: number[], label: number[], mate: number[] }} Search
 */

/**
 * @typedef {object} Frame
 * @property {string} title
 * @property {string} happens
 * @property {string} why_now
 * @property {string} no_envy
 * @property {ViewName} view
 * @property {string} line
 * @property {Search | null} search
 * @property {[room: number, first: number, second: number][]} placed
 * @property {number[]} group
 * @property {number | null} spared
 * @property {Ranking[]} rankings
 * @property {Choice[]} choices
 * @property {number[]} neighbours
 * @property {string} hall
 * @property {(string | null)[]} why_wrong
 * @property {number[]} envious
 * @property {[number, number][]} arrows
 */

/**
 * @typedef {object} LessonData
 * @property {string} name
 * @property {string | null} start_at
 * @property {string[]} names
 * @property {string[]} labels
 * @property {number} students
 * @property {[number, number][]} edges
 * @property {number[]} mate
 * @property {number[]} tutte
 * @property {number[]} lone
 * @property {Record<number, string>} rooms
 * @property {number} cell_width
 * @property {Record<ViewName, View> | null} views
 * @property {Record<string, string>} pseudocode
 * @property {Frame[]} frames
 */

/**
 * @typedef {{ do: "add", x: number, y: number }
 *   | { do: "move", id: Id, x: number, y: number }
 *   | { do: "rename", id: Id, name: string }
 *   | { do: "delete", id: Id }
 *   | { do: "tie" | "untie", a: Id, b: Id }
 *   | { do: "select", student: Id }
 *   | { do: "swap", student: Id, room: SceneNode["room"], other: Id | null }
 *   | { do: "choose", decision: number, option: number }} Message
 * @typedef {(message: Message) => void} Send
 */

/**
 * What Streamlit gives a component. `data` is built in ui/components/canvas.py.
 * @typedef {object} Component
 * @property {HTMLElement} parentElement
 * @property {{ widget: "editor" | "rooms" | "player", scene: string, height: string, listening: boolean,
 *   seen: number }} data
 * @property {(name: string, value: unknown) => void} setStateValue
 */

export {};
